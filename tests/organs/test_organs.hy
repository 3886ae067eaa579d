"Curves, blades, surfaces, variants and materials, as a script makes them."

(require lsdsl * language *)
(import lsdsl *)
(import pytest pytest [approx] numpy :as np PIL [Image] hypothesis [given strategies :as st])
(import lsdsl.organs [species] lsdsl.scene.parts [parts baked])

(defn organ [#** keywords]
  (get (. (scene-of (add-blade "a" #** keywords) (set-axiom (obj("a")))) objects) "a" 0))

(defn area [mesh]
  (setv [a b c] (get mesh.points mesh.triangles.T))
  (/ (.sum (np.linalg.norm (np.cross (- b a) (- c a)) :axis 1)) 2))

(defn extent [mesh] (list (np.ptp mesh.points :axis 0)))

(defn solid [mesh] (>= (get mesh.material.texture.pixels #(... 3)) 128))

(defn [(given (st.dictionaries (st.integers -50 50) (st.floats -100 100) :min-size 1 :max-size 8))]
  test-a-curve-meets-its-points-and-never-overshoots [points]
  (setv f (curve #* (.items points))
        xs (sorted points))
  (assert (= (list (map f xs)) (list (map points.get xs))))
  (assert (= [(f -99) (f 99)] [(f (min xs)) (f (max xs))]))
  (for [[a b] (zip xs (cut xs 1 None))]
    (setv values (list (map f (np.linspace a b 20))))
    (assert (>= (.min (* (np.diff values) (np.sign (- (f b) (f a))))) -1e-9))))

(defn test-a-curve-gives-points-and-colours []
  (assert (= ((curve [0 #(0 0 0)] [2 #(2 4 6)]) 1) (create-point 1 2 3)))
  (assert (= (. ((curve [0 "black"] [1 "red"]) 0.25) red) 0.25)))

(defn test-a-plain-blade-is-flat-and-fills-its-size []
  (setv mesh (organ :length 10 :width 4))
  (assert (= (extent mesh) (approx [4 10 0] :abs 0.02)))
  (assert (np.allclose mesh.normals [0 0 1])))

(defn test-the-outline-gives-the-area []
  (assert (= (area (organ :length 10 :width 4 :outline (fn [t] (sin (* pi t)))))
             (approx (/ 80 pi) :rel 0.01))))

(defn [(pytest.mark.parametrize "bend" [{"curl" 200} {"fold" 50} {"cup" 120} {"curl" [[0.5 0] [1 -90]]}])]
  test-bending-does-not-stretch [bend]
  (assert (= (area (organ :length 10 :width 2 :outline 1 #** bend)) (approx 20 :rel 0.02))))

(defn test-curl-goes-back-and-a-fold-comes-forward-in-a-crease []
  (assert (< (.max (get (. (organ :curl 90) points) #(... 2))) 1e-6))
  (setv folded (organ :fold 30 :outline 1))
  (assert (>= (.min (get folded.points #(... 2))) 0))
  (assert (np.allclose (abs (get folded.normals #(... 0))) 0.5 :atol 1e-4)))

(defn [(pytest.mark.parametrize "kind" ["echeveria" "agave"])] test-a-thick-blade-is-a-solid [kind]
  (import sketches [is-closed volume])
  (setv mesh (organ :like kind))
  (assert (is-closed mesh))
  (assert (> (volume mesh) 0.05)))

(defn [(pytest.mark.parametrize "kind" (list (species.kinds)))]
  test-every-species-is-sound-and-can-be-made-of-few-triangles [kind]
  (setv mesh (organ :like kind :steps #(2 3) :pixels 64))
  (assert (<= (len mesh.triangles) 32))
  (assert (np.allclose (np.linalg.norm mesh.normals :axis 1) 1 :atol 1e-4))
  (assert (<= 0 (.min mesh.uvs) (.max mesh.uvs) 1)))

(defn test-lobes-teeth-and-holes-are-cut-out []
  (defn cover [#** keywords] (.mean (solid (organ :outline "round" :pixels 96 #** keywords))))
  (for [cuts [{"lobes" 4} {"teeth" 8 "tooth_depth" 0.1} {"holes" 1} {"lobes" 5 "veins" "palmate"}]]
    (assert (< (* 0.4 (cover)) (cover #** cuts) (* 0.98 (cover))))))

(defn test-the-colour-runs-from-base-to-tip []
  (setv pixels (. (organ :color (curve [0 "red"] [1 "blue"]) :veins None) material texture pixels))
  (setv means (.mean (get pixels #(... (slice 3))) :axis 1))
  (assert (= (list (.argmax (get means [-40 40]) :axis 1)) [0 2])))

(defn brown-rows [mesh]
  "For each row of the image, from the tip, how many pixels are more red than green."
  (setv [red green #* _] (np.moveaxis mesh.material.texture.pixels 2 0))
  (.sum (> red green) 1))

(defn test-a-blade-withers-from-its-tip-and-rolls-up []
  (setv [fresh dying dead] (gfor share [0 0.4 1] (organ :outline 1 :wither share :pixels 96))
        [tip base] (np.split (brown-rows dying) 2))
  (assert (= (.sum (brown-rows fresh)) 0))
  (assert (> (.sum tip) (* 2 (.sum base))))
  (assert (> (.sum (brown-rows dead)) (* 1.5 (.sum (brown-rows dying)))))
  (assert (= (get (extent fresh) 2) 0))
  (assert (< 0 (get (extent dying) 2) (get (extent dead) 2))))

(defn test-wear-scars-a-blade-and-wax-pales-it []
  (setv [light heavy] (gfor wear [0.2 1] (.sum (brown-rows (organ :wear wear :pixels 96))))
        [bare waxed] (gfor wax [0 1] (. (organ :wax wax :pixels 96) material texture pixels)))
  (assert (< 0 light heavy))
  (assert (> (.mean (get waxed #(... 2))) (+ (.mean (get bare #(... 2))) 30))))

(defn test-a-surface-is-smooth-at-its-seam-and-poles-and-faces-out []
  (defn ball [u v] #((* (sin (* pi v)) (cos (* tau u))) (- (cos (* pi v))) (* (sin (* pi v)) (sin (* tau u)))))
  (setv mesh (get (. (scene-of (add-surface "a" ball :steps 16) (set-axiom (obj("a")))) objects) "a" 0))
  (assert (np.allclose mesh.normals mesh.points :atol 0.02)))

(defn test-a-surface-takes-its-colours-and-its-uvs-from-u-and-v []
  (setv scene (scene-of (add-surface "a" (fn [u v] #(u v 0)) :color (fn [u v] #(u v 0)))
                        (set-axiom (obj("a"))))
        mesh (get scene.objects "a" 0))
  (assert (np.allclose (/ mesh.colors 255) mesh.points :atol 0.003))
  (assert (np.allclose mesh.uvs (get mesh.points #(... (slice 2))))))

(defn shoot [count]
  (l-system
    (read-wavefront "leaf.obj")
    (set-variants "leaf" count)
    (set-axiom (A))
    (add-rule (A -> A F((uniform 1 2)) obj("leaf")))))

(defn test-variants-differ-stay-instanced-and-move-no-draw []
  (setv [plain varied] (gfor count [1 5] (. (.grow (shoot count) 60) scene))
        leaves (lfor part (parts varied) :if (= part.name "leaf") part))
  (assert (np.array-equal plain.segments.end varied.segments.end))
  (assert (= (len (sfor part leaves (.tobytes part.mesh.points))) 5))
  (assert (= (sum (gfor part leaves part.copies)) 60))
  (for [mesh (gfor part leaves part.mesh)]
    (setv [a b c] (get mesh.points mesh.triangles.T))
    (assert (= (area mesh) (approx (area (get plain.objects "leaf" 0)) :rel 0.2)))
    (assert (> (.min (.sum (* (np.cross (- b a) (- c a)) (get mesh.normals mesh.triangles.T)) 2)) 0))))

(defn test-a-leaf-keeps-its-variant-as-the-plant-grows []
  (setv [young old] (gfor steps [10 20] (. (.grow (shoot 5) steps) scene instances ["leaf"] variant)))
  (assert (= (list young) (list (cut old 10 None)))))

(defn test-one-option-places-different-variants []
  (setv scene (scene-of (add-blade "a" :variants 4 :pixels 32) (set-axiom (B))
                        (add-option B (for [_ (range 30)] (turtle-object "a")))))
  (assert (= (len (parts scene)) 4)))

(defn test-three-scales-keep-one-number-as-the-scale []
  (setv scene (scene-of (add-surface "a" (fn [u v] #(u v 0)) :steps 1)
                        (set-axiom (obj("a" #(-2 3 1)) obj("a" 5))))
        [part] (parts scene))
  (assert (= (list (. scene instances ["a"] scale)) [3 5]))
  (assert (= (.tolist (get (. (baked part) points) [3 7])) [[-2 3 0] [5 5 0]])))

(defn test-a-material-may-be-set-before-its-object-or-bark-is-made []
  (setv scene (scene-of (set-material "leaf" :gloss 0.7) (set-material "leaf" :translucency 0.1)
                        (set-material "branching" :gloss 0.2 :normal-map "bark.png")
                        (read-wavefront "leaf.obj") (set-axiom (F obj("leaf"))))
        [wood leaf] (gfor part (parts scene) part.mesh))
  (assert (= [leaf.material.gloss leaf.material.translucency wood.material.gloss] [0.7 0.1 0.2]))
  (assert (> (.mean (get wood.material.normal-map.pixels #(... 2))) 200))
  (assert (= (len wood.uvs) (len wood.points))))

(defn test-an-mtl-file-sets-gloss-and-relief [system script tmp-path]
  (.save (Image.fromarray (np.tile (np.arange 0 256 16 :dtype np.uint8) #(16 1))) (/ tmp-path "h.png"))
  (script "mtllib a.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nusemtl a\nf 1 2 3\nusemtl b\nf 3 2 1" "a.obj")
  (script "newmtl a\nNs 250\nmap_Bump -bm 1 h.png\nnewmtl b\nPr 0.25\nNs 10" "a.mtl")
  (setv scene (. (.grow (system (source (read-wavefront "a.obj") (set-axiom (obj("a")))))) scene)
        [a b] (gfor mesh (get scene.objects "a") mesh.material))
  (assert (= [a.gloss b.gloss] [0.5 0.75]))
  (assert (< (get a.normal-map.pixels #(8 8 0)) 128)))  ; it rises to the right, so it leans left

(defn test-a-tint-can-spare-the-wood-of-a-nested-system []
  (setv twig (l-system (read-wavefront "leaf.obj") (set-axiom (F obj("leaf"))))
        scene (scene-of (add-object "twig" twig :tint-wood False) (set-axiom (obj("twig" 1 "red")))))
  (assert (= (lfor part (parts scene) (.tolist part.instances.color)) [[[255 255 255]] [[255 0 0]]])))

(defn test-an-organ-can-be-shown-alone []
  (for [scene [(scene-of (add-blade "a" :length 7))
               (scene-of (add-blade "a" :length 7) (add-blade "b") (set-axiom (F)) (show-organ "a"))]]
    (setv [[mesh]] (.values scene.objects))
    (assert (= (get (extent mesh) 1) (approx 7)))))

(defn [(pytest.mark.parametrize "solid" [False True])] test-a-hull-can-be-drawn [solid]
  (setv plant (.grow (l-system
    (add-hull "h" (hull-sphere #(0 0 0) 5) (hull-box #(0 0 0) #(9 1 1)) (hull-cone #(0 0 0) 1 #(0 0 8)))
    (draw-hull "h" :solid solid)
    (set-axiom (radius(0.1) hull-cut("h") -(45) F)))))
  (assert (= (list (. (.to-pyvista plant) bounds)) (approx [-5 9 -5 5 -5 8] :abs 0.05))))

(defn [(pytest.mark.parametrize "form, words" [
  #("(add-surface \"cap\" (fn [u v] #(u (/ 1 (- v 0.5)) 0)))" ["division by zero" "'cap'" "u = 0, v = 0.5"])
  #("(add-surface \"cap\" (fn [u v] #(u NaN 0)))" ["finite" "'cap'" "u = 0, v = 0"])
  #("(add-surface \"cap\" (fn [u v] #(0 v 0)))" ["'cap' has no area"])
  #("(add-surface \"cap\" (fn [u v] #(u v 0)) :steps 99999)" ["triangles limit"])
  #("(add-blade \"a\" :curl (fn [t] (sqrt (- 0.5 t))))" [":curl of 'a'" "t = 0.5"])
  #("(add-blade \"a\" :lenght 3)" ["Did you mean :length?"])
  #("(add-blade \"a\" :like \"oka\")" ["Did you mean oak?"])
  #("(add-blade \"a\" :veins \"palm\")" [":veins of 'a'" "palmate"])
  #("(add-blade \"a\" :pixels 99999)" ["pixels limit"])
  #("(add-profile \"p\" [#(0 0) #(1 1) #(1 0) #(0 2)])" ["crosses itself"])
  #("(add-profile \"p\" [#(0 0) #(1 1)])" [":closed False"])
  #("(add-profile \"p\" cos)" ["'p'" "negative" "angle = 1.5"])
  #("(curve [0 1] [0 2])" ["two values at 0"])
  #("(set-material \"laef\" :gloss 1)" ["unknown object 'laef'"])
  #("(set-material \"branching\" :gloss 2)" ["from 0 to 1"])
  #("(draw-hull \"h\")" ["unknown hull 'h'"])
  #("(set-axiom (use-profile(\"p\") F))" ["unknown profile 'p'"])])]
  test-a-mistake-names-its-line-and-its-cause [system form words]
  (with [caught (pytest.raises LSystemError)]
    (.grow (system f"(set-axiom (F))\n{form}")))
  (for [each ["plant.hy:2" #* words]]
    (assert (in each (str caught.value)))))
