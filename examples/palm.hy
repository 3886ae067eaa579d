;; Coconut palm: barks and a keeled profile tell the trunk, the crown and the fronds apart.
;; Cocos nucifera: one leaning, ringed stem, under a spiral of feathered fronds that droop with age.

(defparameter fronds 30 :range #(12 36))
(defparameter company 1)  ; 0 leaves out the other palms and the fallen nuts

(setv girth (curve [0 4.6] [2 3.4] [4 2.3] [8 1.8] [26 1.3] [30 1.7])  ; by the trunk's segment
      spread (curve [0 0.6] [0.25 1] [0.65 0.85] [1 0.3])  ; a leaflet's length, along its frond
      ageing (curve [0 "#f0ffc0"] [0.3 "#b8cca8"] [0.7 "#d0d098"] [0.88 "#fff0a0"] [1 "#d8e0e0"]))

(defn husk [u v]
  (setv r (* (** (abs (sin (* pi v))) 0.7) (- 1.5 (* 0.4 v) (* 0.12 (cos (* 3 tau u))))))
  #((* r (cos (* tau u))) (* 1.7 (- 1 (cos (* pi v)))) (* r (sin (* tau u)))))

(with-graphics
  (iteration-count (+ 110 fronds))
  (set-height 15)
  (set-sun :azimuth -50 :elevation 36)
  (set-ground "#d4c4a4" :surface "sand" :level 0 :cover 0.5)
  (set-sky :horizon "sea" :blur 0.2 :clouds 0.3)
  (set-camera :azimuth 0 :elevation -11 :look-at #(4 76 0) :distance 325)
  (add-bark "ringed" "palm-bark.jpg" :size 7 :color "#d0d8dc")
  (add-bark "matted" "cedar-bark.jpg" :color "#c0d0c0")
  (add-profile "keel" [#(1.3 0.4) #(-1.3 0.4) #(0 -0.9)])
  (for [[name wither width] [["green" 0.1 0.62] ["dead" 1 1.3]]]
    (add-blade name :like "grass" :length 13 :width width :outline "lance" :fold -28 :wither wither
               :curl (curve [0 0] [0.4 22] [1 70]) :steps #(2 4) :variants 10 :gloss 0.6
               :color (curve [0 "#8c9c48"] [0.2 "#4c682c"] [0.85 "#647838"] [1 "#907c50"])
               :pixels 128))
  (add-surface "nut" husk :texture "beech-bark.jpg" :gloss 0.45 :translucency 0 :color "#ffff70")

  (set-axiom (palm(-30 10 48 3.9)
              company [ palm(-62 -50 6 4.2) palm(-58 -130 40 2.8) palm(-110 -170 15 3.2)
                        palm(-85 -300 30 3) palm(-72 0 20 0.08) palm(-100 -90 -8 0.9)
                        palm(-90 -240 9 0.3) 9 fallen ]))
  (add-macro (fallen -> [ move(#((gauss -22 12) 0.3 (gauss 5 20))) roll((random 360)) +(90)
                          obj("nut" (uniform 0.6 0.9) "#a898c0") ]))
  (add-macro (palm(x z lean rise) -> [ move(#(x -3 z)) use-bark("ringed") +(lean) Trunk(0 rise) ]))
  (add-rule
    (Trunk(n rise) ? (< n 30) ->
      radius((gauss (girth n) 0.04)) color((mix "white" "tan" (random 0.2)))
      F(rise) -((gauss (* 0.03 (- 45 n)) 0.9)) Trunk((+ n 1) rise))
    (Trunk(n rise) -> use-bark("matted") radius(2.2) F(1) 6 bunch 110 fibre F(2) Crown(fronds))
    ;; The oldest fronds are lowest, and hang furthest. The very oldest are dead.
    (Crown(n) ? (> n 0) ->
      radius((+ 0.8 (/ (* 1.5 n) fronds))) F(0.22) roll(137.5)
      [ pitch((if dead (gauss 158 8) (+ 10 (* 100 (/ n fronds)) (gauss 0 8)))) use-bark(None)
        use-profile("keel") color((if dead "#807058" "#98a050")) radius(0.9) F(4) radius(0.5) F(7)
        Frond(0 (/ n fronds) (gauss 0 (if dead 3 1.1)) (if dead "dead" "green")) ]
      Crown((- n 1)))
    (Frond(t age twist kind) ? (< t 1) ->
      radius((* 0.36 (- 1.1 t))) tropism(#(0 -1 0) (+ 0.009 (* 0.042 t))) F(0.58) roll(twist)
      leaflet(1) leaflet(-1) Frond((+ t 0.0135) age twist kind)))
  (add-macro (dead -> (> n (- fronds 3))))
  (add-macro (leaflet(side) ->
    [ +((* side (gauss (- 68 (* 45 t t)) 4))) pitch((gauss (* 45 age) 6))
      bend-toward(#(0 -1 0) (if (= kind "dead") (uniform 50 130) (* 60 age (random 1.0))))
      obj(kind (* (spread t) (uniform 0.85 1.1)) (ageing age)) ]))
  (add-macro (fibre -> roll(137.5) [ f((random 4.0)) pitch((uniform 60 175))
                                     obj("dead" #(1.2 (uniform 0.4 1) 1)) ]))
  (add-macro (bunch -> roll(137.5) [ pitch((uniform 105 145)) radius(0.25) F(4.5) pitch(35)
                                     scale-by((uniform 0.9 1.35)) 4 nut ]))
  (add-macro (nut -> roll(137.5)
    [ pitch((uniform 20 80)) f(0.8) obj("nut" 1 (mix "#a0c880" "#e0b080" (random 1.0))) ])))
