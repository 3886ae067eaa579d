;; Calla lily: one curve, swept round the stalk and drawn out to a tip, makes the spathe.
;; Zantedeschia aethiopica: a clump of long-stalked leaves, and on each scape a spathe and a spadix.

(defparameter flowers 16 :range #(1 20))
(defparameter company 1)  ; 0 leaves out the other clumps

(setv leaf-tint (curve [1 "white"] [20 "#d8e4d8"] [56 "#d0dcc0"] [64 "#ffc860"])
      spathe-tint (curve [12 "white"] [15 "#dcdcb0"] [16 "#b8a880"]))

;; The side of a trumpet with a flared lip. It goes a little more than once round, and overlaps.
(setv trumpet (curve [0 #(0 0 0)] [0.25 #(0.13 0.3 0)] [0.5 #(0.32 0.64 0)] [0.72 #(0.62 0.91 0)]
                     [0.9 #(0.92 1 0)] [1 #(1.08 0.98 0)])
      ivory (curve [0 "#748c48"] [0.14 "#9cac60"] [0.36 "#d0cca4"] [0.6 "#e0ded4"]))
(defn spathe [u v]
  (setv angle (* 7.4 (- u 0.5))  back (sin (* pi u))  tip (exp (* -7 (abs angle)))  p (trumpet v)
        r (+ 0.5 (* p.x (+ 1 (* 0.6 u) (* 4.2 back) (* 5 tip v v) (* 1.2 v v (noise (* 8 u) v))))))
  #((* r (sin angle)) (- (* p.y (+ 8 (* 6.5 back))) (* 2.5 tip (** v 12))) (* (- r) (cos angle))))

(with-graphics
  (add-surface "spathe" spathe :steps #(64 20) :variants 8 :gloss 0.2 :translucency 0.4
               :color (fn [u v] (mix (ivory v) "#b0b08c" (* 0.3 (abs (noise (* 40 u) v))))))
  (add-blade "bud" :like "calla" :length 13 :width 7 :curl 8 :twist 120
             :cup (curve [0 560] [0.55 300] [1 600])
             :color (curve [0 "#6c9440"] [0.5 "#c8d898"] [1 "#f0f0d0"]))
  (add-blade "leaf" :length 34 :width 20 :heart 0.3 :vein-count 11 :vein-angle 55 :midrib 1.4
             :outline (curve [0 0.85] [0.1 1] [0.35 0.86] [0.65 0.58] [0.88 0.18] [1 0])
             :fold 20 :cup -8 :curl (curve [0.2 0] [1 55]) :wave 0.09 :waves 3 :relief 2.2
             :color (fn [u v] (mix "#44682c" "#5c8034" (abs (noise (* 5 u) (* 7 v)))))
             :margin-color "#88883c" :margin-width 0.015 :gloss 0.53 :vein-color "#70904c"
             :variants 8 :steps #(10 28) :wear 0.35)
  (add-bark "spadix" (fn [u v] (mix "#e8b828" "#fce070" (abs (noise (* 9 u) (* 9 v))))) :size 3)
  (set-height 0.95)
  (set-ground "#50642c" :surface "meadow" :cover 0.5)
  (set-camera :azimuth 0 :elevation 13 :distance 128 :look-at #(3 71 20))
  (set-sun :azimuth 78 :elevation 44)
  (iteration-count 65)
  (set-axiom (color("#688440") clump(0 0)
              company [ clump(-70 -110) clump(55 -170) clump(62 -20)
                        clump(-10 -150) clump(-75 -260) clump(15 -290) ]))
  (add-macro (clump(x z) -> [ move(#(x 0 z)) Leaves(64) Scapes(flowers) ]))

  ;; Organ n is older than organ n - 1: it stands farther out on the rhizome, and leans more.
  (add-macro (foot(out lean) -> pitch(90) f(out) pitch((- lean 90))))
  (add-decomposition (Stalk(length) -> part(1.1) part(0.8) part(0.62) part(0.52) part(0.5)))
  (add-macro (part(r) -> radius(r) F((/ length 5)) pitch((gauss 2.5 2)) turn((gauss 0 2))))
  (add-rule ((Leaves(n) ? (> n 0)
               -> roll(137.5) [ foot((* 3 (sqrt n)) (* 0.45 n)) Stalk((gauss (- 60 (* 0.6 n)) 5))
                                roll((gauss 0 35)) pitch((gauss (+ 8 (* 1.1 n)) 16))
                                obj("leaf" (uniform 0.65 0.95) (leaf-tint n)) ] Leaves((- n 1)))
             (Leaves(n) ->)))
  (add-rule ((Scapes(n) ? (> n 0)
               -> roll(137.5) [ foot((* 5.5 (sqrt n)) (* 2 (sqrt n)))
                                Stalk((gauss (- 78 (* 1.1 n)) 4)) Flower(n) ] Scapes((- n 1)))
             (Scapes(n) ->)))

  ;; Some spathes are still furled, and the oldest turn green and then brown.
  (add-rule ((Flower(n) ? (= (% n 5) 2) -> f(-0.6) obj("bud" #(1.4 1.1 1.4)))
             (Flower(n) -> roll-toward(#((gauss 0 1) 0 0.35)) pitch(-6) F(2) pitch(-9) f(-0.3)
                           obj("spathe" #((uniform 0.7 1.1) 1 (uniform 0.8 1.1)) (spathe-tint n))
                           f(6) use-bark("spadix") color("white") radius(0.75) F(4)
                           pitch(7) radius(0.66) F(2.5) pitch(7) radius(0.48) F(1)))))
