;; Hilbert curve: a line that fills a cube, coloured by a parameter.

(import colorsys [hsv-to-rgb])

(defparameter order 3 :range #(1 4))
(defparameter thickness 1.8 :range #(0.5 4.5))

(with-graphics
  (iteration-count order)
  (set-angle 90)
  (set-camera :azimuth 32 :elevation 26)
  (init-segments :count 12)
  (set-axiom (radius(thickness) cube(0)))

  ;; A cube becomes eight, joined by seven lines. ^ and & pitch, / and \ roll, + and - turn.
  (add-rule (cube(n) -> ^ / part(0) F ^ / part(1) F part(2) - F ^ \ \ part(3) F part(4)
                        & F + \ \ part(5) F part(6) - F \ part(7) - \ ))

  ;; Each part adds an octal digit to n, so n counts the cubes along the curve.
  (add-macro (part(digit) -> cube((+ (* 8 n) digit))))

  (add-option cube
    (setv along (/ n (** 8 *total-iterations*)))
    (turtle-set-color (hsv-to-rgb (* 0.8 along) 0.68 0.95))))
