"""Each mistake names its file, line and cause, shows the line, and suggests a fix."""

import pytest

import lsdsl
from lsdsl.support.errors import LSystemWarning

A = "(set-axiom (A(1)))"

# The line that holds the mistake, the rest of the system, and what the message must say.
ERRORS = [
    ("(set-axiom (F(1,2)))", "", ["comma", "12", "spaces"]),
    ("(set-axiom (F(1.5,2.5)))", "", ["comma", "spaces"]),
    ("(add-rule (A(x, y) -> F))", A, ["comma", "x,"]),
    ("(add-macro (M -> F(1, 2)))", A, ["comma"]),
    ("(set-axiom (F +20 F))", "", ["repeat count", "+(20)"]),
    ("(set-axiom (F -22.5 F))", "", ["repeat count", "-(22.5)"]),
    ("(set-axiom (F 'F))", "", ["meaning of its own"]),
    ("(set-axiom (F 3))", "", ["no module after it"]),
    ("(set-axiom (1.5 F))", "", ["whole number"]),
    ('(set-axiom (F "F"))', "", ["expected a symbol"]),
    ("(set-axiom (F({1 2 3})))", "", ["keys"]),
    ("(set-angle 22,5)", A, ["comma", "225"]),
    ("(add-rule (A(x) : x > 0 -> F))", A, ["needs a ?"]),
    ("(add-rule (A(x) ? (/= x 2) -> F))", A, ["!="]),
    ("(add-rule (A(x) -> F(x*2)))", A, ["(* x 2)"]),
    ("(add-rule (A(x) -> A(x-1)))", A, ["(- x 1)"]),
    ("(add-rule (A(x) -> F(-x)))", A, ["(- x)"]),
    ("(add-rule (A(x) ? (x > 0) -> F))", A, ["operator goes first"]),
    ("(add-option A (F 10))", A, ["turtle-forward"]),
    ("(add-rule (A(x) -> A((** (+ x 1) 999))))", A, ["too large", "step 2"]),
    ("(add-rule (A(x) -> A((* (str x) 2000))))", A, ["text limit", "step 2"]),
    ('(set-ground :surface "lawm")', A, ["Did you mean lawn?", "water"]),
    ('(set-ground "soill")', A, ["Did you mean soil?"]),
    ('(set-ground "grass")', A, ["surface", "lawn", "meadow"]),
    ('(set-ground "gren")', A, ["color", "green"]),
    ("(add-option A (pitch 40))", A, ["turtle-pitch"]),
    ("(add-rule (A(x) -> [ F((* x 0.8) ]))", A, ["missing before it"]),
    ("(set-ground :size 0)", A, ["size", "above 0"]),
    ("(set-sky :clouds 2)", A, ["clouds", "from 0 to 1"]),
    ("(set-sun :elevation -5)", A, ["elevation", "from 0 to 90"]),
    ("(defparameter a)", A, ["defparameter", "value"]),
    ("(let ((a 1)) a)", A, ["(let [a 1"]),
    ('(read-wavefront "leaf")', A, ["Did you mean leaf.obj?"]),
    ('(read-wavefront "leaf.png" "leaf.obj")', A, ["OBJ file first"]),
    ("(set-axiom (F(1)(2)))", "", ["expected a symbol"]),
    ("(set-axiom (F [ F))", "", ["unbalanced"]),
    ("(set-axiom (F pop))", "", ["unbalanced", "pop"]),
    ("(set-axiom (F push F))", "", ["unbalanced", "never popped"]),
    ("(set-axiom (polygon-start dot))", "", ["never closed"]),
    ("(set-axiom (dot))", "", ["no polygon"]),
    ("(add-rule (A(x) F))", A, ["->"]),
    ("(add-rule (A->F))", A, ["spaces around"]),
    ("(add-rule (A B -> F))", A, ["one symbol", "context"]),
    ("(add-rule (-> F))", A, ["one symbol"]),
    ("(add-rule (A(1) -> F))", A, ["parameter's name", "guard"]),
    ("(add-rule (A(x) (> x 0) -> F))", A, ["needs a ?"]),
    ("(add-rule (A(x) ? x > 0 -> F))", A, ["one expression"]),
    ("(add-rule (A(x) < A(x) -> F))", A, ["two parameters", "x"]),
    ("(add-rule ([ B ] < A(x) -> F))", A, ["left context"]),
    ("(add-rule (A(x) -> F B -> G))", A, ["weight"]),
    ("(add-rule (A(x) ->(-1) F ->(2) G))", A, ["weight", "-1", "A(1)"]),
    ("(add-rule (A(x) ->(0) F ->(0) G))", A, ["more than zero"]),
    ("(add-rule (A(length) -> F(lenght)))", A, ["lenght", "Did you mean length?"]),
    ("(add-rule (A(x) -> F(* 2 x)))", A, ["parentheses of its own"]),
    ("(add-rule (A(x) -> F((if x))))", A, ["if"]),
    ("(add-rule (A(x) -> A((- x 1)) F((/ 1 x))))", A, ["zero", "step 2", "A(0)"]),
    ("(add-rule (A(x) ? (< x :a) -> F))", A, ["< cannot take", "step 1", "A(1)"]),
    ("(add-rule (A(x) -> A((* x 1e200))))", A, ["finite", "step 2"]),
    ("(add-rule (A(x) -> F((sqrt (- x)))))", A, ["step 1", "A(1)"]),
    ("(add-rule (A(x) -> F((turtle-forward))))", A, ["only be used while", "option"]),
    (
        "(defn wrong [x] (get [] x))",
        f"{A} (add-rule (A(x) -> F((wrong x))))",
        ["index", "A(1)", "plant.hy:3"],
    ),
    ("(defn age [] *iterations-so-far*)", "(set-axiom (F((age))))", ["(iterations-so-far)"]),
    ("(add-option A [x] (turtle-forward (/ x 0)))", A, ["zero", "A(1)", "step 2"]),
    ("(add-option A (turtle-froward 1))", A, ["Did you mean turtle-forward?"]),
    ('(add-option A (turtle-forward "far"))', A, ["number", "'far'", "A(1)"]),
    ("(add-option A (turtle-turn NaN))", A, ["not finite", "A(1)"]),
    ("(add-option A (turtle-tropism 1 2 3))", A, ["point"]),
    ("(add-option A (turtle-pop))", A, ["pop"]),
    ('(set-axiom (F("far")))', "", ["number", 'F("far")']),
    ("(set-axiom (F(Inf)))", "", ["finite"]),
    ("(set-axiom (F(1e308) F(1e308)))", "", ["too large"]),
    ("(set-axiom (roll(random 360) F))", "", ["parentheses of its own"]),
    ("(set-axiom (radius F))", "", ["missing"]),
    ("(set-axiom (color(3) F))", "", ["color"]),
    ('(set-axiom (color("gren") F))', "", ["gren", "Did you mean green?"]),
    ('(set-axiom (F obj("laef")))', '(read-wavefront "leaf.obj")', ["laef", "Known objects: leaf"]),
    ('(set-axiom (hull-cut("box")))', "", ["unknown hull", "box"]),
    ('(add-hull "h" (hull-object "house"))', A, ["unknown object", "house"]),
    ('(add-hull "h" (hull-sphere #(0 0 0) 0))', A, ["no size"]),
    ('(assign-texture "laef" "bark.png")', A, ["laef", "branching"]),
    ('(read-wavefront "laef.obj")', A, ["laef.obj", "Did you mean leaf.obj?"]),
    ('(add-object "twig" 3)', A, ["system"]),
    ('(set-background-color "blu")', A, ["Did you mean blue?"]),
    ('(set-angle "wide")', A, ["angle", "number"]),
    (
        '(set-schedule ["t" 1e9]) (iteration-count 1e9)',
        f'{A} (with-table "t" (add-rule (A(x) -> F)))',
        ["steps limit"],
    ),
    ("(iteration-count -1)", A, ["whole number"]),
    ("(init-segments :count 2)", A, ["from 3"]),
    ("(set-angel 30)", A, ["Did you mean set-angle?"]),
    ("(add-rul (A -> B))", A, ["Did you mean add-rule?"]),
    ("(defparameter a 3 :range 9)", A, ["range"]),
    ('(set-schedule "gorw")', f'{A} (with-table "grow" (add-rule (A(x) -> F)))', ["gorw", "grow?"]),
    (
        "(add-macro (ping -> F pong)) (add-macro (pong -> ping))",
        "(set-axiom (ping))",
        ["ping -> pong -> ping"],
    ),
    ("(set-axiom (M(1 2)))", "(add-macro (M(a) -> F(a)))", ["takes 1"]),
    ("(set-axiom (999999 [ 999999 F ]))", "", ["limit", "--limit modules"]),
    ('(add-rule "A(x) -> F(y)")', A, ["y"]),
    ("(add-rule (A(x) -> dot } { dot))", A, ["polygon-start and polygon-end"]),
    # Lisp and abop
    ("(defun f (x) (setf x 1))", "(set-axiom (F((f 1))))", ["setf", "(setv x 1)"]),
    ("(set-axiom (F((if t 1 2))))", "", ["unknown name t", "True"]),
    ("(set-axiom (F((or nil 2))))", "", ["None", "False"]),
    ("(set-axiom (F((cond ((> 2 1) 5)))))", "", ["(cond (> x 1) 5"]),
    ("(defun f (x) (cond ((> x 1) 5) (t 6)))", "(set-axiom (F((f 1))))", ["(cond (> x 1) 5"]),
    ("(set-axiom (F((funcall #'sin 1))))", "", ["Hy has no #'"]),
    ("(set-axiom (F((unit-random))))", "", ["abop", "(random 1.0)"]),
    ("(setv *n* 0) (defun f () (+= *n* 1))", "(set-axiom (F((f))))", ["(global *n*)"]),
    ("(set-axiom (color(green) F))", "", ['in quotes: "green"']),
    ("(set-axiom (color(red) F))", "", ['in quotes: "red"']),  # though it is nearly redo
    ('(add-blade "leaf" :like oak)', A, ['in quotes: "oak"']),
    (
        '(add-object "a" (l-system (set-axiom (use-bark("old") F))))',
        '(add-bark "old") (set-axiom (obj("a")))',
        ["unknown bark", "nested system"],
    ),
    ('(with-table "grow" (add-rule (A(x) -> F)))', A, ["no schedule"]),
    ("(set-axiom (tropism(0 -1 0 0.2) F))", "", ["#(0 -1 0)"]),
    ('(add-rule (A(x) -> A((* x (numpy.float32 "nan")))))', f"(import numpy) {A}", ["finite"]),
    # Calls
    ("(add-rule (A(x) -> F((count-near A))))", A, ["plant.hy:2: count-near takes"]),
    ("(set-axiom (F((random 0))))", "", ["random cannot work with 0: there is no whole"]),
    ("(set-tropism #(0 1 0) (fn [] 1))", "(set-axiom (F))", ["takes 0 arguments"]),
    ("(set-angle)", A, ["set-angle is missing degrees", "(set-angle degrees)"]),
    ("(set-angle 1 2)", A, ["set-angle takes 1 argument"]),
    ("(set-camera :yaw 3)", A, ["set-camera has no option :yaw", "[azimuth]"]),
    ("(add-option A (turtle-forward 1 2))", A, ["too many", "(turtle-forward [length])"]),
    ("(set-axiom (F((1+ 1 2))))", "", ["1+ takes 1 argument"]),
    ("(set-axiom (F((expt 2))))", "", ["expt takes 2 arguments"]),
    ('(set-axiom (F((uniform "a" 2))))', "", ['uniform cannot work with "a" 2']),
    ('(set-axiom (F((sin "a"))))', "", ["wants a number"]),
    ("(defun big? (a-b) a-b) (big?)", A, ["big? is missing a-b"]),
    ("(defun kind (k n) n) (kind :old 3)", A, ["':old"]),
    ("(set-axiom (F((. 1 real odd?))))", "", ["odd?"]),
    ("(add-rule (A(x) ? (> sky-light 0.5) -> F))", A, ["> cannot take a function and a number"]),
    ('(add-rule (A(x) -> F((/ x "2"))))', A, ["/ cannot take a number and a string"]),
    ("(import lsdsl) (lsdsl.lod)", A, ["plant.hy:2: module 'lsdsl' has no attribute 'lod'"]),
    ("(add-rule (A(x) -> F(sky-light)))", A, ["not the function sky-light"]),
    ('(add-object "a" sky-light)', A, ["not the function sky-light"]),
    ('(add-surface "a" (curve [0 1] [1 2]))', A, ["this curve is given the wrong number"]),
]

