;; Lilac: rule tables give the same buds a new job each season.
;; Syringa vulgaris: opposite leaves; a shoot ends in two buds, so it forks or bears two panicles.

(defparameter flowering 0.75 :range #(0 1))  ; how freely the shoots flower

(defn panicle [shut]
  "A cone of twigs in crossed pairs. It opens from below, so its top tiers are still shut."
  (l-system
    (set-seed shut)
    (add-blade "lobe" :outline "spoon" :length 0.8 :width 0.52 :veins None :midrib 0 :steps #(1 1)
               :color (curve [0.1 "#704890"] [0.4 "#b89cd4"] [1 "#d4c0e4"]) :gloss 0.1 :pixels 32)
    (add-blade "bud" :outline "spoon" :length 1.2 :width 0.5 :color "#845080" :steps #(1 1))
    (set-axiom (color("#6c6044") radius(0.12) F(3) Tier(12)))
    (add-decomposition
      [(Tier(n) ? (> n 0) -> F(1.5) pitch(2) roll(70) 2 side Tier((- n 1)))
       (Tier(n) -> obj("bud"))
       (Twig(left n) ? (> left 0) -> f(0.95) 3 flower Twig((- left 1) n))
       (Twig(left n) ->)])
    (add-macro (side -> roll(180) [ pitch((gauss 62 10)) Twig((* 0.38 n) n) ]))
    (add-macro (flower -> roll(137.5) [ pitch((uniform 25 90)) f(0.5) Flower((gauss n 1)) ]))
    (add-rule [(Flower(n) ? (> n shut) -> f(1) roll((random 90)) 4 lobe)
               (Flower(n) -> obj("bud"))])
    (add-macro (lobe -> roll(90) [ pitch((gauss 76 10)) obj("lobe") ]))))

(with-graphics
  (setv panicles ["open" "half-open" "in-bud"])
  (for [[name shut] (zip panicles [1 4 9])]
    (add-object name (panicle shut)))
  (add-blade "leaf" :like "heart" :length 8 :width 6.6 :stalk 0.25 :heart 0.1 :fold 20
             :color "#507036" :vein-color "#648448" :gloss 0.48 :steps #(4 5) :variants 8
             :curl 45 :wave 0.05 :waves 2 :relief 1.2 :wear 0.25)
  (add-bark "branching" "beech-bark.jpg" :size 8 :color "#c8c098")
  (set-height 2)
  (set-seed 2)
  (set-ground)
  (set-camera :elevation 5 :distance 170 :look-at #(0 146 70))
  (set-sun :azimuth 70 :elevation 40)
  (set-tropism #(0 1 0) 0.055)
  (set-axiom (10 stem(1.7 32) 9 stem(1.1 58) 8 stem(0.5 70)))
  (add-macro (stem(r lean) -> roll(137.5) [ pitch(90) f((uniform 6 34)) pitch(-90) radius(r)
                                            pitch((* lean (uniform 0.3 1))) F((* r (uniform 4 28)))
                                            Bud(r) ]))
  (add-macro (pair -> roll(90) leaf roll(180) leaf))
  (add-macro (leaf -> [ pitch((gauss 65 12)) roll-toward(#(0 1 0)) roll((gauss 0 20))
                        pitch((gauss 38 15))
                        obj("leaf" (uniform 0.8 1.2) (mix "white" "#b8ccc0" (random 1.0))) ]))

  ;; Only one table applies at a time, so each has its own rule for a bud.
  (set-schedule ["fork" 3] ["fork-and-leaf" 2] ["leaf" 2] "flower")
  (add-macro (wood -> radius(r) F((* (sqrt r) (uniform 8 20))) turn((gauss 0 8))))
  (add-macro (fork -> roll((gauss 90 25)) [ pitch((gauss 30 8)) Bud((* r 0.66)) ]
                      pitch((gauss -22 8)) Bud((* r 0.74))))

  (with-table "fork" (add-rule (Bud(r) -> wood wood fork)))
  (with-table "fork-and-leaf" (add-rule (Bud(r) -> wood pair wood pair fork)))
  (with-table "leaf" (add-rule (Bud(r) -> wood pair Bud((* r 0.8)))))

  ;; Shaded shoots seldom flower.
  (with-table "flower"
    (add-rule ((Bud(r) ? (< (random 1.0) (* flowering (min 0.5 (sky-light))))
                 ->(1) F(2) cluster(20) cluster(-25) ->(1) F(3) cluster(8))
               (Bud(r) -> F(4) pair))))
  (add-macro (cluster(lean) -> [ bend-toward(#(0 1 0) 35) pitch(lean)
                                obj((get panicles (random 3)) (uniform 0.75 1.1)
                                    (mix "white" "#e4d0e0" (random 1.0))) ])))
