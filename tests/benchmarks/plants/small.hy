;; A word that stays small, with context, a guard and arithmetic at every step.
(l-system
  (set-axiom (F(1.0) F(2.0) [ F(3.0) F(4.0) ] F(5.0) F(6.0)))
  (add-rule ((F(a) < F(b) ? (!= a b) -> F((/ (+ a b) 2)))
             (F(b) -> F((+ b 1)))))
  (iteration-count 5000))