WARNINGS = [
    ("(set-axiom (pich(20) F))", "", ["pich", "Did you mean pitch?"]),
    ("(add-rule (Bud -> F bud))", "(set-axiom (Bud))", ["Did you mean Bud?"]),
    ("(add-rule (A(x) -> F A(1+ x)))", A, ["2 arguments", "parentheses of its own"]),
    ("(add-rule (A(x) ->(0.3) F(x)))", A, ["always taken"]),
    ("(add-rule (F -> F[+F]F))", "(set-axiom (F))", ["+F", "+ F"]),
    ("(add-rule (F -> FF))", "(set-axiom (F F(1)))", ["FF", "F F"]),
    ("(add-rule (bud(x) -> F))", "(set-axiom (F bud(1 2)))", ["never fire", "bud", "2"]),
    ("(add-rule (bdu -> F))", "(set-axiom (F bud))", ["never fire", "Did you mean bud?"]),
    ("(add-rule (D < F -> f))", "(set-axiom (D F)) (add-decomposition (D -> F))", ["decomposed"]),
    ("(add-rule (X < F -> F F))", "(set-axiom (F))", ["never fire", "X"]),
    ("(defun f (n) (when (/= n 2) 1))", "(set-axiom (F))", ["!="]),
    ("(defn odd [n] (/= n 2))", "(set-axiom (F))", ["!="]),
    ("(defun f (x) (setv *reach* x))", "(set-axiom (F))", ["(global *reach*)"]),
    ("(defparameter reach 1) (defn f [] (setv reach 2))", "(set-axiom (F))", ["(global reach)"]),
    ("(add-option F (setv *n* 1) (turtle-forward))", "(set-axiom (F))", ["(global *n*)"]),
    ("(add-option B turtle-forward)", "(set-axiom (F B))", ["not called"]),
    ("(add-option B (fn [] (turtle-forward)))", "(set-axiom (F B))", ["not called"]),
    ("(add-option B [ + F ])", "(set-axiom (F B))", ["list of parameters"]),
    ("(set-angle (/ pi 4))", "(set-axiom (F))", ["degrees"]),
    ("(set-axiom (F [ [ +((radians 30)) F ] ]))", "", ["degrees"]),
    ("(set-axiom (color(#(34 139 34)) F))", "", ["from 0 to 1"]),
    ("(create-color 34 139 34)", "(set-axiom (F))", ["from 0 to 1"]),
    ("(let [*reach* 2] (set-angle 3))", "(set-axiom (F))", ["not dynamic", "*reach*"]),
    ("(set-axiom (M((uniform 1 9))))", "(add-macro (M(s) -> F(s) F(s)))", ["M", "decomposition"]),
    ("(set-axiom (M((random 9))))", "(add-macro (M(s) -> 4 [ F(s) ]))", ["more than once"]),
    (
        "(set-axiom (F(sq((any)))))",
        "(defn any [] (gauss)) (add-macro (sq(s) -> (* s s)))",
        ["defn"],
    ),
]


