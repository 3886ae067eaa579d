;; Baobab: a curve gives the trunk its girth, far more than its twigs would need.
;; Adansonia grandidieri: a smooth column that stores water, under a flat crown of stubby limbs.
(defparameter belly 1.9 :range #(1.4 3))  ; the trunk's radius in metres
(defparameter leaves 0.7 :range #(0 1))   ; the share of twigs in leaf: none in the dry season
(defparameter company 1)  ; 0 leaves out the far trees and the scrub

;; Lengths are in metres. The foot is stained with soil and rain.
(setv girth (curve [1 1.06] [4 1] [9 0.97] [15 0.8] [17 0.66] [18.5 0.42] [19.6 0.22])
      weathering (curve [1 "#b0b8bc"] [7 "white"] [17 "#d8dcdc"]))

;; Shallow folds of unequal width run up the trunk.
(defn folds [a] (+ 1 (* 0.04 (sin (* 3 a))) (* 0.018 (sin (+ (* 9 a) (* 2 (sin a)))))))

(setv rosette
  (l-system
    (add-blade "leaf" :outline "round" :veins "palmate" :lobes 7 :lobe-depth 0.8 :heart 0.25
               :length 0.11 :width 0.12 :steps #(1 1) :pixels 48 :color "#586c38" :translucency 0.2)
    (set-axiom (30 Leaf))
    (add-macro (Leaf -> roll(137) [ pitch((uniform 20 110)) f((random 0.42)) obj("leaf") ]))))

(with-graphics
  (add-object "rosette" rosette)
  (add-bark "branching" "beech-bark.jpg" :color "#ccb4a8" :size 4 :gloss 0.42 :relief 1.3)
  (add-profile "folds" folds)
  (add-profile "roots" (fn [angle] (** (folds angle) 5)))
  (set-height 23)
  (set-ground "#a08c50" :surface "meadow" :level 0 :cover 0.5)
  (set-sky :clouds 0.3 :horizon "woods" :blur 0.3)
  (set-sun :azimuth -66 :elevation 14)
  (set-camera :azimuth 0 :elevation -10.5 :look-at #(0 11.6 0) :distance 54 :zoom 0.88)
  (set-seed 2)
  (set-schedule ["grow" :until-done] "thicken")
  (set-axiom (Tree(-4.5 0 1 0 250)
              company [ Tree(11 -26 1.2 8 170) Tree(-22.5 -48 0.9 0 130) Tree(5 -70 1.1 5 110)
                        Tree(35 -85 0.9 3 90) 45 [ Scrub ] ]))
  (add-macro (Scrub -> move(#((gauss 0 22) 0 (uniform -80 2))) scale-by((uniform 0.5 2)) 48 Sprig))
  (add-macro (Sprig -> [ roll((random 360)) pitch((random 90)) f((random 1.3))
                         obj("rosette" 1 "#e0c8b0") ]))

  ;; A squat tree leaves out that many metres of its trunk.
  (add-macro (Tree(x z size squat buds) ->
               [ move(#(x -0.2 z)) scale-by(size) roll((random 360)) +(2) color((weathering squat))
                 use-profile("roots") radius((* 1.15 belly)) F(1.4)
                 use-profile("folds") Trunk((+ 1.4 squat) buds) ]))
  (add-option Wood [s r] (turtle-set-radius (* r (uniform 0.85 1.15))) (turtle-forward s))
  (add-option Tip [] (when (< (random 1.0) leaves) (turtle-upright) (turtle-object "rosette")))

  ;; The trunk is a stack of drums. Limbs leave only its neck, and the higher ones are steeper.
  (with-table "grow"
    (add-rule [(Trunk(y buds) ? (< y 16) -> Drum(0.4) Trunk((+ y 0.4) buds))
               (Trunk(y buds) ? (< y 19.6) -> Drum(0.45) Limb((- y 16)) Trunk((+ y 0.45) buds))
               (Trunk(y buds) -> use-profile(None) Crook(0.6) Bud(buds 0.5))])
    (add-macro (swell -> (noise (* 0.37 buds) (* 0.13 (- y 1.4)) 0)))
    (add-macro (Drum(s) -> radius((* belly (girth y) (+ 1 (* 0.3 swell)))) roll((* 4 swell))
                           +((gauss 0 0.5)) color((weathering y)) F(s)))
    (add-macro (Limb(up) -> [ use-profile(None) roll((* 305 up)) pitch((- 76 (* 4 up)))
                              3 Crook((- 1.35 (* 0.22 up))) Bud((* buds (uniform 0.4 1.4)) 0.3) ]))

    (add-rule [(Bud(buds share) ? (> buds 1.4) ->
                 Level flip roll((gauss (* 180 (random 2)) 35))
                 [ Shoot(share) ] roll(180) Shoot((- 1 share)))
               (Bud(buds share) -> bend-toward(#(0 1 0) 45) Wood(0.25 0) Tip)])
    (add-macro (Level -> bend-toward(#(0 1 0) (* 60 (- 0.1 (. (turtle-heading) y))))))
    (add-macro (Shoot(part) -> +((* 85 (- 1 part))) 2 Crook((* 0.16 (** buds 0.43) (- 1.08 part)))
                               Bud((* buds part) (uniform 0.08 0.5))))
    (add-macro (Crook(s) -> Wood(s 0) +((gauss 0 14)))))

  ;; A power above one half makes limbs taper faster than pipes would, so that they look like roots.
  (with-table "thicken"
    (add-rule (Wood(s r) -> Wood(s (* 0.011 (** (count-above Tip) 0.73)))))))
