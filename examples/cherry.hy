;; Cherry in blossom: each bud shares its vigour between two shoots, and the weakest ones flower.
;; Prunus × yedoensis: a short bole, long arching limbs, and sleeves of blossom before the leaves.
(defparameter spread 36 :range #(22 50))    ; degrees between a side shoot and its parent
(defparameter bloom 1.0 :range #(0.5 1.4))  ; the size of the flowering shoots
(defparameter company 1)  ; 0 leaves out the far trees and the fallen petals

(setv heart (curve [0.05 "#b06888"] [0.2 "#f0ecf4"]))  ; a flower, from its middle outward

;; Lengths are in metres. Bunches of flowers make a sleeve round a twig.
(setv shoot
  (l-system
    (add-blade "flower" :outline "round" :length 0.036 :width 0.038 :heart 0.5 :veins "palmate"
               :lobes 5 :vein-angle 72 :midrib 0 :steps #(1 1) :pixels 48 :translucency 0.55
               :color (fn [u v] (heart (hypot (- u 0.5) (- v 0.5)))))
    (init-segments :count 3)
    (set-tips "flat")
    (set-axiom (color("#584038") radius(0.003) 9 Bunch F(0.4)))
    (add-macro (Bunch -> roll(137) [ f((random 0.42)) pitch(80) f((random 0.03)) 5 Flower ]))
    (add-macro (Flower -> roll(137) [ &((random 120)) f((uniform 0.015 0.05)) &((gauss 90 25))
                                      obj("flower") ]))))
(setv drift  ; of fallen petals
  (l-system
    (add-blade "petal" :outline "round" :length 0.016 :color "#f8e0e8" :steps #(1 1) :pixels 32)
    (set-axiom (60 [ roll((random 360)) +(90) f((gauss 0 0.4)) roll(60) obj("petal") ]))))

(with-graphics
  (add-object "shoot" shoot)
  (add-object "drift" drift)
  (add-bark "branching" "cherry-bark.jpg" :color "#d8e0dc" :size 0.75 :relief 2.5)
  (set-height 7)
  (set-ground "#5c7034" :surface "lawn" :cover 0.6)
  (set-sun :azimuth -55 :elevation 24)
  (set-sky :clouds 0.15 :blur 0.5)
  (set-camera :azimuth 0 :elevation -11 :look-at #(0.9 2.55 0) :distance 6.9 :zoom 0.56)
  (set-seed 7)
  (set-tropism #(0 1 0) (fn [p] (/ (- 3 p.y) 36)))  ; low branches rise, high ones arch over
  (iteration-count 42)

  ;; The far trees have fewer buds, and are drawn larger to make up for it.
  (set-axiom (Tree(0 0 2700 1)
              company [ Tree(7 -9 600 1.7) Tree(-4 -14 450 1.9) Tree(6 -24 250 2.4)
                        Tree(17 -20 250 2.4) 160 [ Fallen ] ]))
  (add-macro (Tree(x z vigour size) ->
               [ move(#(x 0 z)) scale-by(size) roll((* 40 x))
                 +(9) 3 Wood(vigour 0.32) Bole(vigour 4) ]))
  (add-macro (Fallen -> f(0.04) roll((random 360)) +(90) f((gauss 2 2)) -(90) obj("drift")))
  (add-option Wood [vigour s]
    (turtle-set-radius (* 0.0042 (** vigour 0.53) (uniform 0.88 1.12)))
    (turtle-turn (gauss 0 8))
    (turtle-pitch (gauss 0 6))
    (turtle-forward s))

  ;; The bole parts with its boughs one by one, and leans away from each.
  (add-rule [(Bole(vigour n) ? (> n 1) ->
               [ +(52) 2 Wood(bough 0.3) Bud(bough 0.2) ]
               -(16) 2 Wood((- vigour bough) 0.25) roll(137) Bole((- vigour bough) (- n 1)))
             (Bole(vigour n) -> Bud(vigour 0.5))])
  (add-macro (bough -> (/ vigour n)))

  ;; Most forks are unequal, so that a limb runs on, with twigs of all sizes to its left and right.
  (add-rule [(Bud(vigour share) ? (> vigour 1.6) ->
               flip roll((gauss (* 180 (random 2)) 40))
               [ Shoot(share) ] roll(180) Shoot((- 1 share)))
             (Bud(vigour share) -> obj("shoot" (* bloom (uniform 0.7 1.2)) blush))])
  (add-macro (blush -> (mix "white" "#f4dce8" (** (random 1.0) 2))))
  (add-macro (Shoot(part) ->
               +((* spread 1.5 (- 1.03 part)))
               2 Wood((* vigour part) (* 0.07 (** (* vigour part) 0.37) (- 1.25 part)))
               Bud((* vigour part) (+ 0.03 (* 0.45 (** (random 1.0) 2)))))))
