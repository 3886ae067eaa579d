;; Spruce: nested objects, where sprigs make boughs and boughs a tree.
(defparameter whorls 20 :range #(6 25))

(defn shade [] (create-color (uniform 0.88 1) (uniform 0.92 1) (uniform 0.85 1)))

;; A flat sprig of needles, grown once however often it is placed.
(setv sprig
  (l-system
    (read-wavefront "needles.obj")
    (set-tropism #(0 0 -1) 0.15)
    (set-axiom (color("#5a4430") !(0.06) 3 Pair obj("needles" 1.2)))
    (add-macro (Pair -> [ +(35) Needles ] [ -(35) Needles ] F(1.7)))
    (add-macro (Needles -> pitch((uniform 0 30)) obj("needles" (uniform 0.8 1.2))))))

;; A bough sweeps up toward its tip, and sprigs hang from its sides.
(defn bough [nodes]
  (l-system
    (add-object "sprig" sprig)
    (set-seed nodes)
    (iteration-count nodes)
    (set-axiom (color("#5a4430") Tip(nodes) obj("sprig" 0.7)))
    (add-rule (Tip(n) -> !((* 0.035 n)) F(2.9) pitch((/ -16 (+ n 1))) +((gauss 0 3))
                         Sprig(55 20) Sprig(-55 20) Sprig(0 50) Tip((- n 1))))
    (add-macro (Sprig(side droop) ->
                 [ +((gauss side 12)) pitch((gauss droop 15))
                   obj("sprig" (* (uniform 0.7 1.15) (min 1.7 (+ 0.45 (* 0.16 n)))) (shade)) ]))))

(with-graphics
  (for [n (range 1 (+ whorls 1))]
    (add-object f"bough {n}" (bough n)))
  (assign-texture "branching" "bark.png")
  (set-ground)
  (set-camera :elevation 5)
  (iteration-count whorls)
  (set-axiom (!((* 0.3 whorls)) F(2) !((* 0.21 whorls)) F(4) !((* 0.17 whorls)) F((* 1.6 whorls))
              Whorl(whorls) obj("bough 1")))

  ;; The lower a whorl is, the longer its boughs and the more they sag.
  (add-rule (Whorl(n) ? (> n 0) ->
              !((* 0.15 n)) F((+ 2.5 (* n 0.2))) 7 Bough Whorl((- n 1))))
  (add-macro (Bough -> F(0.45) roll((gauss 55 12))
                       [ pitch((gauss (+ 45 (* 15 (sqrt n))) 5))
                         obj(f"bough {n}" (uniform 0.7 1.1) (shade)) ])))
