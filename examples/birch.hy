;; Weeping birch: tropism lifts the limbs and lets the thin twigs hang.
(defparameter weep 0.5 :range #(0 0.8))

(with-graphics
  (read-wavefront "birch-leaf.obj")
  (assign-texture "branching" "birch-bark.png")
  (set-ground)
  (set-background-color "#cfe4f7")
  (iteration-count 60)
  (set-axiom (color("#807870") !(4.6) F(2) !(3.5) F(4) +(5) 5 Wood(9 3.1) Trunk(1)))
  (add-rule [(Trunk(t) ? (> t 0.08) ->
               Wood(5 (* 3 t)) roll((gauss 137 20))
               [ pitch((gauss 42 6)) Limb((* (uniform 0.8 1.1) (+ 6 (* 8 t)))) ] Trunk((- t 0.036)))
             (Trunk(t) -> Limb(6))])
  (add-rule [(Limb(n) ? (> n 1) ->
               Wood(4.5 (* 0.075 n)) roll(137) [ pitch(50) Side(n) ] Limb((- n 1)))
             (Limb(n) -> Strand)])
  (add-rule [(Side(n) ? (> n 11) ->) (Side(n) ? (> n 5) ->(1) Limb((* n 0.5)) ->(1) Strand) (Side(n) -> Strand)])
  (add-macro (Strand -> Twig((uniform 6 20))))
  (add-rule (Twig(n) ? (> n 0) -> Wood(2.2 0.07) 2 Leaf Twig((- n 1))))
  (add-macro (Leaf -> roll(137) [ f((uniform -2 0)) pitch((uniform -70 -20))
     obj("birch-leaf" (uniform 0.5 0.85) (create-color (uniform 0.8 1) (uniform 0.85 1) 0.7)) ]))
  (add-option Wood [s r]
    (turtle-set-radius r)
    (turtle-set-color (if (> r 0.4) "white" "#705848"))
    (turtle-turn (gauss 0 4))
    (turtle-tropism s #(0 -1 0) (* weep (- (/ 0.1 r) 0.22)))))
