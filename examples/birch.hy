;; Weeping birch: tropism lifts the stiff limbs and lets thin twigs hang.
(defparameter weep 0.04 :range #(0 0.06))  ; how far thin wood gives way to its weight

(with-graphics
  (read-wavefront "birch-leaf.obj")
  (assign-texture "branching" "birch-bark.png")
  (set-background-color "#c4daea")
  (set-ground)
  (set-camera :elevation 3)
  (iteration-count 50)
  (set-axiom (!(7) F(2) !(5.4) F(4) +(7) 4 Wood(10 4.6) Trunk(4.4)))

  ;; After each piece of wood the turtle bends: up if the wood is thick, and down if it is thin.
  (add-option Wood [s r]
    (turtle-set-radius r)
    (turtle-set-color (if (> r 0.3) "white" "#705848"))
    (turtle-turn (gauss 0 5))
    (turtle-tropism s #(0 -1 0) (- (/ weep r) 0.09)))

  (add-rule [(Trunk(r) ? (> r 1.1) ->
               Wood(9.5 r) roll((gauss 137 12))
               [ pitch((gauss 56 5)) Limb((+ (uniform 6 9) (* 2.3 r))) ] Trunk((- r 0.22)))
             (Trunk(r) -> Limb(11))])

  ;; A limb has n nodes to go. Only the outer ones branch, and every tip ends in a hanging twig.
  (add-rule [(Limb(n) ? (> n 10) -> Node Limb((- n 1)))
             (Limb(n) ? (> n 1) -> Node [ pitch(55) Limb((* n 0.55)) ] Limb((- n 1)))
             (Limb(n) -> Twig((uniform 2 15)))])
  (add-macro (Node -> Wood((+ 3 (* 0.25 n)) (+ 0.08 (* 0.007 n n))) roll(137)))

  (add-rule (Twig(n) ? (> n 0) -> Wood(3 0.06) 4 Leaf Twig((- n 1))))
  (add-macro (Leaf -> roll(137)
                      [ f((uniform -3 0)) pitch((uniform -80 -20))
                        obj("birch-leaf" (uniform 0.6 1.05)
                            (create-color (uniform 0.7 1) (uniform 0.85 0.95) 0.75)) ])))
