;; Arithmetic on parameters, after Honda's trees.
(l-system
  (set-axiom (apex(100.0 10.0)))
  (add-macro (shoot(ratio) -> apex((* length ratio) (* girth 0.707))))
  (add-rule (apex(length girth) -> !(girth) F(length) [ &(45) shoot(0.6) ] \(137.5) shoot(0.9)))
  (iteration-count 17))
