;; Fern: a growing tip whose parameters shape the whole frond.

(defparameter fronds 26 :range #(1 40))
(defparameter arch 3.0 :range #(0 5))

(setv pairs 24)  ; of leaflets on a frond

(defn outline [t]
  "A frond's width, from its foot (t = 0) to its tip (t = 1)."
  (+ 0.1 (sin (* pi (** (+ 0.12 (* 0.88 t)) 0.65)))))

(defn green [age]
  "Young fronds are yellower than old ones."
  (create-color (- 0.92 (* 0.3 age)) (- 0.92 (* 0.2 age)) (uniform 0.55 0.75)))

(with-graphics
  (read-wavefront "fern-leaf.obj")
  (iteration-count (+ fronds pairs))
  (set-camera :elevation 38)
  (set-axiom (color("#7a8a3a") crown(fronds)))

  ;; Each step, the crown starts a frond. The first are the oldest, and lean out the most.
  (add-rule (crown(n) ? (> n 0) -> [ frond((/ n fronds)) ] roll(137.5) crown((- n 1))))
  (add-macro (frond(age) -> pitch((gauss (+ 8 (* 48 age)) 2)) radius(0.45) F(7) pitch(3) F(7)
                            roll((gauss 0 12)) tip(0 age (uniform 0.85 1.1) (gauss 0 0.6))))

  ;; The tip counts the pairs of leaflets that it leaves behind, and the count sets their size.
  (add-rule (tip(n age size sway) ? (< n pairs)
             -> radius((* 0.35 (- 1.1 t))) pitch((* arch (+ 0.35 (* 1.6 t t)))) turn(sway)
                leaflet(1) leaflet(-1) tip((+ n 1) age size sway)))
  (add-macro (t -> (/ n pairs)))
  (add-macro (leaflet(side)
              -> F((* size (- 2.8 (* 2 t))))
                 [ turn((* side (gauss (- 85 (* 35 t t)) 2))) pitch((gauss 0 5)) roll((* side 6))
                   obj("fern-leaf" (* 3.9 size (outline t)) (green age)) ])))
