"What runs in the machine, and that what does not still runs in order."

(require lsdsl * language *)
(import lsdsl *  lsdsl  lsdsl.support [timing]  math  numpy  pytest)
(import collections [deque]  functools [wraps])

(defn reasons [system]
  "Why Python had to be called while the system grew."
  (with [timed (timing.recorded)] (.grow system))
  (lfor code timed.calls code.reason))

(defn shade [t] (mix "olive" (create-color 0.2 (math.sin t) 0.1) (/ t 9)))

(defn test-colours-functions-options-and-tropisms-need-no-python []
  (setv names {:a "leaf"  :b "petal"}  taper (curve [0 1] [4 0.2]))
  (assert (= [] (reasons (l-system
    (read-wavefront "leaf.obj")
    (read-wavefront "petal.obj")
    (iteration-count 4)
    (set-tropism (fn [p] (- p)) (fn [p] (* 0.1 (noise (/ p 9)))))
    (set-axiom (9 A(1 :a) 9 A((numpy.float64 2) :b)))
    (add-rule (A(n kind) ? (in kind [:a :b]) -> color((shade n)) F((exp (taper n))) A((1+ n) kind)))
    (add-option A
      (for [i (range (int n))]
        (turtle-roll (uniform 0 i))
        (turtle-object (get names kind) (** 1.1 i) (shade i)))))))))

