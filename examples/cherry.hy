;; Cherry in blossom: buds fork, wood thickens, and every shoot flowers.
(defparameter spread 34 :range #(15 60))   ; degrees between a side shoot and its parent
(defparameter bloom 1.25 :range #(0.5 2))  ; the size of the blossom

(with-graphics
  (read-wavefront "blossom-cluster.obj")
  (read-wavefront "leaf.obj")
  (assign-texture "branching" "bark.png")
  (set-background-color "#24365a")
  (set-ground "#54765a")
  (set-camera :elevation 0)
  (set-tropism #(0 1 0) (fn [p] (/ (- 72 p.y) 400)))  ; low branches rise, high ones spread
  (iteration-count 8)
  (set-axiom (color("#b8a4a4") Trunk 4 Limb(72) 3 Limb(34)))

  ;; Each year a bud grows a shoot and forks, and all the wood gets longer and thicker.
  (add-rule (Bud -> 3 Node flip roll((gauss 0 35)) [ +(spread) Bud ] -((/ spread 2)) Bud))
  (add-rule (Wood(s r) -> Wood((* s 1.2) (* r 1.53))))
  (add-option Wood (turtle-set-radius r) (turtle-forward s))

  (add-macro (Trunk -> Wood(0.5 0.34) Wood(1 0.26) +(12) Wood(2.5 0.21) -(18) Wood(2.5 0.19)))
  (add-macro (Limb(lean) -> Wood(0.4 0.15) roll(100) [ pitch(lean) Bud ]))
  (add-macro (Node -> +((gauss 0 10)) pitch((gauss 0 7)) Wood((uniform 1.5 3.5) 0.12)
                      Spur("leaf" 0.9) 2 Spur("blossom-cluster" (* bloom (uniform 0.7 1.3)))))
  (add-macro (Spur(name size) -> [ roll((random 360)) pitch((uniform 30 100)) obj(name size) ])))
