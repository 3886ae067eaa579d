"""Code gives the same values, plants and errors in the machine as it does in Python."""

import random
import re

import pytest
from hy.importer import runhy

from lsdsl import LSystemError
from lsdsl.machine.routines import Routines
from lsdsl.support import timing
from lsdsl.turtle import options

pytestmark = pytest.mark.filterwarnings("ignore")  # random code has idle parts, and overflows

SEEDS = 4
COLUMNS = [
    "0 1 2 3 -4 7",
    "0.5 -1.5 2.0 1e-3 3.25 0.0",
    "1 2.5 True -3 False 0.25",
    "3 1 4 1 5 9",
    "4503599627370497 3 -94906267 1e200 2 1",
    ':a :b "a" 1 "" None',
    "2 None #(1 2) 1.5 123456789012345678901234567890 3",
    "up tint #(1 2.5 3) 2 wide -0.5",
    "wide 2 wide 0.5 wide 0",
]
BEFORE = """(import numpy)
(setv k 1.5  up (create-point 0.5 1 -2)  tint (create-color 0.2 0.4 0.9)  wide (numpy.float64 2.5)
      sizes [3 1.5 0.25]  table {:a 1  "a" 2.5  1 :b}  ease (curve [0 1] [2 3] [5 0])
      path (curve [-1 up] [2 (* 3 up)])  shades (curve [0 tint] [1 "olive"] [4 "red"])
      hues ["olive" "red" tint])
(defn clamp [v [low 0] [high 2]] (cond (< v low) low  (> v high) high  True v))
(defun halved (v n) (for [_ (range n)] (setv v (/ v 2))) (+ v *iterations-so-far*))
(defn steps [v]
  (setv n 0)
  (while (< n 9)
    (+= n 1)
    (when (oddp n) (continue))
    (when (> (* n (random 1.0)) v) (return n)))
  -1)
(defn swapped [a b] (setv [a b] [b a]) (let [c (- a b)] (* c c)))"""
ATOMS = ["x", "x", "y", "y", "0", "2", "-3", "0.5", "k", "*iterations-so-far*", "(random 1.0)"]
UNARY = """- abs not floor ceil sqrt sin cos tan atan tanh exp log log10 int float round radians
1+ 1- oddp evenp random noise clamp steps ease bool point-length point-normalize create-color"""
BINARY = "+ - * / // % ** < <= > >= = != and or min max mod atan2 uniform gauss hypot swapped"
SHAPES = [
    "(if {a} {b} {c})",
    "(if (= {a} :a) {b} :c)",
    '(in {a} [1 :b "a"])',
    "(mix {a} {b} {c})",
    '(mix tint "olive" {a})',
    "(* (create-point {a} {b} {c}) {a})",
    "(abs (- (/ up {a}) #({b} 1 {c})))",
    "(. (+ up {a}) y)",
    "(get {a} 1)",
    "(get sizes {a})",
    "(get sizes (- (random 7) 3))",
    "(create-color (get hues (random 3)))",
    "(path {a})",
    "(sum (gfor part sizes (* part {a})))",
    "(max (gfor [n part] (enumerate [{a} {b}] 1) (* n part)))",
    "(sum (lfor [p q] (zip (reversed sizes) [{a} {b}]) (- p q)) {c})",
    '(match {a} 1 {b} (| :a "a" 2.5) {c} 0 :if {b} 7)',
    "(match {a} :b {b} 3 4 _ {c})",
    '(+ "leaf" (str {a}))',
    "(* (:a table) {a})",
    "(shades {a})",
    "(get [{a} {b} 4] {c})",
    "(.get table {a} 7)",
    "(halved {a} {b})",
    "(clamp {a} :high {b})",
    "(is {a} None)",
    "(isinstance {a} #(int tuple str))",
    "(create-color (lfor part sizes (* part {a})))",
    "#({a} {b} {c})",
    'f"{{{a} :.2f}}"',
]


