;; Linden: a self-organising tree, whose buds compete for light and whose failing limbs are shed.
;; Tilia cordata in July: a tall dome of arching limbs, flat sprays, pale bracts, suckers below.
(defparameter dominance 0.25 :range #(0 1))  ; from a broad crown to a conifer's single leader
(defparameter years 11 :range #(4 13))

(setv spray  ; Lengths are in decimetres. Leaves lie in two ranks, and bracts hang between them.
  (l-system
    (add-blade "leaf" :like "heart" :length 1.2 :width 1.1 :stalk 0
               :color "#445c2c" :gloss 0.3 :translucency 0.25 :steps #(1 1))
    (add-blade "bract" :outline "strap" :width 0.3 :length 1.2 :color "#98a860" :steps #(1 1))
    (set-axiom ([ +(55) Twig ] f(0.6) [ -(55) Twig ] f(0.6) Leaf(70) Leaf(-70) Twig
                pitch(60) obj("bract")))
    (add-macro (Twig -> Leaf(60) Leaf(-60) Leaf(50) Leaf(-20)))
    (add-macro (Leaf(side) -> f(0.75) [ +(side) pitch((gauss 25 35)) f(0.3) obj("leaf") ]))))

(with-graphics
  (add-object "spray" spray)
  (add-blade "leaf" :like "heart" :length 3.5 :color "#546e34" :steps #(2 2))
  (add-bark "branching" "bark.png" :color "#b0c0c4")
  (set-ground "meadow")
  (set-sun :azimuth -48 :elevation 24)
  (set-camera :elevation -9 :zoom 1.05)
  (set-height 24)
  (set-seed 6)
  (set-schedule ["year" years] "summer")
  (set-axiom (Root 14 Wood(0) Bud(1)))
  (add-option Joint (turtle-pitch (mix 36 80 dominance)))
  (add-option Bud (turtle-object "leaf"))  ; one large leaf casts the shade of a whole spray

  ;; Every bud needs its own pipe to the root, and every limb sags under the buds that it carries.
  (add-rule (Wood(load) -> Wood((max load (count-above Bud)))))
  (add-option Wood [load]
    (turtle-set-surface (+ 0.004 (* 0.0019 (** load 1.14))))
    (turtle-tropism 2.8 #(0 -1 0) (/ (* 0.01 (sqrt load)) (+ 1 (* 0.007 load))))
    (turtle-roll 137.5))

  ;; Allocation: the light that all buds gather is shared out by their light and by their rank.
  (add-macro (bid -> (* rank (** (sky-light) (mix 1.6 0.8 dominance)))))
  (add-macro (rate -> (sum-below Root (/ (sum-above Bud (sky-light)) (sum-above Bud(rank) bid)))))
  (setv need (curve [-0.1 0.2] [0.35 0.7]))  ; Some places are harder to live in, and become gaps.
  (with-table "year"
    (add-rule [(Bud(rank) ? (> (sky-light) (need (noise (* 0.04 (turtle-position)))))
                 -> Shoot((* bid (min 10 (* 5 rate))) rank (sky-direction)))
               (Bud(rank) ->)])
    ;; Shedding: a limb goes when its light no longer pays for its wood.
    (add-rule (Joint ? (<= (sum-above Bud (sky-light)) (* 0.09 (count-above Wood))) -> rip)))

  ;; A shoot has as many nodes as its vigour allows. Under a dominant leader, side buds rank low.
  (add-decomposition
    [(Shoot(vigour rank way) ? (> vigour (uniform 0.2 1))
       -> +((gauss 0 (mix 8 3 dominance))) bend-toward(way (mix 3.5 (* 5 rank rank) dominance))
          Wood(0) [ Joint Bud((min (* rank (mix 1 0.85 dominance)) (mix 1 0.38 dominance))) ]
          Shoot((- vigour 1) rank way))
     (Shoot(vigour rank way) -> Bud(rank))])

  ;; At last the buds open into sprays, which droop and turn their faces to the sky.
  (with-table "summer" (add-rule [(Bud(rank) -> Spray) (Root -> [ 300 Sucker ])]))
  (add-macro (Sucker -> roll(137.5) [ pitch((random 80)) f((* years (uniform 0.9 2.3))) Spray ]))
  (add-option Spray (turtle-bend-toward #(0 -1 0) 15) (turtle-roll-toward #(0 1 0))
                    (turtle-object "spray" (uniform 0.75 1.05))))
