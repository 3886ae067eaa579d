;; Rose: macros name the parts, from the thorn to the petal.

(defparameter shade "#f2456b")  ; try -D shade=gold
(defparameter petals 30 :range #(5 45))

(with-graphics
  (read-wavefront "petal.obj")
  (read-wavefront "leaf.obj")
  (iteration-count (+ 8 petals))
  (set-camera :elevation 30)
  (set-axiom (color("#5d7a34") radius(0.36)
              cane(2 -14 6 1) cane(22 0 6 0.8) cane(-19 2 6 1) cane(34 -24 4 1) cane(-15 -38 4 0.9)
              cane(-35 -12 5 0.3) cane(5 10 7 0.3)))
  (add-macro (cane(right back nodes open) -> [ turn(right) pitch(back) shoot(nodes open) ]))

  ;; Only two things grow: a shoot, node by node, and then its bloom, petal by petal.
  (add-rule ((shoot(n open) ? (> n 0) -> F(2.5) thorn F(2.5) turn((gauss 0 2)) leaf
                                         shoot((- n 1) open))
             (shoot(n open) -> F(4) pitch(-14) F(3) sphere(0.9) 5 sepal bloom(0 open))))
  (add-rule (bloom(n open) ? (< n (* open petals))
             -> roll(137.5) petal((/ n petals)) bloom((+ n 1) open)))

  ;; A macro is put in before growth starts, so it costs no step. It sees the rule's n and open.
  (add-macro (thorn -> [ roll((random 360)) pitch(105) color("#a85a3c")
                         radius(0.3) F(0.5) radius(0.02) F(0.7) ]))
  (add-macro (sepal -> roll(72) [ pitch((+ 25 (* 85 open))) obj("leaf" 1.5 "#90b080") ]))

  ;; From the heart (t = 0) outward, petals start lower, lean farther and are larger.
  (add-macro (petal(t) -> [ jump((- 3.9 (* 3.6 (sqrt t)))) pitch((gauss (* t (+ 24 (* 50 t))) 2))
                            roll(14) obj("petal" (+ 0.9 (* 1.9 (sqrt t))) shade) ]))

  ;; Macros may use other macros: a leaf is two pairs of leaflets, and one more at its end.
  (add-macro (leaf -> [ roll((gauss (* 137.5 n) 30)) pitch(50) flip roll((gauss 180 15))
                        radius(0.11) F(3.5) pair(1.7) F(3.4) pair(2.1) F(1.5) leaflet(2.5) ]))
  (add-macro (pair(size) -> [ turn(62) leaflet(size) ] [ turn(-62) leaflet(size) ] pitch(14)))
  (add-macro (leaflet(size) -> roll((gauss 0 14))
                               obj("leaf" size (create-color (uniform 0.45 0.62) 0.64 0.6)))))
