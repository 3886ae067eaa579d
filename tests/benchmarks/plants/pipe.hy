;; Context and a drawing function: 14 steps of forking, then 14 in which limbs sum their children.
(setv down (create-point 0 -1 0))

(l-system
  (set-axiom (limb(:bud 1.0)))
  (add-macro (grown -> (>= *iterations-so-far* 14)))
  (add-rule
    ((limb(kind area) > [ limb(_ left) * ] [ limb(_ right) * ] ? grown -> limb(kind (+ left right)))
     (limb(kind area) ? grown -> limb(kind area))
     (limb(kind area) ? (= kind :bud)
       -> limb(:wood area) \(137.5) [ +(20) limb(:bud 1.0) ] [ -(20) limb(:bud 1.0) ])))
  (add-option limb
    (turtle-set-surface area)
    (turtle-tropism 80.0 down 0.3))
  (iteration-count 28))
