;; Water lily: each pad senses its neighbours, and drifts until it has water of its own.
;; Nymphaea: round, slit leaves float on the water; a flower's petals spiral in to its stamens.

(defparameter room 20 :range #(10 26))  ; that a pad wants, from centre to centre
(defparameter shade "#f498c0")

(setv pad-tint (curve [0 "#e09088"] [0.2 "#e8e0b8"] [0.4 "#d0d4c8"] [0.8 "#e0e0c8"] [1 "#ffd878"]))
(defn mottle [u v]
  (mix (mix "#3c5c2c" "#5c7434" (abs (noise (* 4 u) (* 4 v))))
       "#5c4828" (max 0 (min 1 (- (* 4 (noise (* 23 u) (* 23 v))) 2.2)))))

(with-graphics
  (for [[name wave color] [["pad" 0.008 "#406024"] ["old-pad" 0.016 mottle]]]
    (add-blade name :like "water-lily" :length 19 :width 18 :wave wave :cup 5 :steps #(20 40)
               :margin-width 0.03 :wear (* 24 wave) :pixels 512
               :color color :vein-color "#54703c" :margin-color "#585030" :relief 0.8 :gloss 0.72))
  (add-blade "petal" :length 7 :width 3 :outline (curve [0 0.4] [0.5 1] [0.88 0.58] [1 0])
             :veins "parallel" :midrib 0 :cup 62 :curl -36 :relief 0.7 :vein-color "#f0e0e4"
             :color (curve [0 "#f0c0c8"] [0.8 "#ece4e0"]) :translucency 0.45 :gloss 0.35)
  (set-variants "petal" 8 :bend 7)
  (add-blade "stamen" :outline "strap" :length 2.2 :width 0.28 :curl -45 :veins None :steps #(2 4)
             :color (curve [0 "#f09810"] [0.6 "#ffd028"]))
  (set-height 0.13)
  (set-seed 2)
  (set-ground "#10180c" :surface "water" :level 0)
  (set-camera :azimuth 0 :elevation 22 :look-at #(1 3 11) :distance 72)
  (set-sun :azimuth 135 :elevation 50)
  (iteration-count 60)
  (set-axiom (240 leaf flower(-5 15 1 1.3) flower(16 -6 0.85 1.2) flower(-16 -22 0.95 1.1)
              flower(-17 -1 0 0.8) flower(12 -44 0.6 1) flower(-30 -80 1 1.2)
              flower(45 -130 0.9 1.2)))
  (add-macro (leaf -> [ move(#((uniform -95 95) 0 (uniform -250 60))) pitch(90)
                        Pad((random 1.0)) ]))

  ;; A pad turns away from any flower or pad that is too near, and moves a little.
  (add-macro (avoid(other) -> bend-toward((* -1 (direction-to-near other room))) f(1)))
  (add-rule ((Pad(age) ? (> (count-near Flower 12) 0) -> avoid(Flower) Pad(age))
             (Pad(age) ? (> (count-near Pad room) 0) -> avoid(Pad) Pad(age))))

  ;; Young pads are small and bronze, and ride on the old ones, which turn yellow.
  (add-option Pad [age]
    (turtle-upright)
    (turtle-jump (- 1.15 (* 0.9 age)))
    (turtle-roll (random 360))
    (turtle-pitch (gauss 90 0.5))
    (turtle-object (if (< age 0.6) "pad" "old-pad") (min 1.1 (+ 0.45 age)) (pad-tint age)))

  ;; Four green sepals, then organ n of the spiral, which is a petal or, near the heart, a stamen.
  (add-macro (flower(x z open size) -> [ move(#(x 0 z)) Flower f(-2.6) turn((gauss 0 4))
                                         pitch(-7) color("#6c5c34") radius(0.45) F(4.7)
                                         scale-by(size) 4 sepal(open) Spiral(100 open) ]))
  (add-macro (sepal(open) -> roll(90) [ pitch((+ 26 (* 80 open)))
                                        obj("petal" #(1.35 1.05 1.4) "#88885c") ]))
  (add-decomposition
    [(Spiral(n open) ? (> n 62) -> roll(137.5) petal((/ (- n 62) 38)) Spiral((- n 1) open))
     (Spiral(n open) ? (> n 0) -> roll(137.5) stamen((/ n 62)) Spiral((- n 1) open))
     (Spiral(n open) ->)])
  (add-macro (petal(t) -> [ f((- 0.8 (* 0.85 t))) pitch(90) f((* 0.7 open))
                            pitch((gauss (- (* open (+ 26 (* 46 t))) 73) (* 3 open)))
                            obj("petal" (+ 0.55 (* 0.42 t)) (mix shade "white" (* 0.9 t))) ]))
  (add-macro (stamen(t) -> [ f(1.2) pitch(90) f((* open (sqrt t)))
                             pitch((gauss (- (* 55 t open) 80) 5)) obj("stamen") ])))
