;; Maize: a few whole plants are grown once as objects, and then planted out in rows.
;; Zea mays: wavy leaves in two ranks, an ear with silk at mid height, a tassel, and brace roots.

(defparameter rows 7 :range #(1 9))

(setv long (curve [0 0.55] [3 0.85] [7 1] [10 0.85] [13 0.5])  ; a leaf's size, by its node
      cob (curve [0 1.2] [0.25 2.9] [0.6 2.7] [1 0.9]))

(defn husk [u v]
  #((* (cob v) (cos (* tau u))) (* 25 v) (* (cob v) (sin (* tau u)))))

(defn maize [seed] (l-system
  (set-seed seed)
  (iteration-count 50)
  (for [[name wither droop] [["green" 0 95] ["worn" 0.12 130] ["tired" 0.45 135] ["dead" 1 120]]]
    (add-blade name :like "maize" :length 98 :width (- 14.5 (* 7 wither)) :steps #(4 24) :variants 8
               :curl (curve [0 0] [(- 0.35 (* 0.3 wither)) 14]
                            [(- 0.7 (* 0.4 wither)) (* 0.7 droop)] [1 droop])
               :color (curve [0 "#6c8c44"] [0.2 "#3c602c"] [1 "#486c2c"]) :vein-color "#8ca868"
               :wither wither :wear 0.45 :gloss 0.54 :relief 2))
  (add-blade "flag" :like "maize" :length 30 :width 6.5 :fold 0 :cup 85 :twist 0 :wave 0 :midrib 0
             :curl (curve [0 0] [0.6 -20] [0.8 -10] [1 50]) :color "#88a050" :wither 0.25 :relief 4)
  (add-blade "silk" :like "grass" :length 12 :width 0.4 :curl 190 :variants 6 :pixels 32
             :color (curve [0 "#c8b878"] [0.3 "#806440"] [1 "#382c20"]))
  (add-blade "floret" :outline "oval" :length 1.4 :width 0.55 :steps 1 :pixels 32 :color "#c0ac74")
  (add-surface "husk" husk :color "#98a860" :translucency 0)

  (set-axiom (color("#6c543c") 14 root Node(0)))
  (add-macro (root -> roll(137.5) [ f((uniform 1 6)) pitch(115) radius(0.3) F(3) pitch(30) F(8) ]))
  (add-rule
    (Node(n) ? (< n 14) -> color((mix "#8c804c" "#789448" (min 1 (/ n 4))))
                           radius((- 1.6 (* 0.08 n))) F((min 15 (+ 7 (* 2 n))))
                           radius((- 1.85 (* 0.09 n))) F(1) Leaf(n (gauss n 1.3)) Ear(n)
                           roll((gauss 180 20)) pitch((gauss -1 1)) Node((+ n 1)))
    (Node(n) -> radius(0.4) F(12) color("#a89c60") 15 branch radius(0.25) Spike(26))
    ;; The lowest leaves are the first to give their sap to the ear.
    (Leaf(n youth) -> [ pitch((gauss (- 44 (* 1.4 n)) 6))
                        obj((cond (< youth 1.8) "dead" (< youth 3.6) "tired" (< youth 8) "worn"
                                  True "green") (long n)) ])
    (Ear(n) ? (in n [5 (+ 5 (% seed 2))]) ->
      [ roll(40) pitch(28) scale-by(1.15) f(2) obj("husk") 5 flag f(24) 50 silk ])
    (Ear(n) -> )
    (Spike(n) ? (> n 0) -> F(1.1) 3 floret Spike((- n 1))))
  (add-macro (flag -> roll(137) [ pitch(90) f(1.9) pitch(-78) obj("flag" (uniform 0.75 1.1)) ]))
  (add-macro (silk -> [ roll((gauss 0 60)) pitch((uniform 0 40)) obj("silk" (uniform 0.6 1.1)) ]))
  (add-macro (branch -> F(0.8) roll(137.5) [ pitch((uniform 15 55)) radius(0.16)
                                             tropism(#(0 -1 0) (random 0.07)) Spike(20) ]))
  (add-macro (floret -> [ roll((random 360)) pitch((uniform 15 50)) obj("floret") ]))))

(with-graphics
  (iteration-count rows)
  (set-height 2.5)
  (set-ground "#6c5840" :surface "soil" :level 0)
  (set-camera :azimuth 38 :elevation 1 :look-at #(0 160 10) :distance 370)
  (set-sun :azimuth -58 :elevation 40)
  (for [seed (range 4)] (add-object (str seed) (maize seed)))
  (set-axiom (Row(0)))
  (add-rule (Row(n) -> [ move(#((- -270 (* 35 n)) 0 (* -65 n))) 18 plant ] Row((+ n 1))))
  (add-macro (plant -> [ roll((random 360)) pitch((gauss 0 3))
                         obj((str (random 4)) (uniform 0.82 1.05)) ]
                       +(90) f((uniform 20 34)) -(90))))