def grow(script, line, rest):
    return lsdsl.load(script(f"(with-graphics (iteration-count 2)\n  {line}\n  {rest})")).grow()


def check(message, line, words):
    assert "plant.hy:2: " in message
    assert line in message
    assert [word for word in words if word not in message] == []
    assert "hyx_" not in message
    assert "() " not in message.splitlines()[0]  # as Python names a function


@pytest.mark.filterwarnings("ignore::lsdsl.support.errors.LSystemWarning")
@pytest.mark.parametrize(("line", "rest", "words"), ERRORS, ids=[case[0] for case in ERRORS])
def test_error(script, line, rest, words):
    with pytest.raises(lsdsl.LSystemError) as raised:
        grow(script, line, rest)
    check(str(raised.value), line, words)


@pytest.mark.parametrize(("line", "rest", "words"), WARNINGS, ids=[case[0] for case in WARNINGS])
def test_warning(script, line, rest, words):
    with pytest.warns(LSystemWarning) as told:
        grow(script, line, rest)
    (warning,) = told
    check(str(warning.message), line, words)


@pytest.mark.parametrize(
    "line",
    [
        "(set-angle (* 30 (sin (/ pi 3)))) (set-angle (/ 180 pi)) (+ (abs (radians 3)) 1)",
        "(create-color 1 0 2)",
        "(defn halve [x] (/= x 2) x)",
        "(defparameter reach 1) (defn f [] (setv reach 2) reach)",
        "(defn f [] (global *n*) (setv *n* 2))",
        "(defmacro m [] '(fn [] (setv *n* 2)))",
        "(add-macro (M(s) -> F(s))) (set-axiom (4 M((uniform 1 2))))",
        "(add-macro (M(n s) -> n F(s))) (set-axiom (M((+ 1 (random 3)) 2)))",
        "(add-macro (M(s) -> F(s) F(s))) (set-axiom (M((sqrt 2))))",
    ],
)
def test_what_only_resembles_a_slip_is_quiet(script, line):
    assert grow(script, "(set-axiom (F))", line).scene.segments


