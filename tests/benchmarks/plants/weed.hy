;; Edge and node rewriting with no parameters: figure 1.24e of The Algorithmic Beauty of Plants.
(l-system
  (set-axiom "X")
  (add-rule "X -> F[+X][-X]FX" "F -> FF")
  (set-angle 25.7)
  (iteration-count 11))
