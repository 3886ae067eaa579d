;; Sunflower: phyllotaxis, or how one angle packs a head of seeds.

;; Move this by a fifth of a degree, and the seeds no longer pack.
(defparameter divergence 137.508 :range #(136 139))

(setv seeds 610  rays 55)

(defn seed-color [t]
  "From the green heart (t = 0) to the rim (t = 1), which is in flower."
  (cond (< t 0.07) "#86802e"  (< t 0.45) "#6b421c"  (< t 0.8) "#8f541a"  True "#d08c1e"))

(with-graphics
  (read-wavefront "heart-leaf.obj")
  (read-wavefront "ray-petal.obj")
  (iteration-count 16)
  (init-segments :count 16)
  (set-background-color "#bcd8ea")
  (set-axiom (color("#86a548") radius(1.8) F(10) stem(15)))

  ;; The leaves go up the stem by the same angle as the seeds go around the head.
  (add-rule ((stem(n) ? (> n 0) -> radius((+ 1.2 (* 0.04 n))) F(2.6) turn((gauss 0 0.7))
                                   [ roll((* n divergence)) leaf ] stem((- n 1)))
             (stem(n) -> F(15) 6 nod turn(7) 21 bract [ color("#4a3a14") radius(13.6) F(1) ] head)))
  (add-macro (leaf -> radius(0.4) pitch(38) 4 stalk pitch((gauss 28 8)) roll((gauss 0 22))
                      obj("heart-leaf" (gauss (min 9.5 (+ 6 (* 0.5 n))) 0.7)
                          (create-color (uniform 0.65 0.8) 0.78 0.65))))
  (add-macro (stalk -> F((uniform 1.5 (+ 2 (* 0.2 n)))) pitch(12)))
  (add-macro (nod -> pitch(-12) F(3.5)))
  (add-macro (bract -> roll(divergence) [ pitch(100) obj("heart-leaf" 6.5 "#b0c090") ]))

  ;; Organ n lies at n times the angle, and as far out as the square root of n.
  (add-option head
    (for [n (range 1 (+ seeds rays 1))]
      (setv t (if (<= n seeds) (/ n seeds) 0.85))
      (turtle-push)
      (turtle-roll (* n divergence))
      (turtle-jump (if (<= n seeds) (- 4 (* 2 t t)) 1.3))
      (turtle-pitch 90)
      (turtle-jump (* 14 (sqrt t)))
      (turtle-set-color (seed-color (* t (gauss 1 0.06))))
      (if (<= n seeds)
        (turtle-sphere (+ 0.5 (* 0.1 t)))
        (do (turtle-pitch (gauss -14 6))
            (turtle-roll (gauss 0 14))
            (turtle-object "ray-petal" (gauss 5 0.35))))
      (turtle-pop))))
