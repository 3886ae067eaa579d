;; English oak: context rules make each limb as thick as the twigs it carries.
;; Quercus robur: a short bole, heavy zigzag limbs, and leaves bunched at the shoot tips in a dome.
(defparameter crookedness 14 :range #(5 20))  ; degrees

;; Lengths are in metres. A tuft is a few short shoots, each ending in a bunch of leaves.
(setv tuft
  (l-system
    (add-blade "leaf" :like "oak" :length 0.112 :stalk 0 :steps #(1 1) :pixels 64 :gloss 0.15
               :color "#5c6e3c" :underside "#8a9f68" :translucency 0.2)
    (set-axiom (9 Shoot))
    (add-macro (Shoot -> roll(137) [ pitch((random 125)) f((uniform 0.1 0.42)) upright 9 Leaf ]))
    (add-macro (Leaf -> roll(144) [ pitch((uniform 40 130)) f((random 0.1)) obj("leaf") ]))))

(with-graphics
  (add-object "tuft" tuft)
  (add-bark "branching" "bark.png" :color "#c0ccc8" :size 1.5 :relief 2)
  (set-height 19)
  (set-ground "meadow" :cover 0.7)
  (set-sky :clouds 0.2 :blur 0.3)
  (set-camera :azimuth 0 :elevation -9.3 :look-at #(0.2 8.2 0) :distance 42 :zoom 0.9)
  (set-sun :azimuth -55 :elevation 24)
  (set-seed 5)
  (set-tropism (fn [p] (+ p #(0 1 0))) 0.095)  ; a pull away from the foot, which rounds the crown
  (set-schedule ["grow" :until-done] ["thicken" :until-done] "shade")
  (set-axiom (Wood(0.8 1) +(7) 2 Wood(0.45 1) -(10) 2 Wood(0.4 1)
              3 Limb(80 750) +(14) 2 Limb(56 700) -(25) Limb(44 450) Bud(400 0.4)))
  (add-macro (Limb(lean buds) -> +((gauss 0 7)) Wood(0.7 1) roll(137.5)
                                 [ pitch(lean) 3 Crook(5) Bud((* buds (uniform 0.6 1.3)) 0.2) ]))
  (add-option Wood [s pipes]
    (turtle-set-radius (* 0.008 (** pipes 0.535) (uniform 0.88 1.12)))  ; uneven, as burrs make it
    (turtle-forward s))
  (add-option Tuft [] (turtle-object "tuft"))

  ;; A fork shares out the buds. The shoot with fewer turns further aside, and runs on for longer.
  (with-table "grow"
    (add-rule [(Bud(buds share) ? (> buds 1.17) ->
                 roll((gauss 100 30)) [ Shoot(share) ] roll(180) Shoot((- 1 share)))
               (Bud(buds share) -> Wood(0.2 1) bend-toward(#(0 1 0) 50) Tuft)])
    (add-macro (Shoot(part) -> pitch((* 66 (- 1 part)))
                               2 Crook((* (** buds 0.33) (** (* buds part) 0.16) (- 1.15 part)))
                               Bud((* buds part) (uniform 0.06 0.5))))
    (add-macro (Crook(s) -> Wood((* 0.108 s) 1) +((gauss 0 crookedness)))))

  ;; The pipe model: every twig has a pipe to the root, so their number adds up at each fork.
  ;; The count travels down, one piece of wood a step.
  (with-table "thicken"
    (add-rule [(Wood(s pipes) > [ Wood(s1 side) * ] Wood(s2 ahead) ? (< pipes (+ side ahead))
                 -> Wood(s (+ side ahead)))
               (Wood(s pipes) > Wood(s1 ahead) ? (< pipes ahead) -> Wood(s ahead))]))

  ;; Twigs in deep shade are bare, and here and there a whole bough has died.
  (with-table "shade"
    (add-rule [(Tuft ? (< (sky-light) 0.05) ->)
               (Tuft ? (> (noise (* 0.22 (turtle-position))) 0.56) ->)
               (Tuft -> obj("tuft" (uniform 0.8 1.15) (mix "#c0d8c8" "white" (sky-light))))])))
