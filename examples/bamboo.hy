;; Bamboo: a culm is one module, repeated, and curves give each repeat its length and its girth.
;; Phyllostachys: a running grove; ringed nodes, two unequal branches a node, on alternate sides.

(defparameter culms 110 :range #(40 130))
(defparameter bare 0.36 :range #(0.25 0.5))  ; the share of a culm's nodes that have no branches
(defparameter company 1)  ; 0 leaves out the thicket behind the grove

;; An internode's length and radius in centimetres, and a branch's scale, from foot (0) to tip (1).
(setv joint (curve [0 9] [0.15 22] [0.45 30] [1 13])
      girth (curve [0 3.4] [0.3 3] [0.7 1.5] [1 0.2])
      reach (curve [0.1 0.85] [0.5 1.15] [1 0.45])
      skin (curve [0 "#688460"] [0.6 "#849458"] [1 "#b8ac6c"]))  ; by age: a culm yellows

(setv spray  ; a branch that zigzags, with a fan of leaves at the end of each twig
  (l-system
    (add-blade "fan" :outline "round" :length 13 :width 15 :veins "palmate" :lobes 3 :vein-angle 30
               :lobe-depth 0.98 :lobe-shape "pointed" :color "#6c8c48" :gloss 0.5 :translucency 0.55
               :steps #(1 1) :pixels 96 :wear 0.4)
    (set-tips "flat")
    (init-segments :count 3)
    (set-tropism #(0 0 -1) 0.07)
    (set-axiom (color("#7c8a3c") radius(0.3) F(16) Branch(4 1)))
    (add-decomposition
      [(Branch(n side) ? (> n 0) -> [ +((* side 40)) Twig ] -((* side 9)) radius((* n 0.04)) F(13)
                                    Branch((- n 1) (- side)))
       (Branch(n side) -> Fan)])
    (add-macro (Twig -> pitch((gauss 0 20)) radius(0.08) [ f(8) +(40) Fan ] F(16) Fan))
    (add-macro (Fan -> Leaves(25) f(-3) Leaves(-35)))
    (add-macro (Leaves(angle) -> [ +((gauss angle 12)) pitch((gauss 25 20)) roll((gauss 0 30))
                                   obj("fan" (uniform 0.7 1.1)) ]))))

(with-graphics
  (add-object "spray" spray :tint-wood False)
  (add-bark "branching" (fn [u v] (mix "white" "#b0ac94" (abs (noise (* 9 u) (* 3 v)))))
            :size 30 :relief 0 :gloss 0.62)
  (add-blade "sheath" :outline "triangle" :length 26 :width 13 :cup 110 :veins "parallel" :gloss 0.2
             :color (curve [0 "#a89c6c"] [0.6 "#5c5434"] [1 "#3c3820"]) :steps #(4 2))
  (add-blade "fallen" :like "willow" :length 11 :width 1.7 :color "#c0a878" :steps #(1 2) :wear 0.7)
  (set-height 9)
  (set-ground "#a89870" :surface "litter")
  (set-camera :azimuth 0 :elevation -2 :look-at #(0 135 0) :distance 560)
  (set-sun :azimuth -62 :elevation 33)
  (set-tropism #(1 -1 0) 0.0016)

  ;; Runners send up culms far apart. The thin ones are short, so their leaves hang low.
  (set-axiom (culms [ Spot(-700 220) Culm(0 (uniform 0.28 1.3) (skin (random 1.0))) ]
              16 [ Spot(-150 200) scale-by((uniform 0.6 1.2)) 9 Sheath ]  ; this spring's shoots
              160 [ Spot(-300 280) f(2) pitch(-86) obj("sheath") ]        ; and last year's sheaths
              14000 [ Spot(-850 300) f(4) pitch((gauss -90 12)) obj("fallen") ]
              company [ color("olivedrab") 950 Cane ]))
  (add-macro (Cane -> [ Spot(-1100 -750) F((* 300 (** (random 1.0) 2))) pitch((uniform 30 90))
                        obj("spray" 1.65) ]))
  (add-macro (Spot(far near) -> move(#((* (- 900 far) (uniform -0.2 0.2)) 0 (uniform far near)))
                                roll((random 360)) pitch((gauss 0 3))))
  (add-macro (Sheath -> [ pitch(90) f(4) pitch(-97) obj("sheath") ] f(6) roll(160) scale-by(0.88)))
  (iteration-count 32)
  (add-rule (Culm(t size green) ? (< t 1) ->
              color(green) Wall(1 (* size (joint t) 0.1)) Wall(0.97 (* size (joint t) 0.8))
              Wall(0.98 1) Node Branches(t size) roll((gauss 180 8)) Culm((+ t 0.032) size green)))
  (add-macro (Wall(swell length) -> radius((* swell size (girth t))) F(length)))

  ;; A node is a band of white wax, the dark scar of a sheath, and a ridge.
  (add-macro (Node -> color((mix green "white" (uniform 0.15 0.55))) Wall(1 (uniform 0.5 1.8))
                      color((* green (uniform 0.25 0.6))) Wall(1.12 (* size 0.4))
                      color(green) Wall(1.04 (* size 0.7)) Wall(1.13 (* size 0.6))))
  (add-rule [(Branches(t size) ? (> t bare) -> Spray(25 1) Spray(-30 0.7))
             (Branches(t size) ->)])
  (add-macro (Spray(side share) -> [ roll(side) pitch((gauss 50 9))
                                     obj("spray" (* share (reach t) (sqrt size))
                                         (mix "#b4d0b4" "#fff8c0" (random 1.0))) ])))
