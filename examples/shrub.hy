;; Red-tipped photinia: a bush whose leaves are polygons.

(defparameter fold 18 :range #(0 70))     ; of a leaf along its midrib, in degrees
(defparameter spread 40 :range #(15 70))  ; of its edge from the midrib

(defn tint [age]
  "A leaf opens red, turns bronze, and ends dark green."
  (setv rgb (cond (< age 0.8) [0.76 0.19 0.16]  (< age 1.1) [0.56 0.33 0.16]  True [0.32 0.53 0.2])
        light (uniform 0.8 1.2))
  (lfor part rgb (* part light)))

(with-graphics
  (iteration-count 7)
  (init-segments :count 5)
  (set-ground)
  (set-camera :elevation 12)
  (set-tropism #(0 1 0) 0.075)
  (set-axiom (color("#5c4433") 34 stem))
  (add-macro (stem -> roll(137.5) [ pitch((* 84 (** (random 1.0) 0.6))) bud(0.8) ]))

  ;; A bud makes a leafy shoot, and forks three times in five. Leaves count their age.
  (add-rule (bud(r) ->(3) shoot [ pitch((gauss 38 8)) bud((* r 0.74)) ] pitch(-12) bud((* r 0.8))
                    ->(2) shoot bud((* r 0.8))))
  (add-macro (shoot -> radius(r) node(0.8) node(0.4) node(0)))
  (add-macro (node(age) -> F((* (uniform 2.5 5) (sqrt r))) roll(137.5)
                           [ pitch((gauss 55 12)) leaf((+ age (random 1.0)) (uniform 0.8 1.25)) ]))
  (add-rule (leaf(age size) -> leaf((+ age 1) size)))

  ;; Each half of a leaf is one polygon. The turtle walks its edge, and the midrib closes it.
  (add-option leaf
    (turtle-set-color (tint age))
    (for [side [1 -1]]
      (turtle-push)
      (turtle-roll (* side fold))
      (turtle-turn (* side spread))
      (turtle-polygon-start)
      (turtle-dot)
      (for [_ (range 5)]
        (turtle-edge size)
        (turtle-turn (* side spread -0.5)))
      (turtle-polygon-end)
      (turtle-pop))))
