;; Oak: context rules make each limb as thick as the twigs it carries.
;; This is the pipe model. Every twig has a pipe to the root, so cross-sections add up at a fork.
(defparameter crookedness 20 :range #(0 30))  ; degrees

(with-graphics
  (read-wavefront "oak-leaf.obj")
  (assign-texture "branching" "bark.png")
  (set-ground)
  (set-camera :elevation 0)
  (set-seed 2)
  (set-tropism (fn [p] p) 0.14)  ; a pull away from the foot, which rounds the crown
  (set-schedule ["grow" :until-done] ["thicken" :until-done] "leaf")
  (set-axiom (color("#d8e0d8") !(19) F(2) !(15) F(5) !(12.5) F(8) +(5) Wood(12 1) -(8) Wood(12 1)
              5 Limb(84 135) 5 Limb(62 142) 3 Limb(32 135) Bud(130)))
  (add-macro (Limb(lean reach) -> Wood(2.5 1) roll(137.5) [ pitch(lean) Bud(reach) ]))
  (add-option Wood [s pipes] (turtle-set-surface (* 0.17 pipes)) (turtle-forward s))

  ;; Buds fork until they have no reach left. Each then ends in a twig, which has one pipe.
  (with-table "grow"
    (add-rule [(Bud(reach) ? (> reach 12) ->
                 2 Crook((* reach 0.11)) roll((gauss 137 30))
                 [ pitch((gauss 50 10)) Bud((* reach (uniform 0.5 0.7))) ]
                 pitch(-15) Bud((* reach 0.78)))
               (Bud(reach) -> Wood(3 1) Tuft)])
    (add-macro (Crook(s) -> +((gauss 0 crookedness)) Wood(s 1))))

  ;; The count of pipes travels toward the root, one piece of wood a step.
  (with-table "thicken"
    (add-rule [(Wood(s pipes) > [ Wood(s1 side) * ] Wood(s2 ahead) ? (< pipes (+ side ahead))
                 -> Wood(s (+ side ahead)))
               (Wood(s pipes) > Wood(s1 ahead) ? (< pipes ahead) -> Wood(s ahead))]))

  ;; Leaves start from upright, so that their faces turn to the sky.
  (with-table "leaf"
    (add-rule (Tuft -> upright 22 Leaf))
    (add-macro (Leaf -> [ roll((random 360)) pitch((uniform 30 125)) f((uniform 0 5))
                          roll((gauss 0 25))
                          obj("oak-leaf" (uniform 1 1.6)
                              (create-color (uniform 0.7 1) 0.86 0.7)) ]))))
