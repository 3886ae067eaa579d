;; Ivy: shoots feel their way over the ground to a wall, and cling to it as they climb.
;; Hedera helix: runners with two ranks of lobed, pale-veined leaves, and a dark mat behind them.
(defparameter wander 0.22 :range #(0.1 0.6))

(defn outward [] (hull-normal "support"))
(defn along [way normal] (- way (* normal (dot-product way normal))))
(defn onward []  ; on, toward the wall, and upward; but always just off the surface
  (setv here (turtle-position)
        wish (+ (turtle-heading) (* 0.3 (point-normalize (- (hull-nearest "wall") here)))
                (* wander (create-point (gauss) (gauss 0.5) (gauss)))))
  (+ (point-normalize (along wish (outward)))
     (* (outward) (/ (- 0.8 (point-distance here (hull-nearest "support"))) 4))))
(defn grit [u v] (+ (noise (* 5 u) (* 2 v)) (noise (* 29 u) (* 11 v))))
(defn brick [u v]  ; a pitted face of 22 by 7 centimetres, whose edges sink into the mortar
  (setv inset (min (* 22 u) (* 22 (- 1 u)) (* 7 v) (* 7 (- 1 v))))
  #((* 22 (- u 0.5)) (* 7 (- v 0.5)) (min 0.35 (+ (* 1.5 inset) -0.3 (* 0.25 (grit u v))))))

(with-graphics
  (add-blade "leaf" :like "ivy" :length 6.5 :stalk 0 :color "#547434" :vein-color "#e0e8c0"
             :gloss 0.57 :wear 0.4 :wave 0.04 :steps #(4 4) :variants 8)
  (add-surface "brick" brick :steps #(56 20) :gloss 0.1 :translucency 0 :texture "beech-bark.jpg"
               :color (fn [u v] (mix "#b8b0a8" "white" (+ 0.5 (* 0.4 (grit u v))))))
  (set-ground "soil")
  (set-sky :blur 1.2)
  (set-height 1.8)
  (set-camera :azimuth 36 :elevation 6 :look-at #(6 84 10) :distance 165)
  (set-sun :azimuth 8 :elevation 58)
  (add-hull "wall" (hull-box #(-125 -1 -8) #(125 180 0)))
  (draw-hull "wall" "#6c6454" :solid True)
  (add-hull "support" (hull-plane #(0 0 0) #(0 0 1)) (hull-plane #(0 0 0) #(0 1 0)))
  (set-schedule ["grow" 70] "leaf")
  (set-axiom ([ Brick(0) ] hull-reflect("support" 0) color("#6c5c40") 34 Cutting))
  (add-macro (Cutting -> [ move(#((gauss -20 38) 1 (gauss 28 9))) pitch(90) Tip((random 64)) ]))
  (add-decomposition
    (Brick(n) ? (< n 264)
      -> move(#((- (* 22.5 (% n 11)) (if (% (// n 11) 2) 118 107)) (+ 3 (* 7.5 (// n 11))) 0))
         obj("brick" #((- (* 2 (random 2)) 1) (- (* 2 (random 2)) 1) 1)  ; mirrored at random
             (mix (mix "#b07058" "#c09c7c" (random)) "#787068" (** (random) 4))) Brick((+ n 1))))
  (add-option Stem [area] (turtle-set-surface area) (turtle-forward 3.2))

  ;; A runner lasts for n nodes. Where there is room, older nodes sprout shorter runners.
  (with-table "grow"
    (add-rule (Tip(n) ? (> n 0) -> bend-toward((onward)) roll-toward((outward))
                                   Stem(0.1) Node((if (% n 2) 1 -1) n) Tip((- n 1))))
    (add-rule (Node(side n) ? (and (< (random) 0.025) (> n 8) (< (count-near Node 8) 24))
                -> [ +((* side 55)) Tip((random (// (* 2 n) 3))) ] Node(side 0))))

  ;; A leaf hangs from its stalk and faces the light. Near a tip it is small and pale.
  (with-table "leaf"
    (add-rule (Stem(area) -> Stem((* 0.005 (+ 12 (count-above Node))))))
    (add-macro (age -> (min 1 (+ 0.3 (* 0.07 (count-above Node))))))
    (add-rule (Node(side n) ->
      [ +((* side 60)) bend-toward((outward) (* age (uniform 10 65)))
        radius(0.08) F((* age (uniform 3 8)))
        bend-toward((along (+ (turtle-heading) #((gauss 0 0.7) -1.2 0.3))
                           (point-normalize (+ (sky-direction) (outward)))))
        roll-toward((+ (sky-direction) (* 2 (outward)) #((gauss 0 0.4) 0 0)))
        obj("leaf" (* age (uniform 0.7 1.45))
            (mix "#ffffa0" "#607478" (* age (uniform 0.55 1)))) ]))))