def expression(dice, depth):
    if not depth or dice.random() < 0.15:
        return dice.choice(ATOMS)
    a, b, c = (expression(dice, depth - 1) for _ in range(3))
    operator = dice.choice(BINARY.split())
    return dice.choice(
        [
            *[f"({dice.choice(UNARY.split())} {a})"] * 2,
            *[f"({operator} {a} {dice.choice(ATOMS[4:8]) if operator == '**' else b})"] * 4,
            f"({dice.choice(['<', '<=', '=', 'and', 'or', '+', 'max'])} {a} {b} {c})",
            *[dice.choice(SHAPES).replace("halved {a} {b}", "halved {a} 3").format(a=a, b=b, c=c)]
            * 3,
        ]
    )


def statement(dice, depth):
    a, b = expression(dice, 1), expression(dice, 1)
    calls = [
        *(f"(turtle-{name} {a})" for name in ("forward", "pitch", "roll", "set-radius", "sphere")),
        "(turtle-forward)",
        f"(turtle-tropism 2 [0 {a} 1] {b})",
        f'(turtle-set-color (if {a} "olive" (* tint {b})))',
        f'(turtle-object "leaf" :color tint :scale {a})',
    ]
    if not depth:
        return dice.choice(calls)
    one, other = statement(dice, depth - 1), statement(dice, depth - 1)
    return dice.choice(
        [
            f"(if {a} {one} {other})",
            f"(for [y (range (random 3))] {one} {other})",
            f"(for [x sizes] {one})",
            f"(for [[x y] (enumerate (reversed [y x 2]))] {one})",
            f"(match {a} 1 {one} (| :a 0.5) {other})",
            f"(do (turtle-push) {one} (turtle-pop) {other})",
            f"(do (setv x {a}) {one})",
        ]
    )


def axiom(dice, name):
    xs, ys = (re.findall(r"#\(.*?\)|\S+", dice.choice(COLUMNS[:4] + COLUMNS)) for _ in "xy")
    return " ".join(f"{name}({x} {y})" for x, y in zip(xs, ys[::-1], strict=True))


def drawn(system):
    scene = system.grow(seed=5).scene
    tables = scene.segments, *dict(sorted(scene.instances.items())).values()
    return [column.tolist() for table in tables for column in table.arrays().values()]


@pytest.fixture
def agree(script, monkeypatch):
    """Checks each system both ways. Returns how many grew with nothing left to Python."""

    def outcome(system, look):
        try:
            return repr(look(system))
        except LSystemError as error:
            return f"error: {error}"

    def check(bodies, look):
        systems = "\n".join(f"(l-system {body})" for body in bodies)
        path = script(f"(require lsdsl *) (import lsdsl *)\n{BEFORE}\n(setv systems [{systems}])")
        lowered = 0
        for body, system in zip(bodies, runhy.run_path(str(path))["systems"], strict=True):
            with timing.recorded() as timed:
                in_machine = outcome(system, look)
            with monkeypatch.context() as patch:
                patch.setattr(Routines, "get", lambda *arguments: None)
                assert in_machine == outcome(system, look), body
            lowered += not timed.calls and not in_machine.startswith("error")
        return lowered

    return check


@pytest.mark.parametrize("seed", range(SEEDS))
def test_expressions(agree, seed):
    dice, bodies = random.Random(seed), []
    for _ in range(40):
        code = expression(dice, dice.randint(1, 3))
        rule = f"A(x y) ? (or {code} (< (random 1.0) 0.8)) -> 2 B({code})"
        bodies.append(f"(set-axiom ({axiom(dice, 'A')})) (add-rule ({rule}))")
    assert agree(bodies, lambda system: list(system.derive(seed=5))) >= 10


@pytest.mark.parametrize("seed", range(SEEDS))
def test_options(agree, seed):
    dice, bodies = random.Random(seed), []
    for _ in range(15):
        options = (f"(add-option {name} [x y] {statement(dice, 2)})" for name in "AB")
        words = f"(set-axiom ({axiom(dice, 'A')} F {axiom(dice, 'B')}))"
        bodies.append(f'(read-wavefront "leaf.obj") {words} {" ".join(options)}')
    assert agree(bodies, drawn) >= 1


