;; Hedge and topiary: one wild shrub, trained and clipped by three hulls.
(defn green [] (create-color (uniform 0.6 0.95) (uniform 0.75 0.95) 0.6))
(with-graphics
  (read-wavefront "leaf.obj")
  (set-ground)
  (set-camera :azimuth 20 :elevation 14)
  (add-hull "hedge" (hull-box #(-45 1 14) #(45 21 30)))
  (add-hull "ball" (hull-sphere #(-28 54 -8) 16))
  (add-hull "cone" (hull-cone #(16 4 -12) 20 #(16 78 -12)) (hull-plane #(0 4 0) #(0 1 0)))
  (iteration-count 7)
  (set-axiom (color("#54502c")
     [ move(#(-38 0 22)) 7 Shrub ]
     [ move(#(-28 0 -8)) !(1.8) F(3) !(1.3) F(51) 44 Spoke("ball") ]
     [ move(#(16 0 -12)) !(1.5) F(6) 52 Rung ]))
  (add-macro (Shrub -> [ !(0.8) F(6) 8 Spoke("hedge") F(9) 8 Spoke("hedge") ] +(90) f(12.6) -(90)))
  (add-macro (Rung -> F(1) Spoke("cone")))
  (add-macro (Spoke(hull) -> roll(137) [ hull-reflect(hull 0.3) pitch((uniform 20 160)) Bud(7 hull) ]))
  (add-rule [(Bud(s hull) ? (> s 3.2) -> !((* s 0.02)) F(s) roll(90) [ +((gauss 25 10)) Bud((* s 0.85) hull) ] -((gauss 25 10)) Bud((* s 0.85) hull))
   (Bud(s hull) -> hull-cut(hull) 3 Leaf F(1.5) 3 Leaf F(1.5) 3 Leaf)])
  (add-macro (Leaf -> [ roll((random 360)) pitch((uniform 40 110)) obj("leaf" (uniform 0.5 0.8) (green)) ])))
