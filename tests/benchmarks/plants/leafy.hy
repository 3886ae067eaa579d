;; Guards, weighted alternatives, random arguments, and over 100,000 leaves.
(l-system
  (read-wavefront "leaf.obj")
  (set-axiom (bud(100.0)))
  (add-macro (leaf -> [ &((uniform 30 80)) obj("leaf" (gauss 1 0.1)) ]))
  (add-macro (twig -> bud((* size (uniform 0.7 0.9)))))
  (add-rule (bud(size) ? (and (> size 0.1) (< (random 1.0) 0.98))
              ->(0.8) F(size) leaf \((random 360)) [ +((gauss 30 5)) twig ] twig
              ->(0.2) F(size) leaf twig))
  (iteration-count 21))
