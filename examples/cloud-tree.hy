;; Cloud-pruned pine: shoots colonise the free space inside a hull, and use it up as they grow.
;; Pinus thunbergii, as Japanese gardeners train it: flat pads of upright shoots on crooked limbs.
(defparameter room 2.3 :range #(2 3.2))  ; that a shoot clears around itself
(defparameter company 1)  ; 0 leaves out the azaleas

(setv spine (curve [0 #(-10 0 0)] [10 #(-9 10 0)] [24 #(-1 24 2)] [40 #(7 40 -3)] [56 #(-3 56 2)]
                   [72 #(5 72 0)] [86 #(0 86 -2)] [100 #(3 100 0)]))  ; the trunk's course
(setv pads (lfor n (range 14)  ; They spiral up the trunk, ever closer to it.
             :setv out (* 33 (** (- 1 (/ n 13)) 0.45) (+ 1 (* 0.15 (cos (* 4.8 n)))))
             (+ (spine (+ 29 (* 5.2 n))) #((* out (cos (* 2.4 n))) 0 (* 0.7 out (sin (* 2.4 n)))))))

(setv tuft
  (l-system
    (add-blade "needle" :outline "strap" :length 1.5 :width 0.12 :veins None :steps #(1 1)
               :color (curve [0 "#384c2c"] [1 "#587850"]) :pixels 32 :translucency 0.2)
    (set-axiom (3 [ roll((random 360)) pitch((random 60)) f((uniform 0.5 2.2)) 9 Needle ]))
    (add-macro (Needle -> f(0.03) roll(137.5) [ pitch((uniform 20 75)) obj("needle") ]))))
(setv azalea
  (l-system
    (add-blade "leaves" :lobes 3 :gloss 0.1 :length 0.065 :color "#485c2c" :steps #(1 1))
    (set-axiom (color("#181c10") sphere(0.76) 8000 [ Sprig ]))
    (add-macro (Sprig -> roll((random 360)) pitch((* 100 (sqrt (random 1.0)))) f((gauss 0.86 0.06))
                         roll((random 360)) pitch((gauss 50 25)) obj("leaves")))))

(with-graphics
  (add-object "tuft" tuft)
  (add-object "azalea" azalea)
  (add-bark "branching" "bark.png" :color "#b8b4b0" :size 11 :relief 2.5)
  (set-ground "#546030" :surface "lawn" :cover 0.35 :level 0)
  (set-height 4.5)
  (set-sky :clouds 0.2 :horizon "hills" :blur 1.2)
  (set-sun :azimuth -50 :elevation 32)
  (set-camera :azimuth 0 :elevation -12 :look-at #(6 48 0) :distance 156 :zoom 0.69)
  (add-hull "clouds" #* (lfor [n middle] (enumerate pads)
                          (hull-sphere middle #((- 22 (* 0.8 n)) 6.5 (- 16 (* 0.5 n))))))
  (set-seed 3)
  (set-schedule ["grow" 50] "finish")
  (set-axiom ([ 80000 Anywhere ] company [ 10 [ Shrub ] ] move((spine 0)) Trunk(0)))
  (add-macro (Shrub -> move(#((uniform -130 130) 0 (uniform -150 -40))) scale-by((uniform 10 28))
                       obj("azalea" #(1.3 1 1.3) (mix "#90b0a0" "#ffe8c0" (random 1.0)))))
  (add-option Wood [area]
    (turtle-set-color (mix "#988c80" "white" (min 1 area)))
    (turtle-set-surface (* area (gauss 1 0.05))) (turtle-forward 1.5))

  ;; Of many points in a box, those in the upper half of a cloud become markers of free space.
  (add-macro (Anywhere -> Point((create-point (uniform -65 70) (uniform 27 103) (uniform -45 45)))))
  (add-decomposition
    [(Point(p) ? (and (inside-hull? "clouds" p) (inside-hull? "clouds" (- p #(0 4 0))))
       -> move(p) Space)
     (Point(p) ->)
     (Trunk(n) ? (< n 72) -> bend-toward((- (spine (+ (* 1.33 n) 1)) (spine (* 1.33 n))))
                             +((gauss 0 6)) Wood(1) Eye((/ (- n 18) 4)) Trunk((+ n 1)))
     (Eye(n) ? (in n (range 14)) -> [ Limb((get pads (int n))) ])])  ; one for each pad

  ;; A limb zigzags to its pad. There each tip heads for the nearest space, until none is left.
  (with-table "grow"
    (add-rule [(Limb(goal) ? (< (point-distance goal (turtle-position)) 5) -> 3 [ Aside Tip ])
               (Limb(goal) -> bend-toward((- goal (turtle-position) #(0 2 0))) roll((random 360))
                              +((gauss 20 8)) 3 Wood(1) Limb(goal))
               (Space ? (count-near Tip room) ->)
               (Tip ? (< *iterations-so-far* 16) -> Tip)  ; until every limb has arrived
               (Tip ? (and (count-near Space 7) (< (count-near Bud 2) 6))
                 -> bend-toward((direction-to-near Space 7) 50) +((gauss 0 15)) Wood(1) Bud Tip)
               (Tip -> Bud)
               (Bud ? (and (< (random) 0.6) (count-near Space (* 2 room))) -> [ Aside Tip ])]))
  (add-macro (Aside -> roll((random 360)) pitch(55)))
  (with-table "finish"  ; Wood is as thick as the tufts that it carries, and knotty.
    (add-rule [(Wood(area) -> Wood((* 0.001 (** (count-above Bud) 1.1)
                                      (+ 2 (noise (* 0.2 (turtle-position)))))))
               (Bud -> [ upright f(-1.2) obj("tuft" 1 (mix "#b0b098" "white" (sky-light))) ])])))
