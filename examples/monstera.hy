;; Swiss cheese plant: each leaf is more deeply cut than the last, and turns to face the light.
;; Monstera deliciosa: a sprawling climber with sheathed stalks in two ranks, and aerial roots.

(defparameter leaves 6 :range #(4 8))  ; on each shoot
(defparameter splits 1.0 :range #(0.5 1.15))

(with-graphics
  (set-seed 1)
  (set-height 1.9)
  (set-ground "#40341f" :surface "litter" :level 0)
  (set-camera :azimuth 0 :elevation 14 :look-at #(0 80 30) :distance 250)
  (set-sky :clouds 0.58 :blur 1.6)
  (set-sun :azimuth -68 :elevation 52)
  ;; A seedling's leaves are whole. Splits come with size, and holes come last.
  (for [n (range 8)]
    (add-blade (str n) :like "monstera" :length (min 52 (+ 27 (* 5 n))) :variants 6
               :lobes (if n (min 7 (+ n 3)) 0) :lobe-depth (* splits (min 0.84 (+ 0.66 (* 0.05 n))))
               :holes (if (> n 1) 0.95 0) :wave 0.07 :waves 3.5 :curl 40 :gloss 0.64 :relief 0.8
               :color (if (= n (- leaves 1)) "#40681c" "#244818") :vein-color "#5c8434"
               :wear (- 0.75 (* 0.09 n)) :wither (if n 0 0.35) :pixels 512))
  (add-profile "sheath" [#(1.3 1.5) #(0.5 0.2) #(-0.5 0.2) #(-1.3 1.5) #(-1.2 -0.5) #(0 -1.2)
                         #(1.2 -0.5)])
  (add-bark "branching" "beech-bark.jpg" :color "#80b448" :gloss 0.5 :relief 0.2)
  (add-bark "root" "beech-bark.jpg" :color "#a08460")

  (set-axiom (Thicket(0)))
  (add-decomposition (Thicket(n) ? (< n 35) ->
    [ move(#((gauss (* 58 (- (% n 5) 2)) 14) 0 (gauss (- 60 (* 48 (// n 5))) 12)))
      scale-by((+ 0.62 (* 0.025 n))) roll((gauss 180 50)) pitch(15) Stem(0) ]
    Thicket((+ n 1))))
  (with-table "grow" (add-rule
    (Stem(n) ? (< n leaves) ->
      radius(1.8) F(7) radius(2.1) F(0.6)
      [ roll((gauss (if (oddp n) 55 -55) 20)) pitch((gauss (- 48 (* 8 n)) 6)) Stalk(n 0) ]
      [ roll((random 360)) pitch(80) use-bark("root") radius(0.4) tropism(#(0 -1 0) 0.5) 9 root ]
      pitch(-2) Stem((+ n 1)))
    ;; The lower half of a stalk is the sheath that held the next leaf.
    (Stalk(n t) ? (< t 8) -> use-profile((if (< t 4) "sheath" None)) radius((- 1.1 (* 0.07 t)))
                            F((+ 5 (* 0.9 n))) pitch((uniform 1 5)) Stalk(n (+ t 1)))
    ;; A knee at the top of the stalk hangs the blade.
    (Stalk(n t) -> radius(0.65) 3 knee bend-toward(#((gauss 0 0.9) -1 0.8) (uniform 35 80))
                   roll-toward(#(0 1 0)) Blade(n))))
  (add-macro (knee -> bend-toward(#(0 -0.3 1) 20) F(1.5)))
  (add-macro (root -> F((+ 1 n)) turn((gauss 0 12))))

  ;; Once all are out, each blade turns its face to whatever sky the others leave it.
  (add-option Blade [n]
    (turtle-object (str n) (uniform 0.85 1.25) (mix "white" "#b8c0a8" (random 1.0))))
  (with-table "face" (add-rule (Blade(n) -> roll-toward((+ (sky-direction) #(0 0 0.3))) Blade(n))))
  (set-schedule ["grow" :until-done] "face"))
