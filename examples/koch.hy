;; Koch island: rules as strings, spelt as in the book.

(defparameter steps 3 :range #(0 4))

(with-graphics
  (iteration-count steps)
  (set-angle 90)
  (set-background-color "#2c6e91")

  ;; In a string, every letter is a symbol and needs no spaces around it.
  ;; Each step puts a cape and a bay of equal area on every side of a square.
  (set-axiom "{F-F-F-F}")
  (add-rule "F -> F-F+F+FF-F-F+F")

  ;; Each F draws a stretch of beach, and marks a corner of the polygon between { and }.
  (add-option F
    (turtle-set-color "#f3e2b0")
    (turtle-set-radius 2.2)
    (turtle-forward)
    (turtle-dot)
    (turtle-set-color "#6fa857")))
