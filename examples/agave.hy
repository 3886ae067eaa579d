;; Century plant: one blade, made again for each age, from the tight spike to the withered skirt.
;; Agave americana: a stemless rosette of thick, toothed leaves, 137.5° apart, with pups around it.

(defparameter leaves 52 :range #(20 70))
(defparameter droop 1.0 :range #(0 1.5))
(defparameter company 1)  ; 0 leaves out the other plants and the litter

(setv lean (curve [0 0] [0.07 2] [0.16 20] [0.6 55] [0.85 72] [1 80])  ; by a leaf's age
      size (curve [0 1.04] [0.35 1] [0.7 0.95] [1 0.7])
      skin (curve [0 "#98a070"] [0.2 "#587060"] [0.94 "#607464"] [0.97 "#38281c"]))  ; along a leaf

(defn imprinted [u v]
  "In the bud, each leaf pressed its toothed outline into the next, and left bands across it."
  (setv edge (- (abs (- u 0.46)) (* 0.55 (- 0.86 v)) (* -0.05 (abs (sin (* 44 v)))))
        band (noise (* 2 u) (+ (* 13 v) (* 2 (abs (- u 0.5))))))
  (mix (skin v) "#a8bcb0" (+ 0.2 (* 0.33 band) (* 0.5 (exp (* -1500 edge edge))))))

(defn add-leaf [name cup curl wear wither]
  (add-blade name :like "agave" :length 125 :width 25 :teeth 24 :tooth-depth 0.07 :curl curl
             :thickness (curve [0 0.6] [0.45 0.24] [1 0.4]) :color imprinted :relief 1.6
             :cup (curve [0 20] [0.5 cup] [1 (* 2 cup)]) :steps #(6 22) :pixels 640
             :margin-width 0.012 :margin-color "#6c4830" :wax 0.3 :wear wear :wither wither)
  (set-variants name 6 :bend 10))

(defn stone [around down]
  (setv p (create-point (* (sin down) (cos around)) (* 0.6 (cos down)) (* (sin down) (sin around))))
  (* p (+ 1 (* 0.5 (noise (* 1.4 p))))))

(with-graphics
  (iteration-count (+ leaves 3))
  (set-height 1.5)
  (set-ground "#8c7e6c" :surface "gravel" :level 9)
  (set-camera :azimuth 0 :elevation 11 :look-at #(-10 68 25) :distance 365)
  (set-sun :azimuth -38 :elevation 52)
  (add-leaf "furled" 150 0 0 0)
  (add-leaf "young" 55 (curve [0 0] [0.4 -9] [1 4]) 0.3 0)
  (add-leaf "grown" 45 (curve [0 0] [0.35 -14] [1 (* 14 droop)]) 0.18 0)
  (add-leaf "bowed" 48 (curve [0 0] [0.4 -12] [0.55 0] [0.85 (* 90 droop)]) 0.4 0)
  (add-leaf "old" 40 (curve [0 0] [0.3 -8] [1 25]) 0.6 0.4)
  (add-leaf "dead" 30 (curve [0 0] [0.4 8] [1 -25]) 0.5 1)
  (add-blade "straw" :like "grass" :length 30 :width 0.45 :variants 8 :color "#a89c78")
  (add-surface "stone" (fn [u v] (stone (* tau u) (* pi v))) :steps #(12 7) :variants 5
               :texture "beech-bark.jpg" :color "#e0d4c0" :gloss 0.1)

  (set-axiom (agave(0 0 leaves 1)
              company [ agave(-165 -190 leaves 0.9) agave(150 -330 leaves 1) agave(-72 75 14 0.36)
                        agave(58 88 11 0.26) agave(-12 62 12 0.3) 420 Litter ]))
  (add-macro (agave(x z count scale) -> [ move(#(x 0 z)) roll((+ x 50))
                                          Rosette(count count scale) ]))
  (add-rule (Litter -> [ move(#((gauss 0 140) 8 (uniform -700 130))) Debris ])
            (Debris ->(1) scale-by((uniform 0.4 1.2)) 50 straw
                    ->(1) roll((random 360)) obj("stone" (uniform 3 13))))
  (add-macro (straw -> [ roll((random 360)) pitch((random 55)) obj("straw" (uniform 0.4 1.1)) ]))

  ;; The oldest leaf comes first. Each younger one stands higher, nearer the axis, and more upright.
  (add-rule (Rosette(n most scale) ? (> n 0) ->
    [ pitch(90) f((* 17 scale age)) pitch((gauss (- (lean age) 90) (* 4 age)))
      Leaf((+ (* age (sqrt scale)) (gauss 0 (* 0.05 age))) (* scale (size age))) ]
    f((* 24 (/ scale most))) roll(137.5) Rosette((- n 1) most scale)))
  (add-macro (age -> (/ n most)))
  (add-rule
    (Leaf(years scale) ? (< years 0.08) -> obj("furled" scale))
    (Leaf(years scale) ? (< years 0.42) -> obj("young" scale))
    (Leaf(years scale) ? (< years 0.7) ->(6) obj("grown" scale) ->(1) obj("bowed" scale))
    (Leaf(years scale) -> obj((if (< years 0.78) "old" "dead") scale))))
