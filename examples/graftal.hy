;; Binary graftal: options say what each symbol draws.

;; Set right to 45 for a symmetric tree.
(defparameter left 45 :range #(0 90))
(defparameter right 90 :range #(0 120))

(with-graphics
  (read-wavefront "leaf.obj")
  (iteration-count 6)

  ;; The rules only rewrite: 0, then 1[0]0, then 11[1[0]0]1[0]0, and so on.
  (set-axiom "!(11) 0")
  (add-rule "1 -> 11")
  (add-rule "0 -> 1[0]0")

  ;; An option is any Hy code. A 1 is a line, and a 0 is a line that ends in a leaf.
  (add-option "1" (turtle-forward))
  (add-option "0"
    (turtle-forward)
    (turtle-object "leaf" (uniform 9 12) (create-color (uniform 0.7 0.95) 0.85 0.7)))

  ;; Even the brackets can be redefined: [ also turns left, and ] also turns right.
  (add-option "["
    (turtle-set-radius (* 0.68 (turtle-radius)))
    (turtle-push)
    (turtle-turn (- left)))
  (add-option "]"
    (turtle-pop)
    (turtle-turn right)))
