;; Sunflower: phyllotaxis, or how one angle packs a head of seeds.
;; Helianthus annuus: heart-shaped leaves, bracts, rays and disc florets all follow one spiral.

(defparameter divergence 137.508 :range #(136 139))  ; a fifth of a degree off, nothing packs
(defparameter company 1)  ; 0 leaves out the other plants

;; Florets open from the rim inward: green buds, dark anthers, a ring of pollen, then spent ones.
(setv florets 987  rays 55
      disc (curve [0 "#84842c"] [0.22 "#706020"] [0.4 "#583818"] [0.62 "#5c3414"] [0.72 "#f0b420"]
                  [0.84 "#a86814"] [1 "#8c5814"])
      ray-lean (curve [0.3 -125] [0.7 -18] [1 -10] [1.3 10])
      leaf-size (curve [0 0.45] [3 0.9] [8 1.2] [20 0.85])
      leaf-tint (curve [0 "#d8e8c0"] [6 "#b4ccb8"] [14 "#b4c4a0"] [18 "#ffe070"] [20 "#a07040"]))

(with-graphics
  (add-blade "leaf" :like "heart" :length 24 :width 20 :stalk 0 :teeth 26 :tooth-depth 0.022
             :curl 65 :wave 0.07 :waves 3 :relief 3.5 :vein-color "#a0b470" :gloss 0.38 :variants 8
             :color (fn [u v] (mix "#506c30" "#647c38" (abs (noise (* 4 u) (* 5 v))))) :wear 0.5)
  (add-blade "ray" :outline "leaf" :length 9.2 :width 2.9 :veins "parallel" :vein-count 3 :midrib 0
             :color (curve [0 "#d89008"] [0.35 "#e8b410"] [1 "#f0c828"]) :vein-color "#e8a408"
             :relief 5 :fold 22 :curl 30 :twist 30 :gloss 0.2 :translucency 0.35 :variants 10
             :steps #(4 8) :wave 0.05 :waves 2)
  (add-blade "bract" :outline (curve [0 0.7] [0.35 1] [0.7 0.3] [1 0]) :length 6.5 :width 3
             :veins "parallel" :color "#587834" :curl -25 :variants 4 :steps #(2 5))
  (add-surface "floret" (fn [u v] #((* (sin (* pi v)) (cos (* tau u))) (* -2 (cos (* pi v)))
                                    (* (sin (* pi v)) (sin (* tau u)))))
               :steps #(4 3) :color (curve [0.4 "darkgray"] [1 "white"]) :gloss 0.1)
  (add-bark "branching" "beech-bark.jpg" :size 5 :relief 3 :gloss 0.1)
  (set-height 1.9)
  (set-ground)
  (set-camera :azimuth 30 :elevation 4 :distance 160 :look-at #(2 130 18))
  (set-sun :azimuth -38 :elevation 42)
  (iteration-count 22)
  (set-axiom (color("#d0e888") plant(-6 20 7 1) company [ plant(-27 4 5.7 0.85)
              plant(28 5 5.4 1.25) plant(34 -30 6.4 0.48) 56 neighbour ]))
  (add-macro (neighbour -> plant((uniform -290 90) (uniform -420 -30) (uniform 5.6 8.4)
                                 (uniform 0.7 1.3))))
  (add-macro (plant(x z step age) -> [ move(#(x 0 z)) roll((random 360)) Stem(20 step age) ]))

  ;; Leaves go up the stem by the same angle. A head opens at age 0.7, and nods as it ages.
  (add-rule ((Stem(n step age) ? (> n 0) -> radius((+ 0.7 (* 0.06 n))) F(step)
                                            turn((gauss 0 2.5)) roll(divergence) [ leaf ]
                                            Stem((- n 1) step age))
             (Stem(n step age) -> F(2) roll-toward(#((gauss 0 0.7) 0 1)) 5 nod
                                  scale-by((min 0.95 (+ 0.3 (* 0.6 age)))) radius(3) F(1.5)
                                  radius(7) 34 bract F(1) Head(age))))
  (add-macro (leaf -> scale-by((leaf-size n)) radius(0.45) pitch(42) 3 stalk
                      pitch((gauss (+ 25 (* 1.5 n)) 10)) roll((gauss 0 16))
                      obj("leaf" (gauss 1 0.08) (leaf-tint n))))
  (add-macro (stalk -> F((uniform 4 6)) pitch(9)))
  (add-macro (nod -> pitch((* (+ age 0.3) -13)) F(2.8)))
  (add-macro (bract -> roll(divergence) [ pitch(92) f((uniform 6 8.5))
                                          pitch((gauss (+ 26 (ray-lean age)) 6)) obj("bract") ]))

  ;; Organ n lies at n times the angle, and as far out as the square root of n.
  (add-option Head [age]
    (for [n (range 1 (+ florets rays 1))]
      (setv t (min 1 (sqrt (/ n florets))))
      (turtle-push)
      (turtle-roll (* n divergence))
      (turtle-jump (+ 2.2 (* 1.3 (sin (* 2.9 t)))))
      (turtle-pitch 90)
      (turtle-jump (* t (if (<= n florets) 9 8.3)))
      (if (<= n florets)
        (do (turtle-pitch (gauss (- (* 35 t) 90) (* 28 t t)))
            (turtle-object "floret" #(0.3 (+ 0.3 (random (* 0.4 t t))) 0.3) (disc (gauss t 0.05))))
        (do (turtle-pitch (gauss (ray-lean age) 14))
            (turtle-roll (gauss 0 20))
            (turtle-object "ray" (gauss (min 1 (+ age 0.1)) 0.12))))
      (turtle-pop))))
