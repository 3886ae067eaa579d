;; Clipped box: twigs fill a hull and are cut where they meet it, and leaves come where light does.
;; Buxus sempervirens: glossy oval leaves of 2 cm, in crossed pairs, in a thin shell over bare wood.

(defparameter ball 30 :range #(18 34))  ; its radius, in centimetres like all lengths here
(defparameter shag 0.2 :range #(0 1))   ; how far the shoots have grown since the shears

(defn depth []
  "How far the turtle is from the clipped surface."
  (point-distance (turtle-position) (hull-nearest "shapes")))

(defn green []
  "Outer leaves are young and yellowish, and here and there the winter has killed some."
  (mix (mix "#809c3c" "#406028" (min 1 (* (depth) (uniform 0.12 0.35))))
       "#988448" (if (> (noise (* 0.06 (turtle-position))) (uniform 0.2 2.5)) 0.9 0)))

(with-graphics
  (add-blade "leaf" :outline "oval" :length 1.6 :width 1.05 :notch 0.03 :cup -60 :curl 20
             :veins None :color "#f4f8e8" :gloss 0.62 :translucency 0.2 :steps #(2 2) :pixels 48)
  (add-hull "shapes" (hull-box #(-62 0 -66) #(128 68 -32))
                     (hull-sphere #(-22 (* 0.9 ball) 14) ball)
                     (hull-sphere #(36 18 30) 20)
                     (hull-plane #(0 0 0) #(0 1 0)))
  (set-height 0.7)
  (set-ground "#7c7464" :surface "gravel" :cover 0.6)
  (set-sky :horizon "woods")
  (set-camera :azimuth -14 :elevation 8 :look-at #(2 36 26) :distance 215)
  (set-sun :azimuth -80 :elevation 50)

  (set-axiom (color("#58543c") [ move(#(-22 0 14)) Bush ] [ move(#(36 0 30)) Bush ]
              900 Clipping move(#(-42 0 -49)) 6 Row))
  (add-macro (Clipping -> [ move(#((gauss 0 45) 1.2 (gauss 15 28))) roll((random 360)) pitch(80)
                            obj("leaf" 1.2 (mix "#605038" "#908858" (random 1.0))) ]))
  (add-macro (Bush -> radius(1) F(14) Bud(0.6)))
  (add-macro (Row -> [ Bush ] +(90) f(30) -(90)))

  ;; A bud dies in a crowd, sprouts near the surface, and otherwise forks in three.
  (with-table "wood"
    (add-rule [(Bud(r) ? (or (> (count-near Knot 2) 0) (> (count-near Bud 1.7) (random 3))) ->)
               (Bud(r) ? (< (depth) 3.5) -> Knot Shoot)
               (Bud(r) -> Knot roll((uniform 60 120)) Twig(0) Twig(55) Twig(-55))]))
  (add-macro (Twig(angle) -> [ pitch((gauss angle 14)) radius(r) F(3.3)
                               Bud((max 0.07 (* r 0.7))) ]))

  ;; Light that gets through a gap wakes the knots behind it, and their leaves close the gap.
  (with-table "leaves"
    (add-rule (Knot ? (and (< (depth) 9) (> (sky-light) 0.12)) -> Shoot)))
  (add-macro (Shoot -> [ bend-toward((- (hull-nearest "shapes") (turtle-position)) 45)
                         bend-toward(#(0 1 0) 15) radius(0.06) color("#6b7a35")
                         Shears 5 Pair ]))
  (add-macro (Pair -> F(0.85) roll(90) Leaf roll(180) Leaf))
  (add-macro (Leaf -> [ pitch((gauss 56 7)) obj("leaf" (uniform 0.6 1.15) (green)) ]))
  (add-option Shears (when (> (random 1.0) shag) (turtle-hull-cut "shapes")))
  (add-option Knot)
  (set-schedule ["wood" :until-done] "leaves"))
