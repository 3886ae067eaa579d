;; Lilac: rule tables give the same buds a new job each season.

(defparameter tiers 12 :range #(4 16))  ; of twigs in a flower cluster

(defn purple [hue]
  "Each cluster has its own hue, and each floret its own paleness."
  (setv pale (uniform 0 0.2))
  (create-color (+ 0.7 (* 0.12 hue) (* 0.8 pale)) (+ 0.54 pale) (+ 0.88 (* 0.5 pale))))

(defn green []
  (create-color (uniform 0.62 0.85) 0.85 0.75))

(with-graphics
  (read-wavefront "heart-leaf.obj")
  (read-wavefront "floret.obj")
  (set-ground)
  (set-camera :elevation 10)
  (set-tropism #(0 1 0) 0.065)
  (set-axiom (color("#6b5a48") radius(1.1) 13 stem))
  (add-macro (stem -> roll(137.5) [ pitch((uniform 10 56)) F((uniform 8 24)) bud(0.9) ]))
  (add-macro (pair -> roll(90) leaf roll(180) leaf))
  (add-macro (leaf -> [ pitch((gauss 65 12)) flip roll((gauss 180 20)) pitch(25)
                        obj("heart-leaf" (uniform 2.6 4) (green)) ]))

  ;; Only one table applies at a time, so each has its own rule for a bud.
  (set-schedule ["fork" 3] ["leaf" 3] ["flower" :until-done])

  (with-table "fork"
    (add-rule (bud(r) -> radius(r) F((uniform 4 10)) pair F((uniform 4 9)) pair roll((gauss 0 20))
                         [ pitch((gauss 34 8)) bud((* r 0.6)) ] pitch(-24) bud((* r 0.7)))))

  (with-table "leaf"
    (add-rule (bud(r) -> radius(r) F((uniform 2 5)) pair bud((* r 0.85)))))

  (with-table "flower"
    (add-rule (bud(r) ->(1) F(4) cluster(tiers (random 1.0)) ->(1) F(2) pair))
    (add-rule (cluster(n hue) ? (> n 0) -> F(1.35) 4 side cluster((- n 1) hue)))
    (add-macro (side -> roll(100) [ pitch((+ 25 (* 5 n))) twig((* n (uniform 0.15 0.42)) hue) ]))
    (add-rule (twig(n hue) ? (> n 0) -> f(1.1) 2 floret twig((- n 1) hue)))
    (add-macro (floret -> roll(137.5) [ pitch((uniform 10 70)) obj("floret" 0.68 (purple hue)) ]))))
