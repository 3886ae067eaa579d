;; Umbrella thorn: shoots level off as they near a ceiling, which spreads the crown flat.
;; Vachellia tortilis: bare limbs fan out from a low fork to a thin mat of tiny, feathery leaves.
(defparameter dome 0.011 :range #(0 0.04))  ; how fast the ceiling falls toward the rim
(defparameter company 1)  ; 0 leaves out the far trees

;; Lengths are in metres. Each limb has a ceiling of its own, so that the crown has tiers.
(defn headroom [top p]
  (setv way (- top p))
  (- way.y (* dome (+ (* way.x way.x) (* way.z way.z)))))

(setv sprig
  (l-system
    (add-blade "leaf" :like "fern" :length 0.07 :width 0.035 :lobes 6 :lobe-depth 0.5
               :steps #(1 1) :pixels 48 :color "#607054" :translucency 0.2)
    (set-axiom (4 Twig))
    (add-macro (Twig -> roll(95) [ pitch((uniform 45 95)) f((random 0.26)) upright 9 Leaf ]))
    (add-macro (Leaf -> roll(137) [ pitch((uniform 50 110)) f((random 0.1)) obj("leaf") ]))))

(with-graphics
  (add-object "sprig" sprig)
  (add-bark "branching" "bark.png" :color "#b8b8b4" :size 0.6 :relief 2)
  (set-height 8)
  (set-ground "#a89860" :surface "meadow" :cover 0.7)
  (set-sky :clouds 0.4 :horizon "hills" :blur 0.3)
  (set-sun :azimuth -55 :elevation 17)
  (set-camera :elevation -8.5 :look-at #(0 5.2 0) :distance 29 :zoom 1.02)
  (set-seed 6)
  (set-schedule ["grow" :until-done] "thicken")
  (set-axiom (Tree(0 0 1 9) company [ Tree(16 -55 1.7 4) Tree(-27 -95 1.8 3.6) ]))
  (add-macro (Tree(x z size reach) ->
               [ move(#(x 0 z)) scale-by(size) roll((* 9 x)) +(8) 2 Wood(0.35 0) -(12) 2 Wood(0.3 0)
                 [ +(36) Fork((* 1.05 reach) (create-point x 7 z)) ] -(6) 2 Wood(0.3 0)
                 [ -(24) Fork(reach (create-point x 6.8 z)) ]
                 Fork((* 0.9 reach) (create-point x 7.4 z)) ]))
  (add-macro (Fork(reach top) -> 3 Wood(0.3 0) [ pitch(32) Bud(reach top) ]
                                 pitch(-26) Bud(reach top)))
  (add-option Wood [s r] (turtle-set-radius (* r (uniform 0.95 1.05))) (turtle-forward s))
  (add-option Sprig [] (turtle-object "sprig" (uniform 0.8 1.2)))

  ;; Only the twigs that reach the ceiling come into leaf. Those below it stay as dry spurs.
  (with-table "grow"
    (add-rule [(Bud(reach top) ? (> reach 0.42) ->
                 Aim 2 Zigzag Spur 2 Zigzag flip roll((gauss (* 180 (random 2)) 25))
                 [ +((gauss 44 8)) Bud((* reach (uniform 0.58 0.76)) (+ top #(0 tier 0))) ]
                 -(20) Bud((* reach 0.77) top))
               (Bud(reach top) ? (< room 0.8) -> Wood(0.15 0) upright Sprig)
               (Bud(reach top) -> Wood(0.3 0))])
    (add-macro (room -> (headroom top (turtle-position))))
    (add-macro (tier -> (gauss 0 (* 0.022 reach))))
    (add-macro (Spur -> [ roll((random 360)) +(55) Twig((* reach (random 0.17))) ]))
    (add-rule (Twig(s) ? (> s 0.15) -> Wood((* 0.35 s) 0) roll(137) [ +(45) Twig((* 0.6 s)) ]
                                       -(20) Twig((* 0.75 s))))
    (add-macro (Zigzag -> +((gauss 0 11)) pitch((gauss 0 7)) Wood((* reach 0.06) 0)))

    ;; A shoot aims to use up its headroom a little before it runs out of reach.
    (add-macro (slope -> (min 0.72 (/ room (* 0.75 reach)))))
    (add-macro (Aim -> bend-toward(#(0 1 0) (* 60 (- slope (. (turtle-heading) y)))))))

  ;; Wood is as thick as the sprigs that it carries need.
  (with-table "thicken"
    (add-rule (Wood(s r) -> Wood(s (* 0.0022 (** (+ 1 (count-above Sprig)) 0.57)))))))
