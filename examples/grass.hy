;; Pampas grass: the wind is a tropism that varies with noise.
;; Cortaderia selloana: a tussock of long, arching leaves, under silky plumes on stiff culms.

(defparameter wind 1.0 :range #(-2 2))
(defparameter plumes 30 :range #(5 45))
(defparameter company 1)  ; 0 leaves out the other tussocks

(setv spread (curve [0 0.6] [0.25 1] [0.7 0.65] [1 0.25]))  ; of a plume, from foot to tip

(defn gust [place]
  "Where the air and gravity together pull. Noise is smooth, so neighbours lean together."
  (create-point (* wind (+ 0.8 (* 0.9 (noise (/ place 90))))) -0.6 (* 0.6 (noise (/ place 60)))))

(defn tussock [seed] (l-system
  (set-seed seed)
  (iteration-count 34)
  (for [[name bend color] [["young" 95 "#6c7c58"] ["grown" 150 "#586c50"] ["dry" 165 "#a09878"]]]
    (add-blade name :like "grass" :length 195 :width 1.4 :steps #(1 11) :twist 110 :pixels 96
               :curl (curve [0 0] [0.4 (* 0.2 bend)] [0.65 (* 0.7 bend)] [1 bend])
               :color (curve [0 "#a09868"] [0.25 color] [0.8 color] [1 "#b8ac80"]))
    (set-variants name 14 :bend 45))
  (add-blade "silk" :outline "lance" :length 8 :width 1.3 :lobes 22 :lobe-depth 0.97 :vein-angle 14
             :lobe-shape "pointed" :curl 40 :steps #(1 2) :variants 4 :pixels 128 :relief 0
             :color "#ece6dc" :vein-color "#d8ccbc" :gloss 0.2 :translucency 0.55)

  ;; After every segment, the turtle bends toward the gust at its position.
  (set-tropism gust 0.022)
  (set-axiom (45 Tiller((sqrt (random 1.0))) plumes Culm))
  (add-macro (stand(out) -> roll((random 360)) pitch(90) f((* 42 out)) pitch(-90)))

  ;; The tussock spreads outward, so the tillers at its rim are the oldest, and lean the most.
  (add-rule
    (Tiller(out) -> [ stand(out) pitch((* 24 out)) scale-by((uniform 0.65 1.15)) 90 Leaf(out) ])
    (Leaf(out) -> [ roll((gauss 0 60)) pitch((gauss 5 9)) bend-toward(#(wind 0 0) 5)
                    Blade((gauss out 0.35) (uniform 0.5 1.1)) ])
    (Blade(age size) ? (< age 0.5) -> obj("young" size))
    (Blade(age size) ? (< age 0.88) -> obj("grown" size))
    (Blade(age size) -> pitch((uniform 0 45)) obj("dry" (* 0.8 size))))

  (add-rule
    (Culm -> [ stand((random 0.8)) pitch((uniform 2 24)) radius(0.5) color("#b0a870")
               scale-by((uniform 0.75 1.1)) 6 F((uniform 26 38)) color("#dccca8") radius(0.2)
               Plume(0 (uniform 0.45 1.05) (mix "white" "#dcd8d0" (random 1.0))) ])
    (Plume(t full tint) ? (< t 1) -> tropism(#(wind -1 0) (* 0.1 t full)) F(2.6)
                                     14 Spray((* full (spread t)) tint) Plume((+ t 0.04) full tint))
    ;; A spray is too slender to stand, so the wind combs it to one side.
    (Spray(size tint) -> roll(137.5) [ f((random 2.6)) pitch((uniform 5 50))
                                       bend-toward(#(wind 0 0) 12) 6 tuft(size) ]))
  (add-macro (tuft(size) -> [ roll((random 360)) pitch((random 25))
                              obj("silk" (+ 0.45 (* 0.3 size)) tint) ]
                            f((* 4 size)) bend-toward(#((* 0.5 wind) -1 0) (* 19 size))))))

(with-graphics
  (set-height 2.8)
  (set-ground "#687044" :surface "meadow" :level 0 :cover 0.6)
  (set-sky :blur 1.2 :clouds 0.25)
  (set-camera :azimuth 0 :elevation 2 :look-at #(32 156 0) :distance 625)
  (set-sun :azimuth -75 :elevation 33)
  (add-object "tussock" (tussock 1))
  (set-axiom (obj("tussock") company [ move(#(250 0 -380)) obj("tussock" #(1 0.9 -1))
                                       move(#(-300 0 -700)) obj("tussock" 0.95) ])))
