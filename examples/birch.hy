;; Silver birch: tropism lifts the stiff limbs and lets thin twigs hang.
;; Betula pendula: slim white stems, steep limbs in a 2/5 spiral, and an airy veil of small leaves.
(defparameter weep 0.003 :range #(0.0015 0.006))  ; how far thin wood gives way to its weight
(defparameter company 1)  ; 0 leaves out all trees but one

;; Lengths are in metres. The crown is widest low down. Wood whitens with age, then greys again.
(setv reach (curve [4 9] [7 12] [11 11] [14 7] [17 3])
      bark-tint (curve [0.04 "#50403c"] [0.07 "#c8c0b8"] [0.16 "#e8e8e4"] [0.2 "#a8a49c"]))

(with-graphics
  (add-blade "leaf" :like "birch" :length 0.062 :stalk 0 :steps #(1 1) :pixels 48 :color "#c0b060")
  (add-bark "branching" "birch-bark.png" :size 1.4)
  (add-bark "cork" "bark.png" :size 0.3)
  (set-height 18)
  (set-ground "#84804c" :surface "meadow")
  (set-sky :clouds 0.3 :blur 0.3)
  (set-camera :azimuth 0 :elevation -15 :look-at #(-0.6 6 0) :distance 17.5 :zoom 0.6)
  (set-sun :azimuth -65 :elevation 24)
  (set-seed 4)
  (iteration-count 75)
  (set-axiom (Stem(-3.4 6 4 1)
              company [ Stem(-3.6 6 -13 0.8) Stem(3 0 4 0.9) Stem(8 -7 -3 0.95)
                        Stem(-0.5 -11 -3 0.9) Stem(-11 -9 3 0.8) ]))
  (add-macro (Stem(x z lean size) -> [ move(#(x 0 z)) +(lean) scale-by(size) Trunk(0) ]))

  ;; After each piece of wood the turtle bends: up if the wood is thick, and down if it is thin.
  (add-option Wood [s r]
    (turtle-set-radius r)
    (turtle-set-color (mix (bark-tint r) "#605850" (random 0.2)))
    (turtle-turn (gauss 0 (if (> r 0.06) 4 15)))
    (turtle-tropism s #(0 -1 0) (- (/ weep r) 0.11)))

  ;; Each trunk has shed its lowest limbs, and keeps a stub of some.
  (add-rule [(Trunk(y) ? (< y 3) -> Cracks((int (* 60 (exp (* -1.2 y))))) Bole Trunk((+ y 0.4)))
             (Trunk(y) ? (< y 4) -> Bole Stub Trunk((+ y 0.4)))
             (Trunk(y) ? (< y 16.5) ->
               Bole [ pitch((gauss 44 8)) Limb((* (reach y) (uniform 0.5 1.2)) (random 1.0)) ]
               Trunk((+ y 0.4)))
             (Trunk(y) -> 3 [ roll((random 360)) pitch(20) Limb(5 1) ])])
  (add-macro (Bole -> Wood(0.4 girth) roll((gauss 144 15))))
  (add-macro (girth -> (- 0.2 (* 0.011 y))))
  (add-macro (Stub -> [ pitch(55) 2 Wood((random 0.3) 0.014) 3 Wood((random 0.25) 0.007) ]))

  ;; Old bark splits, and black cork fills the cracks.
  (add-macro (Cracks(count) -> count Crack))
  (add-macro (Crack -> [ roll((random 360)) f((random 0.4)) pitch(90) f((- girth 0.012)) pitch(-90)
                         use-bark("cork") color("#807c78") radius(0) F((uniform 0.05 0.2))
                         radius((uniform 0.02 0.036)) F((uniform 0.05 0.2)) radius(0) F(0.01) ]))

  ;; A limb has n nodes to go. Only the outer ones branch, and every tip ends in a hanging twig.
  (add-rule [(Limb(n hue) ? (> n 9) -> Node Limb((- n 1) hue))
             (Limb(n hue) ? (> n 1) ->
               Node [ pitch(50) Limb((* n 0.64) (gauss hue 0.15)) ] Limb((- n 1) hue))
             (Limb(n hue) -> Twig((* 4.5 (** (random 1.0) 2)) hue))])
  (add-macro (Node -> Wood((+ 0.2 (* 0.025 n)) (+ 0.005 (* 0.0003 n n))) roll(137)))

  ;; Autumn comes limb by limb, so the leaves of a twig share a hue.
  (add-rule (Twig(n hue) ? (> n 0) -> Wood(0.3 0.003) 13 Leaf Twig((- n 1) hue)))
  (add-macro (Leaf -> roll(137)
                      [ f((uniform -0.3 0)) pitch((uniform -100 -40)) f((uniform 0.02 0.16))
                        pitch((uniform 0 60))
                        obj("leaf" (uniform 0.55 1.15) (mix "#a0b878" "#ffe090" hue)) ])))
