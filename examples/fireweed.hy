;; Fireweed: context carries a signal up the stem, and buds open.
;; Chamaenerion angustifolium: wands from creeping roots, willow leaves in a spiral, four petals.

;; The signal climbs one internode a step. Behind it, buds become flowers and then pods.
(defparameter time 86 :range #(55 125))

(setv leaf-size (curve [60 0.45] [75 1] [100 1.1] [120 0.7])
      leaf-tint (curve [60 "white"] [88 "#d0e0d0"] [100 "#f0d880"] [120 "#e07050"]))

(setv flower
  (l-system
    (add-blade "petal" :outline "spoon" :length 1.9 :width 1.2 :veins "fan" :midrib 0 :steps #(2 2)
               :color (curve [0 "#b83c90"] [1 "#d884c8"]) :translucency 0.55 :gloss 0.15 :cup 40
               :variants 4)
    (set-axiom (radius(0.03) 4 part))
    (add-macro (part -> roll(45) [ pitch((gauss 70 14)) obj("petal") ] stamen
                        roll(45) [ pitch(85) obj("petal" #(0.25 0.9 1) "#a06060") ] stamen))
    (add-macro (stamen -> [ pitch((uniform 10 35)) color("#f4e4ec") F(1.2) ]))))

(with-graphics
  (add-object "flower" flower)
  (add-blade "leaf" :like "willow" :length 15 :width 2.3 :stalk 0 :teeth 0 :curl 45 :wave 0.07
             :color "#4c6c34" :stalk-color "#d0d0a8" :midrib 1.8 :steps #(2 6) :variants 6)
  (add-blade "bud" :outline "spoon" :length 1.8 :width 0.65 :thickness 0.9 :veins None
             :color "#c05090" :steps #(2 4))
  (set-height 1.5)
  (set-ground "#586834" :surface "meadow")
  (set-camera :azimuth 0 :elevation 4 :distance 160 :look-at #(0 111 0))
  (set-sun :azimuth 80 :elevation 35)
  (set-schedule ["grow" :until-done] ["signal" time])
  (set-axiom (90 wand))
  (add-macro (wand -> [ move(#((gauss -5 55) 0 (uniform -260 30))) roll((random 360))
                        pitch((gauss 0 5)) scale-by((uniform 0.8 1.1))
                        Stem(True 120) Shoot((- 120 (random 22))) ]))

  ;; First the whole plant grows, with every bud shut. n counts the nodes up to the tip.
  (with-table "grow"
    (add-rule ((Shoot(n) ? (> n 66) -> node [ pitch((gauss (* 0.7 n) 9)) leaf ] Shoot((- n 1)))
               (Shoot(n) ? (> n 0) -> node [ roll((gauss 0 20)) Bud(0 n) ] Shoot((- n 1)))
               (Shoot(n) ->))))
  (add-macro (node -> Stem(False n) roll(137.5) turn((gauss 0 1.0))))
  (add-macro (leaf -> roll((gauss 0 15)) obj("leaf" (leaf-size n) (leaf-tint n))))

  ;; Left of < is the neighbour toward the root, so at a fork the signal goes both ways.
  (with-table "signal"
    (add-rule (Stem(reached m) < Stem(_ n) ? reached -> Stem(True n)))
    (add-rule (Stem(reached m) < Bud(age n) ? reached -> Bud((+ age 1) n))))

  (add-option Stem [_reached n]
    (turtle-set-color (mix "#a05060" "#808848" (/ n 120)))
    (turtle-set-radius (+ 0.07 (* 0.0035 n)))
    (turtle-forward (+ 0.1 (* 0.02 n))))

  ;; The stalk is the ovary. It hangs in bud, lifts the flower, and then rises as a long pod.
  (setv lean (curve [0 70] [20 62] [30 40])  reach (curve [0 2] [20 5.5] [35 8]))
  (add-option Bud [age n]
    (setv size (min 1 (+ 0.4 (* 0.03 n))))
    (turtle-pitch (gauss (* size (lean age)) 7))
    (turtle-set-color "#b07888")
    (turtle-set-radius (+ 0.04 (* 0.003 age)))
    (turtle-forward (* size (reach age)))
    (turtle-pitch (if (= age 0) (* 2.5 n) (gauss 18 25)))
    (cond (= age 0) (turtle-object "bud" size)
          (< age (uniform 20 30)) (turtle-object "flower" (* size (min 1.05 (+ 0.45 (* 0.07 age))))
                                                 (mix "white" "#e8d8ec" (/ age 30)))
          (< age 33) (turtle-object "bud" 0.8 "#b0a0d0"))))  ; withered
