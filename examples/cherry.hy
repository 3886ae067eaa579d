;; Cherry in blossom: buds that fork, with flowers and leaves from OBJ files.
(defparameter spread 34 :range #(15 55))  ; degrees between a branch and its parent

(with-graphics
  (read-wavefront "blossom.obj")
  (read-wavefront "leaf.obj")
  (assign-texture "branching" "bark.png")
  (set-ground)
  (iteration-count 8)
  (set-axiom (color("#8a7470") Wood(10 1.5) Bud(24)))

  ;; A bud grows a crooked shoot, and forks. Each year the wood thickens.
  (add-rule (Bud(s) -> 3 Node(s)
                       [ roll(137) pitch((gauss spread 6)) Bud((* s (uniform 0.65 0.85))) ]
                       roll((gauss 317 20)) pitch((gauss (* 0.6 spread) 6)) Bud((* s 0.85))))
  (add-macro (Node(s) -> turn((gauss 0 9)) Wood((/ s 3) 0.15) roll(137) [ Spur(0) ] roll(137) [ Spur(0) ]))
  (add-rule (Wood(s r) -> Wood(s (* r 1.45))))
  (add-option Wood (turtle-set-radius r) (turtle-forward s))
  (add-rule [(Spur(age) ? (< age 3) -> Spur((+ age 1))) (Spur(age) ->)])
  (add-option Spur
    (turtle-pitch 70)
    (turtle-object "leaf" 0.8 "#c0b070")
    (for [_ (range 4)]
      (turtle-push) (turtle-roll (random 360)) (turtle-pitch (random 90)) (turtle-jump 1.5)
      (turtle-object "blossom" (uniform 0.6 0.9)) (turtle-pop))))
