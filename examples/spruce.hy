;; Spruce: whole plants become objects, so sprigs make boughs make a tree.
(defparameter whorls 20 :range #(6 30))

(defn shade [] (create-color (uniform 0.85 1) (uniform 0.9 1) (uniform 0.8 1)))

(setv sprig
  (l-system
    (read-wavefront "needles.obj")
    (set-tropism #(0 0 -1) 0.15)
    (set-axiom (color("#5a4430") !(0.06) 3 Pair obj("needles" 1.2)))
    (add-macro (Pair -> [ +(35) Needles ] [ -(35) Needles ] F(1.6)))
    (add-macro (Needles -> pitch((uniform 0 30)) obj("needles" (uniform 0.9 1.3))))))

(defn bough [nodes]
  (l-system
    (add-object "sprig" sprig)
    (iteration-count nodes)
    (set-axiom (color("#5a4430") Tip(nodes) obj("sprig" 0.7)))
    (add-rule (Tip(n) -> !((* 0.035 n)) F(2.8) pitch((- (/ 16 (+ n 1)) ))
                         [ +((gauss 50 8)) Sprig(n) ] [ -((gauss 50 8)) Sprig(n) ] [ pitch(55) Sprig(n) ] Tip((- n 1))))
    (add-macro (Sprig(n) -> pitch((uniform 0 35)) obj("sprig" (min 1.5 (+ 0.45 (* 0.14 n))) (shade))))))

(with-graphics
  (assign-texture "branching" "bark.png")
  (set-ground)
  (for [nodes (range 1 32)] (add-object f"bough {nodes}" (bough nodes)))
  (iteration-count whorls)
  (set-axiom (!(5.5) F(2) !(4) F(4) !(3.3) F(26) Top(whorls) F(3) obj("bough 1")))
  (add-rule (Top(n) -> !((* 0.15 n)) 7 Bough(n) F((+ 3 (* n 0.15))) Top((- n 1))))
  (add-macro (Bough(n) -> F(0.45) roll((gauss 55 12))
     [ pitch((gauss (+ 50 (* 14 (sqrt n))) 5)) obj(f"bough {(ceil (* n 0.9))}" (uniform 0.8 1.15) (shade)) ])))
