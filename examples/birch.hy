;; Weeping birch: tropism lifts the stiff limbs and lets thin twigs hang.
(defparameter weep 0.04 :range #(0 0.06))

(with-graphics
  (read-wavefront "birch-leaf.obj")
  (assign-texture "branching" "birch-bark.png")
  (set-background-color "#d3e4f0")
  (set-ground)
  (set-camera :elevation 3)
  (iteration-count 60)
  (set-axiom (color("#a09890") !(7) F(2) !(5.4) F(4) +(7) 5 Wood(8 4.6) Trunk(4.4)))
  (add-rule [(Trunk(r) ? (> r 1) ->
               Wood(7.5 r) roll((gauss 137 20))
               [ pitch((gauss 46 5)) Limb((* (uniform 0.85 1.1) (+ 8 (* 2.6 r)))) ] Trunk((- r 0.2)))
             (Trunk(r) -> Limb(9))])
  (add-rule [(Limb(n) ? (> n 1) ->
               Wood(4.6 (+ 0.06 (* 0.006 n n))) roll(137) [ pitch(55) Side(n) ] Limb((- n 1)))
             (Limb(n) -> Strand)])
  (add-rule [(Side(n) ? (> n 12) ->) (Side(n) ? (> n 3) -> Limb((* n 0.55))) (Side(n) -> Strand)])
  (add-macro (Strand -> Twig((uniform 2 13))))
  (add-rule (Twig(n) ? (> n 0) -> Wood(3 0.06) 3 Leaf Twig((- n 1))))
  (add-macro (Leaf -> roll(137) [ f((uniform -3 0)) pitch((uniform -80 -20))
     obj("birch-leaf" (uniform 0.6 1.05) (create-color (uniform 0.75 1) (uniform 0.85 0.95) 0.7)) ]))
  (add-option Wood [s r]
    (turtle-set-radius r)
    (turtle-set-color (if (> r 0.4) "white" "#705848"))
    (turtle-turn (gauss 0 5))
    (turtle-tropism s #(0 -1 0) (- (/ weep r) 0.09))))