(defn test-curves-and-lists-in-a-tropism-need-no-python []
  (setv sag (curve [0 0] [9 0.3])  winds [#(1 0 0) #(0 0 1)])
  (assert (= [] (reasons (l-system
    (set-tropism (fn [p] (get winds (% (int p.y) 2))) (fn [p] (sag p.y)))
    (set-axiom (9 F)))))))

(defn test-everyday-loops-and-choices-need-no-python []
  (setv tilts [10 20]  shades {"sun" "gold"})
  (assert (= [] (reasons (l-system
    (read-wavefront "leaf.obj")
    (set-axiom (A(1 :bud "af") A(2 :leaf "af")))
    (add-option A [size kind ending]
      (for [[n [tilt share]] (enumerate (zip (reversed tilts) [size 2]))]
        (turtle-turn (* n tilt share)))
      (turtle-set-color (:sun shades))
      (match kind
        :bud (turtle-forward (sum (gfor tilt tilts (* tilt size))))
        _ (turtle-object (+ "le" ending)))))))))

(defn test-many-options-that-read-the-turtle-need-no-python []
  (setv system (l-system
    (add-macro (node -> A F(1)))
    (set-axiom (600 node))
    (add-option A (turtle-set-radius (+ 1 (. (turtle-position) y))))))
  (assert (= [] (reasons system)))
  (assert (= (.tolist (. (.grow system) scene segments radius)) (list (range 1 601)))))

(defn test-a-mistake-in-a-guard-counts-only-where-the-context-matches []
  (assert (= (word-of (set-axiom (A B)) (add-rule (B < A ? (/ 1 *iterations-so-far*) -> F)))
             "A B")))

(defn test-a-guard-on-the-step-switches-a-rule-with-context-on []
  (assert (= (word-of
               (iteration-count 3)
               (set-axiom (B A A A))
               (add-rule (B < A ? (!= *iterations-so-far* 1) -> B)))
             "B B B A")))

(defn test-a-function-redefined-between-steps-is-picked-up-for-many-modules []
  (defn size [x] (* x 2))
  (defn swap [] (nonlocal size) (setv size (fn [x] (+ x 10))) 0)
  (assert (= (word-of
               (iteration-count 2)
               (set-axiom (300 A(1 1) B))
               (add-rule ((A(x y) -> A((size x) (1+ y))) (B -> C((swap))))))
             (+ (* "A(12 3) " 300) "C(0)"))))

(defn crowding [] (+ (count-near Bud 5) (sum-above Wood(s) (* 2 s))))

(defn test-senses-in-a-function-need-no-python []
  (assert (= [] (reasons (l-system
    (iteration-count 3)
    (set-axiom (Bud))
    (add-option Wood [s] (turtle-forward s))
    (add-rule (Bud -> Wood((+ 1 (crowding) (sky-light))) [ + Bud ] Bud)))))))

(defn test-a-function-with-effects-is-called-once-for-each-module []
  (setv calls [])
  (defn count-up [] (.append calls 0) (len calls))
  (assert (= (word-of (set-axiom (3 A)) (add-rule (A -> B((count-up))))) "B(1) B(2) B(3)")))

(defn test-a-name-that-the-script-redefines-is-not-taken-for-the-built-in []
  (defn sqrt [x] :mine)
  (assert (= (word-of (set-axiom (A(4))) (add-rule (A(x) -> B((sqrt x))))) "B(:mine)")))

(defn test-what-a-rule-changes-is-seen-in-the-next-step []
  (setv sizes [1]  factor 1)
  (defn scaled [x] (* x factor (get sizes 0)))
  (defn bump [] (nonlocal factor) (+= factor 1) (+= (get sizes 0) 10) 0)
  (assert (= (word-of
               (iteration-count 3)
               (set-axiom (A(1) B(0)))
               (add-rule ((A(x) -> A((scaled x))) (B(_) -> B((bump))))))
             f"A({(* 1 22 63)}) B(0)")))

(defn test-an-option-sees-what-an-earlier-one-has-just-changed []
  (setv state {"size" 1})
  (setv scene (scene-of
    (set-axiom (A Grow A Shrink A))
    (add-option A (turtle-forward (get state "size")))
    (add-option Grow (.update state :size 5))
    (add-option Shrink (.update state :size 1))))
  (assert (= (.tolist (get scene.segments.end #((slice None) 1))) [1 6 7])))

(defn test-a-function-is-not-taken-from-a-file-that-has-changed [script]
  (setv text "(defn size [x] (* x 2))\n(l-system (set-axiom (A(1))) (add-rule (A(x) -> F((size x)))))"
        before (lsdsl.load (script text))
        after (lsdsl.load (script (.replace text "2" "3"))))
  (assert (= (lfor each [before after] (str (.derive each))) ["(F(2))" "(F(3))"])))

(defn test-a-long-loop-gives-pythons-result []
  (defn total [n] (setv sum 0) (for [i (range n)] (+= sum i)) sum)
  (assert (= (word-of (set-axiom (A(3) A(2100000) A(4))) (add-rule (A(n) -> B((total n)))))
             "B(3) B(2204998950000) B(6)")))

(defn test-arguments-keep-their-types []
  (setv given [(create-point 1 2 3) (create-color "olive") #(1 2.5 3) (numpy.float64 2) [1 2 3]]
        word (.derive (l-system
               (set-axiom (A(0) A(1) A(2) A(3) A(4)))
               (add-rule (A(n) -> B((get given n)))))))
  (assert (= (repr (lfor module word (get module.args 0))) (repr given))))

(defn test-the-pool-lets-go-of-what-no-module-holds []
  (setv word (.derive (l-system
    (iteration-count 200)
    (set-axiom (100 A("olive" [0] "" :kept)))
    (add-rule (A(c items text kind)
                -> A((mix c "red" 0.01) [(random 9)] (str (random 1.0)) kind))))))
  (assert (< (len word.pool) 1500))
  (setv [color items text kind] (. (next (iter word)) args))
  (assert (and (> color.red 0.9) (= (len items) 1) (< (float text) 1) (= kind :kept))))

(defn test-a-loops-variable-keeps-its-last-value []
  (defn total [n]
    (setv i 0  sum 0)
    (for [_ (range 2)] (+= sum i) (for [i (range n)] None))
    (+ sum i))
  (assert (= (word-of (set-axiom (A(3))) (add-rule (A(n) -> B((total n))))) "B(4)")))

(defn test-functions-made-in-a-comprehension-share-its-variable []
  (defn first-of [n] (+ n ((get (lfor k [1 2 3] (fn [] k)) 0))))
  (assert (= (word-of (set-axiom (A(3))) (add-rule (A(n) -> B((first-of n))))) "B(6)")))

(defn test-a-function-as-an-argument-sees-its-variable-change []
  (setv k 1)
  (defn reader [] (fn [] k))
  (defn bump [] (nonlocal k) (+= k 1) 0)
  (assert (= (word-of
               (iteration-count 2)
               (set-axiom (A C))
               (add-rule ((A -> B((reader))) (C -> D((bump))) (B(f) -> E((f))))))
             "E(2) D(0)")))

(defn test-a-change-is-seen-in-any-collection-and-at-any-depth []
  (setv queue (deque)  nested [[1]]  same [[1]]  heights [1 2])
  (defn change [] (.append queue 1) (.append (get nested 0) 1) (setv (get heights 0) 9) 0)
  (assert (= (word-of
               (iteration-count 2)
               (set-axiom (A(0 0 0) B(0)))
               (add-rule (A(a b c) -> A((if queue 1 0)
                                        (if (= nested same) 0 1)
                                        (int (numpy.interp 0 #(0 1) :fp heights)))))
               (add-rule (B(_) -> B((change)))))
             "A(1 1 9) B(0)")))

(defn test-numpy-writes-into-an-array-once-for-each-module []
  (setv total (numpy.zeros 1))
  (defn add-up [n] (numpy.add total n total) (int (get total 0)))
  (assert (= (word-of (set-axiom (3 A(3))) (add-rule (A(n) -> B((add-up n))))) "B(3) B(6) B(9)")))

(defn test-a-wrapper-is-not-taken-for-the-sense-that-it-wraps []
  (defn [(wraps turtle-radius)] wider [] (int (+ 5 (turtle-radius))))
  (assert (= (word-of (set-axiom (A)) (add-rule (A -> B((wider))))) "B(6)")))
