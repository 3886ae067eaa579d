;; Chance adds a fifth to the word in each step, so the limit is some ninety steps away.
(l-system
  (iteration-count 600)
  (set-axiom (9 A(1)))
  (add-rule (A(x) ? (< (random 1.0) 0.2) -> A(x) A((+ x 1)))))
