;; Branches within branches, and a signal that needs context at every depth.
(defparameter depth 100000)

(l-system
  (set-axiom (S depth open depth pop))
  (add-macro (open -> push +(1) F))
  (add-rule (S < F > [ F * ] -> S))
  (iteration-count 10))
