;; Lavender: a tropism lifts hundreds of leaning stems into one dome.
;; Lavandula angustifolia: grey leaves in crossed pairs, a bare stalk, and whorls of small flowers.

(defparameter lift 0.11 :range #(0.03 0.2))  ; how strongly the stems turn upward
(defparameter stems 750 :range #(300 900))  ; on each bush
(defparameter company 1)  ; 0 leaves out the other bushes

(defn spike [in-flower]
  "Whorls of dark calyces, some with a pale corolla. The lowest whorl stands apart."
  (l-system
    (add-blade "calyx" :outline "oval" :length 0.78 :width 0.3 :thickness 0.9 :veins None
               :color (curve [0 "#686880"] [0.6 "#7c68a4"]) :steps #(2 2) :gloss 0.1 :pixels 32)
    (add-blade "corolla" :outline "spoon" :length 0.5 :width 0.45 :notch 0.2 :veins None :midrib 0
               :color "#ac98dc" :curl 70 :steps #(1 2) :gloss 0.1 :pixels 32)
    (set-axiom (color("#748468") radius(0.07) whorl(0.8) F(1.3) 4 whorl(1) whorl(0.85) whorl(0.6)))
    (add-macro (whorl(size) -> F((* 0.85 size)) roll(25) 8 flower(size)))
    (add-macro (flower(size) -> roll(45) [ pitch((gauss (* 44 size) 13)) obj("calyx" size) Tip ]))
    (add-rule (Tip ->(in-flower) f(0.6) roll((gauss 0 50)) obj("corolla")
                   ->((- 1 in-flower))))))

(with-graphics
  (add-object "in-bud" (spike 0.1))
  (add-object "in-flower" (spike 0.55))
  (add-blade "leaf" :outline "strap" :length 4 :width 0.42 :veins None :cup -50 :curl 25
             :color "#7c8c74" :gloss 0.2 :translucency 0.2 :steps #(1 2) :variants 4 :pixels 48)
  (set-height 0.55)
  (set-ground "#888070" :surface "gravel" :cover 0.6)
  (set-camera :azimuth 0 :elevation 12 :distance 105 :look-at #(-12 41 22))
  (set-sun :azimuth 95 :elevation 38)
  (set-tropism #(0 1 0) lift)
  (iteration-count 9)
  (set-axiom (bush(0 0) company [ bush(-66 -30) bush(55 -75) bush(-45 -125) ]))
  (add-macro (bush(x z) -> [ move(#(x 0 z)) Crown(stems) ]))

  ;; Stems leave the woody crown in every direction, the outer ones almost along the ground.
  (add-decomposition
    [(Crown(n) ? (> n 0) -> roll(137.5) stem((sqrt (/ n stems))) Crown((- n 1)))
     (Crown(n) ->)])
  (add-macro (stem(out) -> [ pitch(90) f((* 14 out)) pitch((gauss (* 90 (- out 1)) 7))
                             turn((gauss 0 8)) color("#6c6050") radius(0.25) F((uniform 4 14))
                             color("#90a074") radius(0.09) Shoot(7) ]))

  (add-rule ((Shoot(n) ? (> n 0) -> F(2.4) roll(90) 2 leaves Shoot((- n 1)))
             (Shoot(n) ->(4) scale-by((uniform 0.7 1.15)) 4 stalk Spike ->(1) 3 leaves)))
  (add-rule (Spike ->(3) obj("in-flower") ->(2) obj("in-bud" 0.9)
                   ->(0.35) obj("in-bud" 1 "#c0c090")))  ; spent
  (add-macro (stalk -> radius(0.07) F((uniform 2 7)) turn((gauss 0 7)) pitch((gauss 3 6))))
  ;; Each leaf has a smaller one in its axil.
  (add-macro (leaves -> [ pitch((gauss 50 12)) obj("leaf" 1 (if (> n 6) "#e0b890" "white")) ]
                        roll(180) [ roll(50) pitch((gauss 30 10)) obj("leaf" 0.7) ])))
