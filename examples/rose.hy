;; Rose: macros name the parts, from the prickle to the petal.
;; Rosa, a hybrid tea: canes from a graft, leaves of five leaflets at 2/5, petals in a spiral.

(defparameter shade "#dc8ca0")  ; try -D shade=gold
(defparameter petals 32 :range #(12 45))
(defparameter company 1)  ; 0 leaves out the other bushes

;; A petal is part of a goblet with a flared lip. One edge lies outside the other, so they overlap.
(setv goblet (curve [0 #(0.05 0 0)] [0.25 #(0.65 0.15 0)] [0.55 #(0.88 0.55 0)]
                    [0.85 #(1.02 0.96 0)] [1 #(1.22 0.98 0)])
      blush (curve [0 "#f0c070"] [0.4 "#dc98a4"] [0.8 "#f8dce0"] [1 "white"]))
(defn petal-shape [u v]
  (setv side (- (* 2 u) 1)  p (goblet v)  angle (* side (- 1.25 (* 0.3 v v v)))
        ruffle (* 0.16 v v v (noise (* 4.5 u) v))  r (* p.x (+ 1 (* 0.09 side) ruffle)))
  #((* r (sin angle)) (* p.y (- 1 (* 0.32 (** (abs side) 3)) ruffle)) (* (- r) (cos angle))))

(with-graphics
  (add-surface "petal" petal-shape :steps #(22 14) :variants 8 :gloss 0.1 :translucency 0.45
               :color (fn [u v] (mix (blush v) "#c890a0" (* 0.7 v (abs (noise (* 9 u) (* 2 v)))))))
  (add-blade "leaflet" :like "cherry" :length 5.5 :width 3.5 :stalk 0.04 :teeth 14 :vein-count 7
             :color "#54783c" :vein-color "#648444" :gloss 0.54 :translucency 0.25 :variants 6
             :steps #(4 6) :tooth-depth 0.05 :relief 2 :wear 0.4)
  (add-blade "sepal" :outline "lance" :width 1.2 :teeth 3 :tooth-depth 0.15 :cup 60 :color "#6c8444"
             :curl (curve [0 0] [0.4 -55] [1 -65]) :steps #(2 6))
  (set-height 0.75)
  (set-seed 2)
  (set-ground "#485830")
  (set-camera :azimuth 10 :elevation 15 :distance 76 :look-at #(7 48 16))
  (set-sun :azimuth 70 :elevation 45)
  (set-tropism #(0 1 0) 0.035)
  (iteration-count 70)
  (set-axiom (bush(0 0) company [ bush(-55 -65) bush(15 -90) bush(-50 -150) ]))
  (add-macro (bush(x z) -> [ move(#(x 0 z)) color("#5c5038") sphere(4) 21 cane ]))
  (add-macro (cane -> roll(137.5) [ pitch(90) f(2.5) pitch((uniform -82 -35))
                                    Shoot((+ 8 (random 6)) 0.55) ]))

  ;; A shoot grows node by node, then its bloom petal by petal. Leaves in its way are shed.
  (add-rule ((Shoot(n r) ? (and (> r 0.35) (< 4 n 8))
               ->(1) node [ pitch(42) Shoot((- n (random 3)) 0.3) ] Shoot((- n 1) r)
               ->(1.5) node Shoot((- n 1) r))
             (Shoot(n r) ? (> n 0) -> node Shoot((- n 1) (* r 0.97)))
             (Shoot(n r) ->(6) neck Flower((uniform 0.5 1.3))
                         ->(3) neck Flower((uniform 0.05 0.3)) ->(1) neck hip)))
  (add-rule (Flower(open) -> 5 sepal((+ 48 (* 110 open))) Bloom(0 open)))
  (add-rule (Bloom(n open) ? (< n (* petals (min 1 (+ 0.2 open))))
              -> roll(137.5) petal((/ n petals)) Bloom((+ n 1) open)))
  (add-rule (Room ? (and (= *iterations-so-far* 30) (> (count-near Bloom 7.5) 0)) -> rip))

  ;; A macro is put in before growth starts, so it costs no step. It sees the rule's n, r and open.
  (add-macro (node -> color((mix "#6c6438" "#4c6430" (/ n 12))) radius((* r (+ 0.5 (* 0.05 n))))
                      F(2.4) prickle F(2.4) prickle roll(144) leaf pitch((gauss -8 4))))
  (add-macro (prickle -> [ roll((random 360)) pitch(105) color("#94563c")
                           radius(0.26) F(0.6) pitch(25) radius(0.02) F(0.6) ]))
  (add-macro (neck -> radius(0.22) F(3) bend-toward(#(0.2 0.3 1) (uniform 0 40)) F(2) sphere(0.6)))
  (add-macro (sepal(lean) -> roll(72) [ pitch(lean) obj("sepal") ]))
  (add-macro (hip -> sphere(0.8) f(0.6) 5 sepal(140) color("#8c6830") sphere(0.55)))

  ;; From the heart (t = 0) outward, petals are wider and lower, and lean farther.
  (add-macro (girth(t) -> (+ 0.35 (* 2.5 t))))
  (add-macro (petal(t) -> [ pitch((* open open t t (gauss 42 20)))
                            obj("petal" #(girth(t) (+ (gauss 2.8 0.15) (* open 0.7)) girth(t))
                                (mix shade "#f8e4e0" (* (+ 0.1 (* 0.25 t)) (** open 4)))) ]))

  ;; Macros may use other macros: a leaf is two pairs of leaflets, and one more at its end.
  (add-macro (leaf -> [ pitch((gauss 58 10)) roll-toward(#(0 1 0)) roll((gauss 0 18)) radius(0.08)
                        scale-by((min 1 (+ 0.8 (* 0.1 n)))) Room F(4) pair(0.75) Room F(3)
                        pair(0.9) F(1.8) leaflet(1.1) ]))
  (add-macro (pair(size) -> [ turn(62) leaflet(size) ] [ turn(-62) leaflet(size) ] pitch(16)))
  (add-macro (leaflet(size) -> roll((gauss 0 14))
                               obj("leaflet" size (mix "#ffd0b0" "#b0c4b0" (min 1 (/ n 4)))))))
