;; Hedge and topiary: one wild shrub, trained and clipped by three hulls.
(setv shades {"hedge" 0.9  "ball" 0.82  "cone" 0.7})

(with-graphics
  (read-wavefront "leaf.obj")
  (assign-texture "branching" "bark.png")
  (set-ground)
  (set-camera :azimuth 28 :elevation 15)
  (add-hull "hedge" (hull-box #(-42 0.5 20) #(42 18 35)))
  (add-hull "ball" (hull-sphere #(-32 48 -8) 14))
  (add-hull "cone" (hull-cone #(10 4 -14) 18 #(10 66 -14)) (hull-plane #(0 4 0) #(0 1 0)))
  (iteration-count 6)
  (set-axiom ([ move(#(-36 0 27)) 7 Shrub ]
              [ move(#(-32 0 -8)) !(2.2) F(2) !(1.4) F(30) !(1.2) F(16) 36 Shoot("ball") ]
              [ move(#(10 0 -14)) !(1.2) F(5) 30 Rung(0.6) !(0.3) 44 Rung(0.7) ]))
  (add-macro (Shrub -> [ !(0.7) F(4) 8 Shoot("hedge") F(9) 8 Shoot("hedge") ] +(90) f(12) -(90)))
  (add-macro (Rung(s) -> F(s) Shoot("cone")))

  ;; A shoot that reaches its hull glances off, so that the shape fills right into its corners.
  (add-macro (Shoot(hull) -> roll(137)
                             [ hull-reflect(hull 0.1) pitch((uniform 30 150))
                               Bud(6.5 hull (get shades hull)) ]))

  ;; The last twigs are cut where they meet it, with every leaf beyond.
  (add-rule [(Bud(s hull shade) ? (> s 3) ->
               !((* s 0.01)) F((/ s 2)) 2 Leaf F((/ s 2)) 2 Leaf roll(90) Fork(25) Fork(-25))
             (Bud(s hull shade) -> hull-cut(hull) F(1.5) 3 Leaf F(1.5) 3 Leaf)])
  (add-macro (Fork(angle) -> [ +((gauss angle 10)) Bud((* s 0.85) hull shade) ]))
  (add-macro (Leaf -> [ roll((random 360)) pitch((uniform 40 110))
                        obj("leaf" (uniform 0.45 0.65)
                            (create-color (* shade (uniform 0.75 1.1)) shade 0.7)) ])))
