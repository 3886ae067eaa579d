;; Fireweed: context carries a signal up the stem, and buds open.

;; The signal climbs one internode a step. The stem is red as far as it has come.
(defparameter time 51 :range #(0 90))

(defn pink []
  (create-color 0.95 (uniform 0.38 0.58) 0.82))

(with-graphics
  (read-wavefront "willow-leaf.obj")
  (read-wavefront "floret.obj")
  (set-ground)
  (set-tropism #(0 1 0) 0.05)
  (set-schedule ["grow" :until-done] ["signal" time])
  (set-axiom (stem(True 80) shoot(80 True)))

  ;; First the whole plant grows, with every bud shut. n counts the nodes up to the tip.
  (with-table "grow"
    (add-rule ((shoot(n main) ? (and main (> n 73)) -> node side leaf rest)
               (shoot(n main) ? (> n 48) -> node leaf roll(137.5) leaf rest)
               (shoot(n main) ? (> n 0) -> node flower rest))))
  (add-macro (node -> stem(False n) roll(137.5)))
  (add-macro (rest -> shoot((- n 1) main)))
  (add-macro (side -> [ pitch((gauss 68 5)) shoot((- n (random 20)) False) ]))
  (add-macro (leaf -> [ pitch((gauss 58 12)) obj("willow-leaf" (uniform 5 8) "#a8c8a0") ]))
  (add-macro (flower -> [ pitch((+ 25 n)) radius(0.1) F((+ 0.5 (* 0.11 n))) bud(0 n) ]))

  ;; Left of < is the neighbour toward the root, so at a fork the signal goes both ways.
  (with-table "signal"
    (add-rule (stem(reached m) < stem(_ n) ? reached -> stem(True n)))
    (add-rule (stem(reached m) < bud(age n) ? reached -> bud((+ age 1) n))))

  (add-option stem [reached n]
    (turtle-set-color (if reached "#a8404e" "#86a84c"))
    (turtle-set-radius (+ 0.1 (* 0.007 n)))
    (turtle-forward (+ 0.3 (* 0.024 n))))
  (add-option bud [age n]
    (if (> age 0)
      (turtle-object "floret" (min 1.8 (+ 0.8 (* 0.12 age))) (pink))
      (turtle-sphere (+ 0.32 (* 0.016 n))))))
