;; Echeveria: three scales turn one fleshy leaf into every leaf of the rosette.
;; Echeveria secunda: spoon-shaped leaves 137.5° apart, in a mat of offsets that blush in the sun.

(defparameter leaves 64 :range #(35 90))
(defparameter blush "#b86c78")

(setv lean (curve [0 4] [0.15 22] [0.5 50] [1 88])  ; all these are by a leaf's age
      long (curve [0 0.2] [0.2 0.46] [0.6 0.82] [1 1])
      wide (curve [0 0.2] [0.2 0.58] [0.6 0.92] [1 1])
      tint (curve [0 "#f0fff0"] [0.5 "#f0f8fc"] [0.8 "#e8e4e4"] [1 "#f0d4b8"]))

(defn add-leaf [name edge wax wear wither]
  (add-blade name :like "echeveria" :length (- 7 wither) :width (- 3.7 (* 1.6 wither))
             :thickness 0.3 :steps #(6 16) :pixels 384
             :color (curve [0 "#88a870"] [0.5 "#607c64"] [0.85 "#74847c"] [0.98 edge])
             :margin-color edge :margin-width 0.02 :gloss 0.3 :translucency 0.25 :relief 0.7
             :wax wax :wear wear :wither wither)
  (set-variants name 6 :bend 11))

(with-graphics
  (set-height 0.11)
  (set-ground "#847c70" :surface "gravel" :cover 0.6 :level 0)
  (set-camera :azimuth 0 :elevation 44 :look-at #(2 4.5 3) :distance 44)
  (set-sky :clouds 0.6 :blur 1.3)
  (set-sun :azimuth -70 :elevation 45)
  (add-leaf "shaded" "#a8b8a0" 0.5 0.1 0)
  (add-leaf "sunlit" blush 0.62 0 0)
  (add-leaf "rubbed" blush 0.45 0.15 0)
  (add-leaf "scarred" "#b09088" 0.5 0.45 0)
  (add-leaf "dead" blush 0 0 1)

  (set-axiom ([ f(3.2) pitch(-10) Rosette(leaves leaves 1.05) ] Offset(1)))
  ;; Offsets crowd round their mother, and lean away from her. A small one has fewer leaves.
  (add-decomposition
    [(Offset(n) ? (< n 40) ->
       roll(137.5) [ pitch(90) f((* 4.05 (sqrt (+ n 3.5)))) pitch((gauss -82 8))
                     Chick((uniform 0.55 0.9)) ] Offset((+ n 1)))
     (Chick(size) -> f((- (* 5 size) 2)) roll((random 360)) Rosette(count count size))
     ;; A young leaf is not a small old one: it is stubbier, and thicker for its size.
     (Rosette(n most size) ? (> n 0) ->
       [ pitch(90) f((* 0.5 size age)) pitch((gauss (- (lean age) 90) (+ 1 (* 3 age))))
         roll((gauss 0 3)) f((* 7 size (long age))) Leaf(age size "shaded") ]
       f((* 2.3 (/ size most))) roll(137.5) Rosette((- n 1) most size))])
  (add-macro (count -> (int (* (sqrt size) leaves))))
  (add-macro (age -> (/ n most)))
  ;; A leaf stands in the word at its tip, to sense the light there, and is drawn from its base.
  (add-option Leaf [years size kind]
    (turtle-jump (* -7 size (long years)))
    (turtle-object kind #((* size (wide years)) (* size (long years)) (* size (wide years)))
                   (tint years)))
  ;; Leaves that the sun reaches blush, and the older they are, the more they have been knocked.
  (add-rule
    (Leaf(years size kind) ? (> years 0.93) -> Leaf(years size "dead"))
    (Leaf(years size kind) ? (> (sky-light) 0.3)
      ->(1) Leaf(years size "sunlit")
      ->((* 2 years)) Leaf(years size "rubbed")
      ->((* years years)) Leaf(years size "scarred"))))
