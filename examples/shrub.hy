;; Red-tipped photinia: each leaf counts its age, and a curve turns that age into a colour.
;; Photinia x fraseri: many stems; glossy, finely toothed leaves of 9 cm in a spiral, red when new.

(defparameter flush 1.0 :range #(0.3 1.8))  ; how long a leaf stays red
(defparameter spread 42 :range #(30 55))    ; of a side shoot from its parent, in degrees

(setv hue (curve [0 "#c06044"] [0.6 "#a43c30"] [1 "#84502e"] [1.4 "#6c7a34"] [2 "#527434"]
                 [5 "#3c5c2c"])
      size (curve [0 0.5] [0.7 0.95] [2 1.1]))

(defn ragged [point]
  "Nudges a point in or out, so that the crown's outline is not a perfect egg."
  (* point (+ 1 (* 0.22 (noise (* 0.04 point))))))

(with-graphics
  (add-blade "leaf" :outline (curve [0 0] [0.25 0.7] [0.58 1] [0.85 0.55] [1 0]) :length 8.5
             :width 3.5 :stalk 0.14 :teeth 30 :tooth-depth 0.015 :fold 20 :curl 28 :wave 0.05
             :color "#e0e0d8" :vein-color "#fffcd0" :wear 0.3 :gloss 0.62 :translucency 0.4
             :steps #(2 6) :variants 8 :pixels 192 :relief 0.7)
  (add-hull "crown" (hull-sphere #(0 56 0) #(66 78 66)))
  (set-height 1.6)
  (set-ground "#506434")
  (set-sky :blur 1.3)
  (set-camera :azimuth 0 :elevation 6 :distance 185 :look-at #(-24 141 36))
  (set-sun :azimuth -78 :elevation 42)
  (set-tropism #(0 1 0) 0.035)

  (set-axiom (color("#5a4c3e") 14 Stem))
  (add-macro (Stem -> roll(137.5) [ pitch(90) f((uniform 2 9)) pitch(-90) pitch((uniform 5 58))
                                    radius(1.4) F(16) Bud(1.2) ]))

  ;; A bud forks until it is crowded or leaves the crown. Then it waits for the spring.
  (with-table "years"
    (add-rule (Bud(r) ? (and (inside-hull? "crown" (ragged (turtle-position)))
                             (or (> r 0.6) (< (count-near Bud 9) 6))) ->
                radius(r) Node(2.6) Node(2.3) Node(2) Fork(spread 0.62) Fork(spread 0.55)
                pitch((gauss 0 12)) Bud((max 0.2 (* r 0.78)))))
    (add-rule (Leaf(age) -> Leaf((+ age 0.4)))))
  (add-macro (Fork(angle share) -> roll(137.5)
                                   [ pitch((gauss angle 10)) Bud((max 0.2 (* r share))) ]))
  (add-macro (Node(age) -> F((uniform 3.5 6)) roll(137.5) Leaf(age)))

  ;; In spring the buds in the light make a red shoot, and old leaves in the dark fall.
  (with-table "spring"
    (add-rule [(Bud(r) ? (> (sky-light) (uniform 0.05 0.9)) ->
                 radius(0.18) Node(2) color("#74342c") Shoot((uniform 1 2) (uniform 0 0.7)))
               (Bud(r) -> radius(0.18) Node(2.2) Node(1.9) Node(1.6))])
    (add-rule (Leaf(age) ? (< (sky-light) 0.02) ->)))
  (add-decomposition [(Shoot(age last) ? (> age last) ->
                        bend-toward(#(0 1 0) 5) F((* (+ age 0.3) (uniform 1 2.6)))
                        turn((gauss 0 6)) roll(137.5) Leaf(age) Shoot((- age 0.15) last))
                      (Shoot(age last) ->)])
  (set-schedule ["years" 11] "spring")

  ;; A young leaf is small and stands upright. An old one spreads, and faces the sky.
  (add-option Leaf [age]
    (turtle-push)
    (turtle-pitch (gauss (min 62 (+ 22 (* 30 age))) 13))
    (when (> age 1.5) (turtle-roll-toward #((gauss 0 0.4) 1 (gauss 0 0.4))))
    (turtle-object "leaf" (* (size age) (uniform 0.85 1.1)) (hue (/ age flush)))
    (turtle-pop)))
