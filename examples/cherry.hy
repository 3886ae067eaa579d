;; Cherry in blossom: buds fork, wood thickens, and young shoots flower.
(defparameter spread 40 :range #(15 60))  ; degrees between a side shoot and its parent
(defparameter bloom 1.3 :range #(0 2))    ; the size of the blossom

(with-graphics
  (read-wavefront "blossom-cluster.obj")
  (read-wavefront "leaf.obj")
  (assign-texture "branching" "bark.png")
  (set-ground)
  (set-camera :elevation 5)
  (set-background-color "#cfe4f7")
  (iteration-count 8)
  (set-axiom (color("#b0a0a0") Wood(0.6 0.33) Wood(1.2 0.25) +(10) Wood(3 0.2) -(16) Wood(3 0.18)
              3 Limb(58) Wood(1.5 0.14) 3 Limb(30)))
  (add-macro (Limb(lean) -> Wood(0.6 0.15) roll(130) [ pitch((gauss lean 5)) Bud ]))

  (add-rule (Bud -> 3 Node flip roll((gauss 0 50))
                       [ +((gauss spread 8)) Bud ] -((gauss (/ spread 2) 8)) Bud))
  (add-macro (Node -> +((gauss 0 10)) pitch((gauss 0 8)) Wood((uniform 1.5 3.5) 0.13) 2 Spur))
  (add-macro (Spur -> [ roll((random 360)) pitch((uniform 30 100)) Bloom(0) ]))
  (add-rule (Wood(s r) -> Wood((* s 1.16) (* r 1.52))))
  (add-rule [(Bloom(age) ? (< age 4) -> Bloom((+ age 1))) (Bloom(age) ->)])
  (add-option Wood (turtle-set-radius r) (turtle-forward s))
  (add-option Bloom
    (turtle-object "blossom-cluster" (* bloom (uniform 0.7 1.2)))
    (turtle-object "leaf" 0.8 "#c0b070")))
