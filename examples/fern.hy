;; Male fern: a growing tip whose parameters shape the whole frond.
;; Dryopteris filix-mas: a shuttlecock of twice-divided fronds, which unroll from scaly croziers.

(defparameter fronds 17 :range #(5 30))
(defparameter arch 1.0 :range #(0.3 1.5))
(defparameter company 1)  ; 0 leaves out the other ferns

(setv pairs 38  ; of pinnae on a frond
      outline (curve [0 0.5] [0.3 1] [0.55 0.78] [0.8 0.32] [1 0.04])  ; their length, foot to tip
      green (curve [0 "#fcffb0"] [0.4 "#d0e8a4"] [1 "#a4c098"]))  ; by the frond's age

(with-graphics
  (iteration-count (+ fronds pairs 14))
  (set-height 0.9)
  (set-ground "#483c2c" :surface "litter" :level 0)
  (set-camera :elevation 22 :azimuth 12 :look-at #(2 38 10) :distance 195)
  (set-sun :azimuth -125 :elevation 48)
  (for [[name wither] [["fresh" 0] ["tired" 0.35] ["dead" 0.95]]]
    (add-blade name :like "fern" :length 13 :width 2.7 :lobes 17 :lobe-depth 0.9 :vein-angle 74
               :outline (curve [0 0.9] [0.15 1] [0.5 0.75] [0.8 0.3] [1 0]) :lobe-shape "round"
               :curl 24 :sway 14 :steps #(2 6) :color "#506c34" :wither wither :gloss 0.4)
    (set-variants name 8 :bend 24))
  (add-blade "scale" :outline "lance" :length 1.3 :width 0.45 :curl 50 :veins None :midrib 0
             :steps #(1 2) :pixels 32 :color "#946c3c")
  (set-axiom (fern(0 0 1)
              company [ fern(-78 -35 0.9) fern(72 -55 1.05) fern(-15 -105 1.1) fern(38 58 0.6)
                        fern(-40 52 0.55) fern(-100 -140 1.1) fern(70 -160 1.1) ]))
  (add-macro (fern(x z size) -> [ move(#(x 0 z)) scale-by(size) roll((random 360))
                                  Crown(fronds) 5 crozier 7 fallen 60 stump ]))
  (add-macro (outward(distance lean) -> pitch(90) f(distance) pitch((- lean 90))))

  ;; Each step, the crown starts a frond. The first are the oldest, and lean out the most.
  (add-rule (Crown(n) ? (> n 0) -> [ frond((/ n fronds)) ] roll(137.5) Crown((- n 1))))
  (add-macro (frond(age) -> outward((+ 4 (* 4 age)) (gauss (+ 17 (* 26 age)) 5)) radius(0.42)
                            color("#6c542c") 10 scaly color("#84903c") roll((gauss 0 10))
                            Tip(0 (if (> (gauss age 0.2) 0.95) "tired" "fresh") age
                                (uniform 0.75 1.1) (gauss 0 0.7))))
  (add-macro (fallen -> roll(100) [ outward(7 66) radius(0.35) color("#5c4028") 8 scaly
                                    Tip(0 "dead" 0 0.75 (gauss 0 1)) ]))
  (add-macro (stump -> roll(137.5) [ outward((random 8.0) (random 40)) radius(0.6) color("#44301c")
                                     5 scaly ]))
  (add-macro (scaly -> F(1.3) 3 [ roll((random 360)) f((random 1.0)) pitch(40) obj("scale") ]))

  ;; The tip counts the pairs of pinnae that it leaves behind, and the count sets their size.
  (add-rule (Tip(n kind age size sway) ? (< n pairs)
             -> radius((* 0.28 (- 1.1 t))) turn(sway) roll((/ sway 2)) pinna(1) pinna(-1)
                pitch((if (= kind "dead") 0.6 (* arch (+ 0.7 age) (+ 0.6 (* 1.8 t)))))
                Tip((+ n 1) kind age size sway)))
  (add-macro (t -> (/ n pairs)))
  (add-macro (pinna(side) ->
    F((* size (- 1.65 (* 1.3 t))))
    [ turn((* side (gauss (- 86 (* 28 t t)) 3))) pitch((gauss -4 4)) roll((gauss (* side 5) 5))
      obj(kind #((* -1 side size (sqrt (outline t))) (* size (outline t)) size) (green age)) ]))

  ;; A crozier is the same stalk, with ever shorter steps and ever sharper turns.
  (add-macro (crozier -> roll(137.5) [ outward(3 (uniform 4 16)) radius(0.5) color("#808840")
                                       scale-by((uniform 0.8 1.4)) 24 scaly Coil(1.4) ]))
  (add-rule (Coil(step) ? (> step 0.3) ->
    radius((* 0.6 (sqrt step))) pitch((/ -21 step)) scale-by(0.99) F(step)
    4 [ roll((random 360)) pitch(40) obj("scale") ]
    [ turn(60) pitch(-40) obj("tired" 0.16) ] [ turn(-60) pitch(-40) obj("tired" 0.16) ]
    Coil((* step 0.95)))))