@pytest.mark.parametrize("seed", range(SEEDS))
def test_options_that_read_the_turtle(agree, seed, monkeypatch):
    monkeypatch.setattr(options, "WORTH_REHEARSING", 1)
    dice, bodies = random.Random(seed), []
    reads = [f"(. (turtle-{each}) y)" for each in ("position", "heading", "x-axis", "z-axis")]
    settings = [
        "",
        "(set-tropism (fn [p] (- p)) (fn [p] (* 0.1 (ease p.y))))",
        "(set-tropism #(1 0 0) (fn [p] (random 0.2)))",
    ]

    def reading():
        read = dice.choice([*reads, "(turtle-radius)"])
        then = statement(dice, dice.randrange(2))
        return f"(turtle-forward (random x)) (setv x {read}) (turtle-turn x) {then}"

    for _ in range(15):
        modules = " ".join(f"A({x} 2) [ +(20) B(0.5 {x}) F ] C({x})" for x in (1, 2.5, 3))
        bodies.append(f"""(read-wavefront "leaf.obj") {dice.choice(settings)}
            (add-macro (shoot -> {modules})) (set-axiom ({dice.choice([1, 40])} shoot))
            (add-option A [x y] {reading()}) (add-option B [x y] {reading()})
            (add-option C [x] (turtle-pitch x) (turtle-forward (random 1.0)))""")
    assert agree(bodies, drawn) >= 2


@pytest.mark.parametrize("seed", range(SEEDS))
def test_tropisms(agree, seed):
    dice, bodies = random.Random(seed), []
    for _ in range(15):
        a, b = (f"(let [x p.x  y p.y] {expression(dice, 1)})" for _ in "ab")
        tropism = f"(set-tropism (fn [p] #(1 {a} 0.5)) (fn [p] {b}))"
        bodies.append(f"{tropism} (set-axiom (3 F [ tropism(#(0 0 1) 0.2) F F ] +(40) 3 F))")
    assert agree(bodies, drawn) >= 3


@pytest.mark.parametrize("seed", range(SEEDS))
def test_plain_arithmetic_for_many_modules(agree, seed):
    dice, bodies = random.Random(seed), []

    def plain(depth):
        if not depth:
            return dice.choice([*ATOMS, "(gauss 0 1)", "(random 5)", "-0.0", ":a"][: 14 + seed % 2])
        if dice.random() < 0.25:
            return f"({dice.choice(['abs', 'floor', 'sqrt', 'exp', 'int'])} {plain(depth - 1)})"
        operator = dice.choice(["+", "-", "*", "/", "<", "<=", ">", "=", "!="])
        return f"({operator} {plain(depth - 1)} {plain(dice.randrange(depth))})"

    for _ in range(30):
        firsts = dice.choices(["0", "3", "-2", "0.0", "1.5", "True", "94906267", ":a", ":b"], k=2)
        last = dice.choice(["", "", axiom(dice, "A")])  # a later block may have other kinds
        rule = f"A(x y) ? {plain(2)} -> 3 B({plain(3)})) (A(x y) -> C({plain(2)})"
        bodies.append(f"(set-axiom (260 A({' '.join(firsts)}) {last})) (add-rule ({rule}))")
    assert agree(bodies, lambda system: list(system.derive(seed=5))) >= 8


@pytest.mark.parametrize("seed", range(SEEDS))
def test_colours_and_points_for_many_modules(agree, seed):
    dice, bodies = random.Random(seed), []
    shapes = ["(mix c tint {})", '(mix "olive" c {})', "(* c {})", "(create-color x {} 0.5)"]
    shapes += ["(* p {})", "(+ p (create-point {} 1 x))", "(* (abs p) {})", "(+ p.y {})"]
    numbers = ["x", "k", "(random 1.0)", "(/ 1 x)", "(gauss x 2)"]
    for _ in range(20):
        made = " ".join(each.format(dice.choice(numbers)) for each in dice.sample(shapes, 3))
        last = dice.choice(["", 'A("red" up 2)', "A(tint #(1 2 3) 0.5)", "A(tint up 0)"])
        word = f"(set-axiom (260 A(tint up (random 1.0)) {last}))"
        bodies.append(f"{word} (add-rule (A(c p x) -> B({made})))")
    assert agree(bodies, lambda system: list(system.derive(seed=5))) >= 5


def test_a_points_length_is_pythons_to_the_last_bit(system):
    points = "(create-point (gauss 0 1) (gauss 0 1e3) (gauss 0 (** 0.1 (random 9))))"
    word = system(f"(set-axiom (20000 A({points}))) (add-rule (A(p) -> B(p (abs p))))").derive()
    assert all(length == abs(point) for _, (point, length) in word)
