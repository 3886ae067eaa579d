;; Wheat: noise ripens a field in patches, and one number then colours, dries and bows each plant.
;; Triticum aestivum: leaves in two ranks; an ear of some 20 alternate spikelets of awned florets.

(defparameter ripeness 0.65 :range #(0 1))
(defparameter awn 6 :range #(0.5 9))  ; in centimetres, like all lengths here

(setv straw (curve [0 "#6a8c54"] [0.3 "#a0a468"] [0.55 "#d0bc84"] [1 "#d0bc90"])
      plump (curve [0 0.6] [0.2 1] [0.65 1] [1 0.72])       ; of the spikelets, up the ear
      belly (curve [0 0.05] [0.35 0.27] [0.7 0.2] [1 0.02]))  ; of a husk, up its length

(defn husk [u v]
  #((* (belly v) (cos (* tau u))) (* 1.3 v) (* 0.75 (belly v) (sin (* tau u)))))

(setv ear  ; nearly white, so that a tint can give it any colour
  (l-system
    (add-surface "husk" husk :steps #(5 4) :gloss 0.45 :translucency 0.15
                 :normal-map "cedar-bark.jpg" :color (curve [0 "#a89c78"] [0.5 "white"]))
    (add-blade "awn" :outline (curve [0 1] [1 0.2]) :length awn :width 0.07 :color "white"
               :veins None :steps #(1 1) :pixels 32)
    (set-axiom (color("white") radius(0.1) Rachis(0)))
    (add-decomposition
      [(Rachis(t) ? (< t 1) -> F(0.46) +(1) [ roll((* 180 (round (* t 20)))) Spikelet ]
                               Rachis((+ t 0.05)))
       (Rachis(t) -> Floret(15) Floret(-15))])
    (add-macro (Spikelet -> pitch((gauss 24 5)) scale-by((plump t))
                            Floret(27) Floret(-27) f(0.3) pitch(6) obj("husk" 0.9)))
    (add-macro (Floret(angle) -> [ +((gauss angle 6)) obj("husk" (uniform 0.85 1.15)) f(1.15)
                                   +((* angle -0.45)) pitch((gauss -8 7)) roll((random 360))
                                   obj("awn" (uniform 0.7 1.1)) ]))))

(with-graphics
  (add-object "ear" ear)
  (add-blade "leaf" :like "grass" :length 20 :width 1.3 :curl 120 :twist 170 :color "#f0ead8"
             :steps #(2 7) :variants 8 :wear 0.6 :wither 0.45)
  (add-bark "branching" None :gloss 0.5)
  (set-height 0.95)
  (set-ground (* 0.75 (straw ripeness)) :surface "meadow")
  (set-sky :clouds 0.3 :horizon "woods")
  (set-camera :azimuth 0 :elevation 7 :look-at #(0 86 30) :distance 66)
  (set-sun :azimuth -58 :elevation 36)

  ;; Each seed sends up three tillers, which are about as ripe as their neighbours.
  (set-axiom (150 Sow))
  (add-macro (Sow -> [ move(#((uniform -50 50) 0 (uniform -60 48))) Seed ]))
  (add-rule (Seed -> 3 Tiller((+ ripeness (* 0.35 (noise (* 0.05 (turtle-position))))))))
  (add-rule (Tiller(ripe) -> [ roll((random 360)) pitch((uniform 1 7)) scale-by((gauss 1 0.08))
                               radius(0.19) Joint(16 0.6) Joint(20 0.4) Joint(26 0.1) Neck ]))
  (iteration-count 2)

  ;; Leaves die from the ground up, and hang as they dry.
  (add-macro (Joint(length older) -> color((straw ripe)) F(length) pitch((gauss 0 2)) roll(180)
                                     [ pitch((gauss (+ 25 (* 50 ripe)) 18))
                                       obj("leaf" (uniform 0.7 1.1) (straw (+ ripe older -0.2))) ]))

  ;; The heavier the grain, the more the neck bows.
  (add-macro (Neck -> radius(0.13) F(3) tropism(#(0.6 -1 0) (* (max ripe 0) (uniform 0.03 0.3)))
                      6 F(2.5) roll((random 360))
                      obj("ear" (uniform 0.85 1.1) (straw (+ ripe 0.1))))))