SHRUB = "(defn shrub [seed] (l-system (when seed (set-seed seed)) (set-axiom (F({})))))"
TWO = '(add-object "a" {}) (add-object "b" {}) (set-axiom (obj("a") obj("b")))'


@pytest.mark.parametrize("shrub", ["(shrub 0)", "(shrub 5)", "(.grow (shrub 0))"])
def test_objects_from_one_random_system_and_one_seed(system, shrub):
    with pytest.warns(LSystemWarning, match="'a' and 'b' came out identical"):
        system(TWO.format(shrub, shrub), SHRUB.format("(uniform 1 9)")).grow()


@pytest.mark.parametrize(("length", "seeds"), [("(uniform 1 9)", (1, 2)), ("3", (0, 0))])
def test_objects_that_differ_or_never_could_are_quiet(system, length, seeds):
    shrubs = (f"(shrub {seed})" for seed in seeds)
    assert system(TWO.format(*shrubs), SHRUB.format(length)).grow().scene.instance_count == 2


def test_one_name_in_two_files_matters_only_if_it_is_used(script, system):
    for name in ("a.obj", "b.obj"):
        script("o blade\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n", name)
    both = '(read-wavefront "a.obj") (read-wavefront "b.obj")'
    system(f'{both} (set-axiom (obj("a") obj("b")))').grow()
    with pytest.warns(LSystemWarning, match="'blade' of b.obj replaces the one of a.obj"):
        system(
            f"{both} (set-axiom (L)) (add-option L (leaf))",
            '(defn leaf [] (turtle-object "blade"))',
        )


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("\n(l-system)", "plant.hy:2: this system has no axiom"),
        ("(setv x 1)", "defines no system"),
        ("(setv x 1)\n(add-rule (A -> B))", "plant.hy:2: this form belongs to no system"),
        ("(setv x 1)\n\n(l-system\n  (set-axiom (F))\n", "plant.hy:3: the file ends inside"),
        ("(" * 5000 + ")" * 5000, "plant.hy"),
    ],
    ids=range(5),
)
def test_a_script_that_is_wrong_as_a_whole(script, text, message):
    with pytest.raises(lsdsl.LSystemError, match=message):
        lsdsl.load(script(text))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("(setv a 1)\n(defn size []\n  (+ 1 2", r"sizes\.hy:2: the file ends inside"),
        ("(defn size []\n  (gauss))", r"(?s)sizes\.hy:2: unknown name gauss.*import lsdsl"),
    ],
)
def test_a_mistake_in_an_imported_file_is_told_there(script, system, text, message):
    script(text, "sizes.hy")
    with pytest.raises(lsdsl.LSystemError, match=message):
        system("(set-axiom (F((size))))", "(import sizes [size])").derive()


