;; Beech wood: trees in one word shade each other, so they shed their low limbs and grow tall.
;; Fagus sylvatica in May: smooth grey boles, level sprays of oval leaves, and thin saplings.
(defparameter spacing 50 :range #(30 130))  ; in decimetres, like all lengths here
(defparameter company 1)  ; 0 leaves out the wood behind the three trees

(setv spray
  (l-system
    (add-blade "leaf" :outline "ovate" :length 0.8 :width 0.52 :color "#6c8840" :translucency 0.55
               :steps #(1 1) :pixels 64 :gloss 0.3)
    (set-axiom (2 Fork Twig))
    (add-macro (Fork -> [ +(45) Twig ] f(1) [ -(45) Twig ] f(1) pitch(6)))
    (add-macro (Twig -> Leaf(50) Leaf(-50) Leaf(50) Leaf(-50) Leaf(0)))
    (add-macro (Leaf(side) -> f(0.55) [ +(side) pitch((gauss 15 30)) obj("leaf") ]))))

(with-graphics
  (add-object "spray" spray)
  (add-blade "leaf" :outline "oval" :length 4.4 :width 2.9 :color "#78903c" :steps #(2 2))
  (add-bark "branching" "beech-bark.jpg" :color "#b8c0b4" :size 10 :relief 2)
  (set-ground "#786448" :surface "litter" :cover 1)
  (set-sky :clouds 0.4 :blur 0.6)
  (set-height 24)
  (set-seed 4)
  (set-camera :azimuth 0 :elevation -9 :look-at #(0 34 0) :distance 115 :zoom 0.6)
  (set-sun :azimuth -72 :elevation 24)
  (set-schedule ["year" 11] "summer")
  (set-axiom (Tree(-0.45 20 3) Tree(0.55 -20 5) Tree(-1.3 -50 4) company Backdrop))
  (add-macro (Tree(x z bole) -> [ move(#((* x spacing) 0 z)) Root bole Bole Bud(1) ]))
  (add-macro (Bole -> +((gauss 0 3)) Wood(0)))
  (add-option Joint (turtle-pitch 50))
  (add-option Bud (turtle-object "leaf"))

  ;; Each tree grows as the one in linden.hy does, but its heavy wood is drawn out longer.
  (add-rule (Wood(load) -> Wood((max load (count-above Bud)))))
  (add-option Wood [load]
    (turtle-set-surface (+ 0.01 (* 0.007 (** load 1.08))))
    (turtle-tropism (min 8 (+ 3.2 (* 0.004 load))) #(0 -1 0)
                    (/ (* 0.004 (sqrt load)) (+ 1 (* 0.02 load))))
    (turtle-roll 137.5))

  ;; A sum ends with its branch, so each tree lives on its own light. But shade falls on them all.
  (add-macro (bid -> (* rank (** (sky-light) 1.5))))
  (add-macro (rate -> (sum-below Root (/ (sum-above Bud (sky-light)) (sum-above Bud(rank) bid)))))
  (with-table "year"
    (add-rule [(Bud(rank) ? (> (sky-light) 0.3)
                 -> Shoot((* bid (min 6 (* 2.7 rate))) rank (sky-direction)))
               (Bud(rank) ->)])
    (add-rule (Joint ? (<= (sum-above Bud (sky-light)) (* 0.08 (count-above Wood))) -> rip)))
  (add-decomposition
    [(Shoot(vigour rank way) ? (> vigour (uniform 0.2 1))
       -> +((gauss 0 (- 10 (* 5 rank)))) bend-toward(way 4) Wood(0)
          [ Joint Bud((min (* rank 0.98) 0.9)) ] Shoot((- vigour 1) rank way))
     (Shoot(vigour rank way) -> Bud(rank))])

  ;; The buds open. The rest of the wood is only sketched, in larger strokes the farther it is.
  (with-table "summer"
    (add-rule [(Bud(rank) -> bend-toward(#(0 -1 0) 18) roll-toward(#(0 1 0)) Spray)
               (Backdrop -> 50 [ Pole((uniform -560 -10)) ])]))
  (add-macro (Spray -> obj("spray" 1.1 (mix "#a0c0a8" "#fff8d0" (random 1.0)))))
  (add-decomposition
    (Pole(z) -> move(#((* (- 120 z) (uniform -0.55 0.55)) 0 z)) scale-by((- 0.6 (/ z 120)))
                Tier(0 (+ 0.22 (* 1.8 (** (random 1.0) 4)))))
    (Tier(n r) ? (< n 12) ->
      radius((* r (- 1 (/ n 13)))) +((gauss 0 (/ 2 r))) bend-toward(#(0 1 0) 3)
      F((uniform 1.5 8)) roll(137)
      [ pitch(66) radius(0.08) Bough((min 4 (- n (* 2.5 r) -1))) ] Tier((+ n 1) r))
    (Bough(n) ? (> n 0) ->
      F(4) pitch(7) +((gauss 0 12)) [ +(50) Spray ] [ -(50) Spray ] Bough((- n 1)))))
