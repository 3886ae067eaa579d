;; Japanese maple: each leaf takes its autumn colour from the light that reaches it.
;; Acer palmatum: sinuous stems from a low fork, paired buds, and level tiers of seven-lobed leaves.
(defparameter autumn 1.0 :range #(0.2 1.6))  ; how far the leaves have turned
(defparameter company 1)  ; 0 leaves out the far trees and the fallen leaves

;; Sunlit leaves make red pigment, while shaded ones only lose their green.
(setv turning (curve [0 "#889038"] [0.15 "#c09038"] [0.4 "#b05430"]
                     [0.9 "#8c3028"] [1.4 "#702028"]))

(with-graphics
  ;; Lengths are in metres. The leaf is painted white, to take any tint.
  (add-blade "leaf" :like "japanese-maple" :length 0.034 :teeth 0 :steps #(1 1) :pixels 96
             :color "white" :vein-color "#e8d8c0" :translucency 0.5 :gloss 0.15)
  (add-bark "branching" "beech-bark.jpg" :color "#b0a088" :size 0.6 :relief 4
            :normal-map "bark.png")
  (set-height 5)
  (set-ground "#546030" :surface "lawn" :cover 0.4)
  (set-sky :clouds 0.2 :blur 0.9)
  (set-sun :azimuth -85 :elevation 24)
  (set-camera :azimuth 0 :elevation -14 :look-at #(0.45 1.4 0) :distance 3.7 :zoom 0.56)
  (set-tropism #(0 1 0) (fn [p] (max 0 (* 0.2 (- 1.4 p.y)))))  ; keeps low stems off the ground
  (set-seed 1)
  (set-schedule ["limbs" :until-done] ["twigs" :until-done] "turn")
  (set-axiom (Tree(0 0 1 930) company [ Tree(4 -7 1.7 200) Tree(-4.5 -9 1.9 170) Litter ]))
  (add-macro (Tree(x z size buds) -> [ move(#(x 0 z)) scale-by(size) +(14) 2 Wood(0.12 0)
                                       Stem(44 buds) Stem(38 buds) Stem(34 buds) Stem(12 buds) ]))
  (add-macro (Stem(lean buds) -> Bend(0.19) roll(125) [ pitch(lean) 4 Bend(0.12) Bud(buds 0.3) ]))
  (add-option Wood [s r] (turtle-set-radius (* r (uniform 0.94 1.06))) (turtle-forward s))
  (add-option Leaf [] (turtle-object "leaf"))

  ;; The end bud dies each year, so every shoot forks, and shares out its buds unevenly.
  (add-macro (Fork -> [ Shoot(share) ] roll(180) Shoot((- 1 share))))
  (add-macro (Shoot(part) -> +((* 62 (- 1 part)))
                             2 Bend((* 0.028 (** (* buds part) 0.38) (- 1.35 part)))
                             Bud((* buds part) (+ 0.04 (* 0.45 (** (random 1.0) 1.6))))))
  (add-macro (Bend(s) -> +((gauss 0 12)) pitch((gauss 0 5)) Wood(s 0)))
  (add-macro (Sideways -> flip roll((gauss (* 180 (random 2)) 9))))  ; lays the next fork flat

  ;; Limbs level off as they thin, and their twigs spread in that plane.
  (with-table "limbs"
    (add-rule [(Bud(buds share) ? (> buds 250) -> roll((gauss 90 20)) Fork)
               (Bud(buds share) ? (> buds 10) -> Level Sideways Fork)])
    (add-macro (Level -> bend-toward(#(0 -1 0) (* 42 (+ 0.05 (. (turtle-heading) y)))))))
  (with-table "twigs"
    (add-rule [(Bud(buds share) ? (> buds 1) -> Sideways Fork)
               (Bud(buds share) -> Wood(0.1 0) f(-0.15) roll-toward(#(0 1 0)) 4 Pair)])
    (add-macro (Pair -> f(0.04) Stalk(55) Stalk(-55)))
    (add-macro (Stalk(side) -> [ +((gauss side 25)) f((random 0.07)) &((gauss 25 22)) Leaf ])))

  ;; Wood thickens by the leaves that it carries, and they look at the sky.
  (with-table "turn"
    (add-rule (Wood(s r) -> Wood(s (* 0.0003 (** (+ 2 (count-above Leaf)) 0.53)))))
    (add-rule (Leaf -> obj("leaf" (uniform 0.7 1.3) (turning (* autumn (sky-light))))))
    (add-rule (Litter -> 14000 [ Fallen ])))
  (add-macro (Fallen -> f(0.03) roll((random 360)) pitch(90) f((gauss 0 2.4)) +((random 360))
                        &((gauss 0 25)) obj("leaf" 1 (mix (turning (random 1.0)) "#604830" 0.4)))))
