;; Clipped hedge and topiary: one wild shrub, cut to shape by hulls.
(with-graphics
  (read-wavefront "leaf.obj")
  (set-ground)
  (set-camera :azimuth 28 :elevation 18)
  (add-hull "hedge" (hull-box #(-45 0 -10) #(45 26 10)))
  (add-hull "ball" (hull-sphere #(0 52 0) 15))
  (iteration-count 7)
  (set-axiom (color("#54402c")
     [ move(#(-48 1 0)) hull-cut("hedge") move(#(-40 1 0)) 9 Shrub ]
     [ !(1.2) F(50) hull-cut("ball") 40 Spoke ]))
  (add-macro (Shrub -> [ !(0.6) F(5) 8 Spoke F(12) 8 Spoke ] +(90) f(10) -(90)))
  (add-macro (Spoke -> roll(137) [ pitch((degrees (acos (uniform -1 1)))) Bud(4.5) ]))
  (add-rule (Bud(s) -> !((* s 0.03)) F(s) 3 Leaf roll(90) [ +((gauss 25 10)) Bud((* s 0.85)) ] -((gauss 25 10)) Bud((* s 0.85))))
  (add-macro (Leaf -> [ roll((random 360)) pitch(60) obj("leaf" 0.7 "#a0b890") ])))
