;; Cherry in blossom: buds fork, wood thickens, and young shoots flower.
(defparameter spread 32 :range #(15 50))  ; degrees between the branches of a fork
(defparameter bloom 1.3 :range #(0 2))    ; the size of the blossom

(with-graphics
  (read-wavefront "blossom-cluster.obj")
  (read-wavefront "leaf.obj")
  (assign-texture "branching" "bark.png")
  (set-ground)
  (set-background-color "#dcebf7")
  (set-tropism #(0 -1 0) 0.03)
  (iteration-count 8)
  (set-axiom (color("#9a8888") Wood(2 0.62) Wood(4 0.46) +(6) Wood(10 0.39) -(12) Wood(10 0.37)
              4 Limb Bud(22)))
  (add-macro (Limb -> roll((gauss 90 10)) [ pitch((gauss 48 6)) Bud(26) ]))

  (add-rule (Bud(s) -> 3 Node(s) roll((gauss 90 25))
                       [ +((gauss spread 8)) Bud((* s (uniform 0.6 0.9))) ]
                       -((gauss (/ spread 2) 8)) Bud((* s 0.85))))
  (add-macro (Node(s) -> +((gauss 0 12)) Wood((/ s 3) 0.13) 2 Spur))
  (add-macro (Spur -> roll(137) [ pitch((uniform 30 100)) Bloom(0) ]))
  (add-rule (Wood(s r) -> Wood(s (* r 1.44))))
  (add-rule [(Bloom(age) ? (< age 4) -> Bloom((+ age 1))) (Bloom(age) ->)])
  (add-option Wood (turtle-set-radius r) (turtle-forward s))
  (add-option Bloom
    (turtle-object "blossom-cluster" (* bloom (uniform 0.7 1.2)))
    (turtle-object "leaf" 0.8 "#c0b070")))
