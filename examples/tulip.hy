;; Tulip: every petal, leaf and stamen is a blade, shaped by a few curves.
;; Tulipa gesneriana: three clasping leaves, two whorls of three petals, and six stamens.

(defparameter bloom 0.5 :range #(0 1))  ; from a bud to wide open
(defparameter bulbs 330 :range #(40 400))

(defn add-petal [name color vein margin]
  (add-blade name :like "tulip" :length 8.4 :width 5.3 :cup 72 :relief 0.9 :vein-count 26
             :curl (curve [0 0] [0.13 -26] [0.36 -74] [0.68 -93] [1 (- (* 40 bloom) 131)])
             :color color :vein-color vein :margin-color margin :margin-width 0.22 :steps #(6 12)
             :wave (curve [0.5 0] [0.9 0.035]) :waves 3 :gloss 0.55 :translucency 0.6)
  (set-variants name 6 :bend 13))

(with-graphics
  (iteration-count 14)
  (set-height 0.52)
  (set-ground "soil" :level 1)
  (set-camera :azimuth 0 :elevation 13 :look-at #(0 35 12) :distance 84)
  (set-sun :azimuth -108 :elevation 42)
  (add-petal "red" (curve [0.05 "#d8c048"] [0.2 "#a8101c"] [1 "#c41c28"]) "#880c18" "#d03030")
  (add-petal "flame" (curve [0.05 "#d8d860"] [0.25 "#c83018"] [1 "#d8481c"]) "#b02010" "#f0bc34")
  (add-petal "pink" (curve [0.05 "#e4ecc0"] [0.22 "#ecc8cc"] [0.6 "#d06c84"]) "#b85070" "#ecc0c4")
  (add-petal "bud" (curve [0.3 "#7c9c58"] [0.7 "#a8ac68"] [1 "#c06058"]) "#789050" "#c07860")
  (add-blade "leaf" :length 27 :width 7 :steps #(6 26) :variants 10
             :outline (curve [0 0.5] [0.12 0.7] [0.38 1] [0.75 0.6] [1 0])
             :cup (curve [0 260] [0.12 150] [0.35 65] [1 110]) :curl (curve [0 0] [0.4 13] [1 60])
             :wave (curve [0.2 0] [0.5 0.09]) :waves 2.5 :twist 35 :wax 0.22 :wear 0.4
             :color (curve [0 "#88a060"] [0.2 "#40643c"] [1 "#4c7044"])
             :veins "parallel" :vein-count 12 :midrib 0.3 :gloss 0.46 :translucency 0.3)
  (add-blade "anther" :like "needle" :length 3 :width 0.45 :outline "spoon"
             :color (curve [0.3 "#d8d070"] [0.45 "#2c1c30"]))
  (add-profile "pistil" (fn [angle] (+ 1 (* 0.2 (cos (* 3 angle))))))

  (set-axiom (Bed(0)))
  (add-decomposition (Bed(n) ? (< n bulbs) -> Bulb((/ n bulbs) (% (* n 0.618) 1)) Bed((+ n 1))))
  (add-rule
    (Bulb(far across) -> [ move(#((* (- across 0.5) (+ 80 (* 190 far))) 0 (- 24 (* 300 far))))
                           roll((random 360)) pitch((random 11.0)) radius(0.36) color("#789454")
                           Stem(0 (uniform 2.1 3.6) (get ["red" "flame" "pink"] (random 3))) ])
    ;; Three leaves clasp the foot of the stem, each smaller than the last.
    (Stem(n rise kind) ? (< n 3) -> [ pitch(90) f(0.4) pitch(-84) obj("leaf" (- 1 (* 0.13 n))) ]
                                    F(rise) roll(140) Stem((+ n 1) rise kind))
    (Stem(n rise kind) ? (< n 11) -> F(rise) pitch((uniform -4 4)) Stem((+ n 1) rise kind))
    ;; The tallest came up first, and has opened furthest. The shortest is still in bud.
    (Stem(n rise kind) ? (< rise 2.3) -> 3 bud)
    (Stem(n rise kind) -> Flower(kind (- (* 14 (** (- rise 2.4) 2)) 5)))
    (Flower(kind open) -> 3 petals(kind) 6 stamen
                          use-profile("pistil") color("#c8d078") F(2.4) radius(0.5) F(0.3)))
  ;; An inner whorl of three, and an outer one between them.
  (add-macro (petals(kind) -> roll(120) [ pitch((gauss (+ 88 (* 0.6 open)) 3)) obj(kind 0.96) ]
                              [ roll(60) f(-0.12) pitch((gauss (+ 93 open) 5)) obj(kind) ]))
  (add-macro (bud -> roll(120) [ pitch(84) obj("bud" #(0.6 0.5 0.85)) ]))
  (add-macro (stamen -> roll(60) [ pitch(24) obj("anther") ])))
