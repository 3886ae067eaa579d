;; Weeping willow: each hanging whip reads its own height, and stops short of the ground.
;; Salix × sepulcralis: arching limbs on a stout bole, and curtains of narrow leaves, by a pond.
(defparameter hem 1 :range #(0.3 3))  ; metres between the curtain and the ground
(defparameter company 1)  ; 0 leaves out the bank and its reeds

;; Lengths are in metres. A whip is a chain of these strands. Each blade is cut into three leaves.
(setv strand
  (l-system
    (add-blade "leaf" :outline "round" :length 0.11 :width 0.05 :veins "palmate" :lobes 3
               :vein-angle 16 :lobe-depth 0.98 :lobe-shape "pointed" :steps #(1 1) :pixels 48
               :gloss 0.2 :color "#687c48" :underside "#98a880" :translucency 0.2)
    (set-axiom (9 Leaf))
    (add-macro (Leaf -> f(0.045) roll(144)
                        [ pitch((uniform 5 30)) f((random 0.14)) obj("leaf") ]))))

(defn shore [x] (+ 2.2 (* -0.16 x) (* 2 (sin (* 0.4 x)))))
(defn bank [u v]
  (setv x (- (* 50 u) 25))
  #(x (* 0.3 (sqrt v)) (- (shore x) (* 4 v))))

(with-graphics
  (add-object "strand" strand)
  (add-blade "reed" :outline "strap" :length 0.75 :width 0.02 :curl 50 :steps #(1 2)
             :color "#88945c")
  (add-surface "bank" bank :color "#28281c" :steps #(60 8) :gloss 0)
  (add-bark "branching" "bark.png" :color "#d0d4cc" :size 1.1 :relief 2)
  (set-height 13)
  (set-ground "#384430" :surface "water" :level 0)
  (set-sky :clouds 0.25 :horizon "woods" :blur 0.3)
  (set-camera :azimuth 0 :elevation -11.5 :look-at #(-1.3 4.9 0) :distance 21.5 :zoom 0.68)
  (set-sun :azimuth -62 :elevation 26)
  (set-seed 3)
  (set-schedule ["grow" :until-done] "thicken")
  (set-axiom (company [ obj("bank") Shore ] move(#(-2 0 0)) +(20) Wood(1 0) -(8) Wood(0.6 0)
              -(7) Wood(0.5 0) 3 Limb(62 150) 3 Limb(42 150) Bud(150 0.4)))
  (add-decomposition
    (Clump(x) -> move(#(x 0 (- (shore x) (uniform -0.3 3))))
                 Reeds((gauss (+ 1.3 (* 1.3 (noise (/ x 1.7)))) 0.25)
                       (mix "#90b098" "tan" (random 1.0))))
    (Reeds(size hue) -> 50 [ roll((random 360)) pitch(90) f((random 0.4)) pitch((gauss -80 10))
                             obj("reed" (* size (uniform 0.4 1.2)) hue) ]))
  (add-macro (Limb(lean buds) -> +((gauss 0 8)) Wood(0.6 0) roll(137)
                                 [ pitch(lean) 3 Crook((uniform 0.5 1.2)) Bud(buds 0.3) ]))
  (add-option Wood [s r] (turtle-set-radius (* r (uniform 0.88 1.12))) (turtle-forward s))

  (with-table "grow"
    ;; Limbs climb and fork until their buds are shared out, and arch over as they thin.
    (add-rule [(Bud(buds share) ? (> buds 1) ->
                 roll((gauss 100 30)) [ Shoot(share) ] roll(180) Shoot((- 1 share)))
               (Bud(buds share) -> 6 [ Aside Whip((random 3.0)) ]
                                   2 [ Aside Whip((* vigour (uniform 0.3 1))) ])])
    (add-macro (Shoot(part) -> pitch((* 58 (- 1 part))) bend-toward(#(0 -1 0) (/ 70 (+ buds 2)))
                               2 Crook((* 0.15 (** buds 0.42) (- 1.05 part)))
                               Bud((* buds part) (uniform 0.1 0.5))))
    (add-macro (Crook(s) -> Wood(s 0) +((gauss 0 12))))
    (add-macro (Aside -> f((uniform -0.4 0.3)) roll((random 360)) pitch(50)))

    ;; Neighbours are alike in vigour and hue, so the whips hang in locks. Gusts sway the locks.
    (add-macro (vigour -> (+ 10 (* 20 (noise (* 0.42 (turtle-position)))))))
    (add-macro (hue -> (mix "#b0b8a0" "#fff8d8" (/ vigour 16))))
    (add-macro (breeze -> (+ 0.06 (* 0.25 (noise (* 0.3 (turtle-position)))))))
    (add-rule [(Whip(n) ? (and (> n 0) (> (. (turtle-position) y) (+ hem (random 1.2)))) ->
                 bend-toward(#(breeze -1 0) (uniform 35 60)) roll((random 360))
                 obj("strand" (uniform 0.85 1.1) hue) f(0.4) Whip((- n 1)))
               (Whip(n) -> Tip)]))

  ;; Wood is as thick as the whips that hang from it need. The reeds come last, to save drawing.
  (with-table "thicken"
    (add-rule (Shore -> 600 [ Clump((uniform -14 12)) ]))
    (add-rule (Wood(s r) -> Wood(s (* 0.0023 (** (count-above Tip) 0.58)))))))
