;; Norway spruce: nested objects, where shoots make sprays, sprays boughs, and boughs a tree.
;; Picea abies: yearly whorls on one leader; boughs sag, lift their tips, and hang combs of twigs.
(defparameter whorls 28 :range #(12 32))
(defparameter company 1)  ; 0 leaves out all trees but one

;; Lengths are in metres. A spray is grown once, however often it is placed.
(setv spray
  (l-system
    (add-blade "shoots" :texture "needles.png" :length 0.27 :width 0.075 :color "#f0d0b8"
               :steps #(1 1) :translucency 0.1 :gloss 0.15)
    (set-axiom (Pair(1) Pair(1) Pair(0.9) Pair(0.7) Shoot(0 1)))
    (add-macro (Pair(size) -> Shoot(34 size) Shoot(-34 size) f(0.09) pitch(7) roll(25)))
    (add-macro (Shoot(side size) -> [ +((gauss side 8)) pitch((gauss 10 15)) roll((gauss 0 35))
                                      obj("shoots" size) ]))))

;; Needles are yellowish when they are new, and darken over the years.
(setv ageing (curve [0 "#fffff0"] [4 "#d0dcd8"] [14 "#a8b0b0"] [20 "#b8a090"]))

;; A bough sweeps up toward its tip. Sprays stand out from its sides, and hang from the older part.
(defn bough [age]
  (setv nodes (+ 0.5 (* 0.85 age)))
  (l-system
    (add-object "spray" spray)
    (set-seed age)
    (iteration-count (ceil nodes))
    (init-segments :count 3)
    (set-axiom (color("#4a3c30") Tip(nodes) obj("spray" 0.7)))
    (add-rule (Tip(n) -> radius((* 0.0015 (+ n 2))) F(0.25) pitch((/ -19 (+ n 4))) +((gauss 0 3))
                         Twig(50) Twig(-50) Comb(90) Comb(-90) Tip((- n 1))))
    (add-macro (Twig(side) -> [ +((gauss side 12)) pitch((uniform -5 (min 45 (* 6 n))))
                                Spray((min 1.6 (+ 0.6 (* 0.16 n)))) ]))
    (add-macro (Comb(side) -> [ +((gauss side 40)) f((random (min 0.5 (* 0.07 n))))
                                pitch((min 80 (* 20 n))) roll((random 360))
                                Spray((min 1.5 (* 0.25 n))) ]))
    (add-macro (Spray(size) -> obj("spray" (* size (uniform 0.6 1.2)) (ageing n))))))

(with-graphics
  (for [age (range 1 (+ whorls 1))]
    (add-object f"bough {age}" (bough age)))
  (add-bark "branching" "pine-bark.jpg" :color "#98a8b0" :size 0.4)
  (set-height (* 0.75 whorls))
  (set-ground "meadow" :cover 0.7)
  (set-sky :clouds 0.3 :horizon "hills" :blur 0.3)
  (set-camera :azimuth 0 :elevation -12 :look-at #(0 (* 0.375 whorls) 0)
              :distance (* 1.43 whorls) :zoom 0.85)
  (set-sun :azimuth -65 :elevation 26)
  (iteration-count whorls)
  (set-axiom (Tree(-2.5 0 1)
              company [ Tree(3.5 -9 0.9) Tree(-8.5 -9 0.62) Tree(13.5 -26 1) Tree(-17 -34 0.95)
                        Tree(6.5 5 0.25) ]))
  (add-macro (Tree(x z share) -> [ move(#(x 0 z)) roll((random 360)) pitch(1) radius((* 0.34 share))
                                   F((* 2.6 share)) Whorl((int (* share whorls))) obj("bough 1") ]))

  ;; The lower a whorl is, the longer its boughs and the more they sag. Weak ones grow in between.
  (add-rule (Whorl(age) ? (> age 0) ->
              radius((* 0.011 age)) 5 Bough(0.03 1) 3 Bough(0.19 0.6) Whorl((- age 1))))
  (add-macro (Bough(gap share) ->
               F(gap) roll((gauss 74 16))
               [ pitch((gauss (+ 45 (* 14 (sqrt age))) 7)) roll((gauss 0 10))
                 obj(f"bough {(ceil (* share age))}" (uniform 0.75 1.15)
                     (mix "#d8e4e4" "#fff8e8" (random 1.0))) ])))
