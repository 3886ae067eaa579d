;; Scots pine: wood changes its bark as it thickens, from orange flakes to grey plates.
;; Pinus sylvestris: a tall bole that sheds its limbs, under level plates of blue-green needles.
(defparameter bole 10 :range #(7 13))  ; metres of bare trunk
(defparameter company 1)  ; 0 leaves out all trees but one

(setv reach (curve [0 0.6] [0.3 1] [0.7 0.9] [1 0.5])  ; of limbs, from the crown's base to its top
      bark-tint (curve [0.015 "#888880"] [0.07 "#fff0d8"] [0.2 "#f8e8d8"] [0.32 "#a0a8ac"]))

;; Lengths are in metres. Only the last two years of a shoot keep their needles.
(setv tuft
  (l-system
    (add-blade "needle" :outline "strap" :length 0.15 :width 0.019 :veins None :steps #(1 1)
               :pixels 32 :color (curve [0 "#344428"] [1 "#4c6848"]) :translucency 0.1 :gloss 0.2)
    (set-axiom (5 [ roll((random 360)) pitch((random 85)) f((random 0.16)) 10 Needle ]))
    (add-macro (Needle -> f(0.011) roll(137.5) [ pitch((uniform 20 60)) obj("needle") ]))))

(with-graphics
  (add-object "tuft" tuft)
  (add-bark "plates" "pine-bark.jpg" :size 0.7 :relief 2)
  (add-bark "flakes" "pine-bark.jpg" :size 0.35 :color "#f0e8d8")
  (add-bark "dead" "bark.png")
  (set-height 20)
  (set-ground "#7c7448" :surface "meadow")
  (set-sky :clouds 0.3 :horizon "woods" :blur 0.3)
  (set-sun :azimuth -60 :elevation 19)
  (set-camera :azimuth 0 :elevation -13 :look-at #(-2.5 10.2 0) :distance 39 :zoom 0.83)
  (set-seed 4)
  (set-schedule ["grow" :until-done] "thicken")
  (set-axiom (Tree(1 0 1 220) company [ Tree(-8 -6 0.95 130) Tree(-4 -24 1 80)
                                        Tree(-17.5 -22 0.95 70) Tree(11.5 -26 0.9 70) ]))
  (add-macro (Tree(x z size buds) ->
               [ move(#(x 0 z)) scale-by(size) roll((random 360)) +(7) Trunk(0 buds) ]))
  (add-option Tuft [] (turtle-object "tuft" (uniform 0.6 1.5)))
  (add-option Wood [s r]
    (turtle-use-bark (if (> r 0.24) "plates" "flakes"))
    (turtle-set-color (mix (bark-tint r) "#708088" (random 0.25)))
    (turtle-set-radius (* r (uniform 0.94 1.06)))
    (turtle-forward s))

  (with-table "grow"
    (add-rule [(Trunk(y buds) ? (< y (* 0.5 bole)) -> Rise(6) Trunk((+ y 0.5) buds))
               (Trunk(y buds) ? (< y bole) -> Rise(6) [ Dead Snag((* y (- (random 0.7) 0.3))) ]
                                              Trunk((+ y 0.5) buds))
               (Trunk(y buds) ? (< y 18) -> 2 Rise(10) Limb((/ (- y bole) (- 18 bole)))
                                            Trunk((+ y 0.9) buds))
               (Trunk(y buds) -> 3 Limb(1) Bud(20 0.5))])
    (add-macro (Rise(bend) -> +((gauss 0 bend)) bend-toward(#(0 1 0) (* 0.3 bend)) Wood(0.45 0)))
    (add-macro (Limb(up) -> roll(137) [ pitch((- 95 (* 35 up))) 3 Crook((* 0.45 (reach up)))
                                        Bud((* buds (reach up) (uniform 0.3 1.3)) 0.3) ]))
    (add-macro (Crook(s) -> +((gauss 0 15)) pitch((gauss 0 6)) Wood(s 0)))

    ;; The limbs that the crown has shaded out linger as grey snags.
    (add-macro (Dead -> roll(137) use-bark("dead") pitch((gauss 98 14))))
    (add-rule (Snag(left) ? (> left 0.2) ->
                radius((+ 0.012 (* 0.012 left))) F(0.35) roll((random 360)) +(22)
                [ -(55) Snag((* left (random 0.5))) ] Snag((- left 0.45))))

    ;; Limbs fork to the left or the right, and their last shoots turn up to the light.
    (add-rule [(Bud(buds share) ? (> buds 1.2) -> flip roll((gauss (* 180 (random 2)) 12))
                                                  [ Shoot(share) ] roll(180) Shoot((- 1 share)))
               (Bud(buds share) -> bend-toward(#(0 1 0) 35) Wood(0.15 0) upright Tuft)])
    (add-macro (Shoot(part) -> +((* 70 (- 1 part))) 2 Crook((* 0.145 (** buds 0.38) (- 1.1 part)))
                               Bud((* buds part) (uniform 0.1 0.5)))))

  ;; Wood is as thick as its tufts need. The bole also keeps the wood that fed its lost limbs.
  (with-table "thicken"
    (add-macro (lost -> (max 0 (- bole (. (turtle-position) y)))))
    (add-rule (Wood(s r) -> Wood(s (+ (* 0.0055 (** (count-above Tuft) 0.48)) (* 0.012 lost)))))))