def test_a_fault_of_ours_is_not_put_down_to_the_arguments(system, monkeypatch):
    monkeypatch.setattr("lsdsl.dsl.library.surfaces.limits", None)
    with pytest.raises(lsdsl.LSystemError, match=r"lsdsl failed in dsl/.*AttributeError.*check"):
        system('(add-surface "a" (fn [u v] #(u v 0)))')


def test_an_unknown_parameter_gives_the_nearest(script):
    path = script("(defparameter angle 3) (l-system (set-axiom (F)))")
    with pytest.raises(lsdsl.LSystemError, match=r"Did you mean angle\?"):
        lsdsl.load(path, parameters={"angel": 1})


def test_a_table_that_never_ends_names_the_rule_that_still_matches(script):
    text = """(l-system (set-axiom (A(1) B)) (set-schedule ["up" :until-done])
        (with-table "up" (add-rule (B -> F)))
        (add-rule (A(x) -> A((- x)))))"""
    with pytest.raises(lsdsl.LSystemError, match=r"hy:1: .*the rule for A on line 3 still"):
        lsdsl.load(script(text), limits={"steps": 20}).derive()


def test_the_modules_limit_is_checked_before_the_step_and_can_be_changed(script):
    path = script("(l-system (iteration-count 3)\n(set-axiom (F))\n(add-rule (F -> 10 F)))")
    with pytest.raises(
        lsdsl.LSystemError, match=r"plant\.hy:3: step 3 would make at least 1,000 modules"
    ):
        lsdsl.load(path, limits={"modules": 999}).derive()
    assert len(lsdsl.load(path, limits={"modules": 1000}).derive()) == 1000


