;; Saguaro: its ribs are a profile, and spines stand in rows along their crests.
;; Carnegiea gigantea: a fluted column whose arms bud from narrow joints, sag, and then turn up.

(defparameter ribs 22 :range #(12 28))
(defparameter company 1)  ; 0 leaves out the other cacti and the scrub

(setv girth (curve [0 2.9] [12 3.4] [34 4] [60 3.5] [92 2.9])  ; of the trunk, by its height
      elbow (curve [0 2.5] [4.5 2] [8 2.3] [14 2.7] [26 2.8] [50 2.3])  ; of an arm, by its length
      shade (curve [0 "#888078"] [9 "#b0a488"] [19 "#acb080"] [40 "#a4b48c"] [92 "#b8c498"])
      dusty (curve [0 "#a0b488"] [0.6 "#e8e4d8"] [1 "#f0d0c0"]))  ; scrub, from green to dead

(defn swollen [radius along]  ; wet years and dry ones leave a stem uneven
  (* radius (+ 1 (* 0.14 (noise (/ along 8))) (* 0.035 (noise (/ along 2))))))

(defn scarred [height]  ; frost and sunburn leave corky bands
  (mix (shade height) "#a8a480" (max 0 (- (* 2 (noise (/ height 3) 5 0)) 0.4))))

(defn saguaro [height arms] (l-system  ; Arms bud at these heights, and the lowest are longest.
  (iteration-count 110)
  (init-segments :count 8)
  (add-profile "ribbed" (fn [angle] (- 1 (* 0.24 (abs (sin (* 0.5 ribs angle)))))))
  (add-bark "branching" "beech-bark.jpg" :size 16 :gloss 0.3 :relief 0.6)
  (add-blade "spines" :like "japanese-maple" :length 0.42 :stalk 0 :lobe-depth 0.98
             :color "#989078" :vein-color "#989078" :stalk-color "#504840" :steps #(1 1) :pixels 48)
  (set-axiom (use-profile("ribbed") Trunk(0)))
  (add-rule
    (Trunk(h) ? (>= h height) -> Crown((swollen (girth h) h) 0))
    (Trunk(h) ? (in h arms) -> [ roll((* 31 h)) pitch(100) Arm(0 (* 2 (- (* 0.64 height) h))) ]
                               Trunk((+ h 1)))
    (Trunk(h) -> color((scarred h)) ring((swollen (girth h) h) 1)
                pitch((gauss 0 0.4)) Trunk((+ h 1)))
    (Arm(s long) ? (>= s long) -> Crown((swollen (elbow s) (+ s long)) 0))
    (Arm(s long) -> color((scarred (+ 35 s))) ring((swollen (elbow s) (+ s long)) 1)
                    bend-toward(#(0 1 0) (* (+ 5 (/ 270 long)) (min 1 (/ s 11)) (exp (/ s -24))))
                    turn((gauss 0 0.8)) Arm((+ s 1) long))
    (Crown(r a) ? (< a 80) -> ring((* r (cos (radians a))) (* 0.3 r (cos (radians (+ a 8)))))
                              Crown(r (+ a 16)))
    (Crown(r a) -> radius(0.5) color("#d0c4a0") F(0.1)))
  ;; Rolling inside the brackets places the spines without twisting the ribs.
  (add-macro (ring(r rise) -> radius(r) [ ribs areole(r rise) ] F(rise)))
  (add-macro (areole(r rise) -> roll((/ 360 ribs)) [ +(90) f((- r 0.08)) -(90) 2 spines(rise) ]))
  (add-macro (spines(rise) -> [ f((* rise (random 1.0))) +(65) roll((random 360))
                                obj("spines") ]))))

(with-graphics
  (set-height 9)
  (set-ground "#948470" :surface "gravel" :level 0)
  (set-sky :clouds 0.2 :blur 0.3)
  (set-camera :azimuth 0 :elevation -12 :look-at #(8 44 0) :distance 135 :zoom 0.73)
  (set-sun :azimuth 56 :elevation 22)
  (add-object "old" (saguaro 90 [32 37 42 51]))
  (add-object "grown" (saguaro 72 [32 37]))
  (add-object "young" (saguaro 44 []))
  (add-object "scrub" (l-system
    (iteration-count 4)
    (init-segments :count 3)
    (set-tips "flat")
    (add-blade "leaf" :like "fern" :length 0.8 :width 0.3 :steps 1 :pixels 32 :color "#8c8c74")
    (set-axiom (radius(0.05) color("#8c8068") 12 [ roll((random 360)) pitch((random 80)) Twig ]))
    (add-rule (Twig -> F((uniform 0.8 3)) 3 Leaf 2 [ roll((random 360)) pitch(33) Twig ]))
    (add-macro (Leaf -> roll(137) [ f((uniform -1 0.5)) pitch(50) obj("leaf") ]))))
  (set-axiom (obj("old")
              company [ move(#(62 0 -110)) obj("grown") move(#(-50 0 -100)) obj("young")
                        move(#(-4 0 8)) obj("scrub" 1.1 (dusty 0.7)) 155 Bush
                        3 [ spot(-350 -700) obj("grown" (uniform 0.6 1)) ] ]))
  (add-macro (spot(near far) -> move(#((gauss 0 (- 40 (/ far 6))) 0 (uniform near far)))
                                roll((random 360))))
  (add-rule (Bush ->(1) spot(45 -150) obj("scrub" (uniform 0.3 1.1) (dusty (random 1.0)))
                  ->(1) spot(-120 -700) obj("scrub" (uniform 1 2.6) (dusty (random 1.0))))))
