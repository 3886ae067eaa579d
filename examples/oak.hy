;; Oak: context rules make each limb as thick as all the twigs it carries.
;; This is the pipe model. Every twig has a pipe to the root, so cross-sections add up at a fork.
(defparameter crookedness 16 :range #(0 30))

(with-graphics
  (read-wavefront "oak-leaf.obj")
  (assign-texture "branching" "bark.png")
  (set-ground)
  (set-camera :elevation 4)
  (set-schedule ["grow" :until-done] ["thicken" :until-done])
  (set-axiom (!(15) F(2) !(11.5) F(4) !(9.5) F(8) !(8.5) F(16)
              5 Limb(75 115) 4 Limb(45 110) 2 Limb(20 110) Bud(100)))
  (add-macro (Limb(lean size) -> roll(137.5) Wood(2.5 0 0) [ pitch((gauss lean 4)) Bud(size) ]))

  (with-table "grow"
    (add-rule [(Bud(reach) ? (> reach 13) ->
                  Wood((* reach 0.22) 0 1) roll((gauss 137 30))
                  [ pitch((gauss 50 10)) Bud((* reach (uniform 0.5 0.7))) ]
                  pitch((gauss -15 8)) Bud((* reach 0.78)))
               (Bud(reach) -> Wood(3 1 1) 22 Leaf)])
    (add-macro (Leaf -> [ upright roll((random 360)) pitch((uniform 35 110)) f((uniform 0 4)) roll((gauss 0 25))
                          obj("oak-leaf" (uniform 0.9 1.5) (create-color (uniform 0.7 1) (uniform 0.8 0.95) 0.7)) ])))

  (with-table "thicken"
    (add-rule (Wood(s pipes k) > [ Wood(_ left a) * ] Wood(__ right b) ? (!= pipes (+ left right))
               -> Wood(s (+ left right) k))))

  (add-option Wood [s pipes k]
    (turtle-set-surface (* 0.11 pipes))
    (for [_ (range 3)]
      (turtle-turn (gauss 0 (* k crookedness)))
      (turtle-tropism (/ s 3) #(0 1 0) 0.04))))