@pytest.mark.parametrize(
    "text",
    [
        "(l-system (add-macro (a -> b)) (add-macro (b -> c)) (add-macro (c -> F)) (set-axiom (a)))",
        "(setv s (l-system (set-axiom (F))))"
        '(for [_ (range 3)] (setv s (l-system (add-object "s" s) (set-axiom (obj("s"))))))',
    ],
)
def test_the_nesting_limit(script, text):
    assert lsdsl.load(script(text), limits={"nesting": 3}).grow().to_pyvista()[0].n_cells
    with pytest.raises(lsdsl.LSystemError, match="nesting limit"):
        lsdsl.load(script(text), limits={"nesting": 2}).grow()


def test_macros_that_double_are_refused_early(system):
    macros = " ".join(f"(add-macro (m{n} -> m{n + 1} m{n + 1}))" for n in range(60))
    with pytest.raises(lsdsl.LSystemError, match="limit"):
        system(f"{macros} (set-axiom (m0))")


@pytest.mark.parametrize("successor", ["A", "A A", "A B(1) B(2)"])
def test_a_table_that_never_ends_is_refused_by_name(script, successor):
    table = f'(with-table "spin" (add-rule (A -> {successor})))'
    path = script(f'(l-system (set-axiom (A)) {table} (set-schedule ["spin" :until-done]))')
    with pytest.raises(lsdsl.LSystemError, match=r"spin.*limit"):
        lsdsl.load(path, limits={"modules": 5000, "steps": 500}).derive()


def test_certain_runaway_growth_is_refused_before_any_of_it_is_computed(system):
    rule = "(add-rule (A(x) ->(1) A((/ 1 0)) A(x) ->(1) 3 A(x)))"
    with pytest.raises(lsdsl.LSystemError, match="step 26 would make at least"):
        system(f"(iteration-count 60) (set-axiom (A(1))) {rule}").derive()


def test_growth_that_a_guard_ends_is_not_refused(system):
    rule = "(add-rule ((A(x) ? (> x 3) -> F) (A(x) -> 2 A((+ x 1)))))"
    assert len(system(f"(iteration-count 60) (set-axiom (A(1))) {rule}").derive()) == 8
