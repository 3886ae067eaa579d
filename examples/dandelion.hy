;; Dandelion: a small system, grown once, is placed as an object many times over.
;; Taraxacum officinale: a rosette of backward-toothed leaves, and one head on each hollow scape.

(defparameter seeds 170 :range #(0 170))  ; left on a clock: slide it down to blow them away
(defparameter company 1)  ; 0 leaves out the other plants

;; Each lobe starts at its widest and tapers toward the tip, so that it points back at the root.
(setv taper (curve [0 0.15] [0.3 0.55] [0.7 1] [0.78 0.9] [0.92 0.48] [1 0]))
(defn lion-teeth [v]
  (* (taper v) (if (> v 0.76) 1 (+ 0.16 (* 0.84 (** (- 1 (% (* v 7.9) 1)) 1.5))))))

(setv parachute
  (l-system
    (add-blade "hair" :outline "strap" :length 0.6 :width 0.009 :color "#e0dcd0" :steps #(1 1)
               :veins None :midrib 0 :translucency 0.7 :gloss 0)
    (set-axiom (color("#7c5c34") radius(0.04) F(0.45) obj("hair" #(1.5 1.9 1)) f(1.1) 44 hair))
    (add-macro (hair -> roll(137.5) [ pitch((gauss 68 13)) roll((random 180)) obj("hair") ]))))

(with-graphics
  (add-object "parachute" parachute)
  (add-blade "leaf" :outline lion-teeth :length 16 :width 4 :teeth 23 :tooth-depth 0.05
             :vein-count 9 :vein-angle 70 :midrib 2 :fold 16 :curl 36 :wave 0.13 :waves 7
             :color "#4c6c2c" :vein-color "#6c8c48" :stalk-color "#b89888" :variants 8 :gloss 0.4
             :steps #(4 40) :relief 3)
  (add-blade "ray" :like "daisy" :length 2.3 :width 0.26 :steps #(2 3) :curl 25 :variants 4
             :color (curve [0 "#f4b000"] [0.6 "#ffd808"] [1 "#ffdc18"]) :vein-color "#f8d008")
  (add-blade "bract" :outline "strap" :length 1.7 :width 0.36 :color "#506c34" :steps #(2 5)
             :curl (curve [0 0] [0.35 -48] [1 -62]))
  (set-height 0.22)
  (set-ground "#4c602c" :cover 1.1)
  (set-camera :azimuth 0 :elevation 11 :distance 42 :look-at #(2 11 2))
  (set-sun :azimuth 112 :elevation 38)
  (iteration-count 222)
  (set-axiom (radius(0.17) plant(0 0) company [ plant(-17 -20) plant(19 -28) plant(-4 -52)
              plant(-40 -65) plant(38 -75) plant(8 -110) plant(-30 -130) ]))
  (add-macro (plant(x z) -> [ move(#(x 0 z)) Rosette(34) 2 head(19 Clock) 4 head(14 Flower)
                              head(17 Spent) 2 head(8 Bud) ]))

  ;; Old leaves are long and lie on the grass. Young ones stand in the middle.
  (add-rule ((Rosette(n) ? (> n 0)
               -> roll(137.5) [ pitch((gauss (+ 20 (* 1.6 n)) 5)) roll((gauss 0 18))
                                obj("leaf" (gauss (+ 0.5 (* 0.012 n)) 0.06)
                                    (if (> n 31) "#ffd070" "white")) ] Rosette((- n 1)))
             (Rosette(n) ->)))
  (add-macro (head(length age) -> roll(137.5) [ pitch(90) f(1) pitch((uniform -80 -45))
                                                Scape((* length (uniform 0.75 1.1))) age ]))
  (add-decomposition (Scape(length) -> tropism(#(0 1 0) 0.12) part(0) part(0.5) 4 part(1)))
  (add-macro (part(t) -> color((mix "#a07060" "#94a860" t)) turn((gauss 0 6)) F((/ length 6))))

  ;; One head at four ages. Its outer bracts turn back, and its inner ones open and shut.
  (add-macro (bracts(lean size) -> 13 bract(lean size)))
  (add-macro (bract(lean size) -> roll(27.7) [ pitch((gauss lean 3)) obj("bract" size) ]))
  (add-rule (Bud -> bracts(170 0.5) bracts(52 0.9)))
  (add-rule (Spent -> Bud bracts(50 1.2) f(1.6) 5 tuft))
  (add-macro (tuft -> roll(72) [ pitch(16) color("#e0d0a0") radius(0.05) F(0.7) ]))
  (add-rule (Flower -> bend-toward(#(0.2 1 0.5) 25) bracts(170 0.5) bracts(80 0.8)
                       f(0.7) Rays(220)))
  (add-rule (Clock -> bracts(200 0.9) color("#d8d0b0") sphere(0.4) Seeds(seeds)))
  (add-rule ((Rays(n) ? (> n 0)
               -> roll(137.5) [ pitch((gauss (* 5 (sqrt n)) 5))
                                obj("ray" (gauss (+ 0.28 (* 0.003 n)) 0.03)
                                    (mix "#ffe098" "white" (min 1 (/ n 120)))) ] Rays((- n 1)))
             (Rays(n) ->)))

  ;; Equal steps in the cosine of the pitch cover a ball evenly. The wind has taken some patches.
  (add-rule ((Seeds(n) ? (> n 0)
               -> roll(137.5) [ pitch((degrees (acos (- (/ n 90) 0.9)))) turn((gauss 0 4))
                                f(0.4) Seed ] Seeds((- n 1)))
             (Seed ? (< (noise (* 1.3 (turtle-position))) 0.25) -> obj("parachute" (gauss 1 0.04)))
             (Seeds(n) ->))))
