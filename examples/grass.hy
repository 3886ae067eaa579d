;; Grass in the wind: a tropism that varies with noise.

(defparameter wind 1.0 :range #(-2 2))

(defn gust [place]
  "Where the air and gravity together pull. Noise is smooth, so neighbours lean together."
  (create-point (* wind (+ 1 (* 1.3 (noise (/ place 35))))) -0.6 (* 0.6 (noise (/ place 20)))))

(defn green [t dry]
  "Dark at the root (t = 0) and sunlit at the tip. A dry blade is straw."
  (create-color (+ 0.32 (* 0.28 t) (* 0.3 dry)) (+ 0.55 (* 0.25 t)) (+ 0.15 (* 0.2 (+ t dry)))))

(with-graphics
  (iteration-count 17)
  (init-segments :count 4)
  (set-ground "#7d9450")
  (set-camera :elevation 10)
  (set-axiom (150 tuft))

  ;; After every segment, the turtle bends toward the gust at its position.
  (set-tropism gust 0.19)

  ;; Tufts are strewn over a disc, the most vigorous in the middle.
  (add-rule (tuft -> plant((sqrt (random 1.0)))))
  (add-rule (plant(r) -> [ aside((* 44 r)) 18 shoot((- 1.1 (* 0.75 (** r 4)))) ]))
  (add-macro (aside(distance) -> roll((random 360)) pitch(90) f(distance) upright))
  (add-macro (lean(most) -> aside((random 4.0)) pitch((uniform 0 most))))

  ;; Most shoots become a blade, and a few a stalk with an ear.
  (add-rule (shoot(vigour)
             ->(36) [ lean(38) blade(0 (* vigour (uniform 2.5 7.5)) (** (random 1.0) 5)) ]
             ->(vigour) [ lean(14) color("#b3b562") radius(0.16)
                          6 F((* (sqrt vigour) (uniform 7 14))) ear(14) ]))
  (add-rule (blade(t step dry) ? (< t 1) -> color((green t dry)) radius((* 0.38 (- 1 (* t t))))
                                            F(step) blade((+ t 0.15) step dry)))
  (add-rule (ear(n) ? (> n 0) -> F(1) 3 grain ear((- n 1))))
  (add-macro (grain -> roll(137.5) [ pitch(24) color("#dcc88c") radius(0.26) F(1)
                                     radius(0.03) F((+ 1 (* 0.12 n))) ])))
