"""The engine against the reference rewriter, on random bracketed words and grammars."""

import random
from collections import Counter

import pytest
import reference

from lsdsl.rewrite import scouting
from lsdsl.rewrite.step import Rewriter

SYMBOLS = [("A", 0), ("A", 1), ("B", 1), ("B", 1), ("C", 2), ("K", 0), ("+", 0), ("F", 0)]

pytestmark = pytest.mark.filterwarnings("ignore::lsdsl.support.errors.LSystemWarning")


def argument(dice, count):
    """Its text, and the function that computes it from the matched arguments."""
    number = dice.choice([0, 1, 2, 0.5])
    if not count or dice.random() < 0.2:
        return str(number), lambda values: number
    i, j = dice.randrange(count), dice.randrange(count)
    return dice.choice(
        [
            (f"p{i}", lambda values: values[i]),
            (f"(+ p{i} p{j})", lambda values: values[i] + values[j]),
            (f"(- p{i} {number})", lambda values: values[i] - number),
        ]
    )


def word(dice, length, count=0, depth=0):
    texts, makers = [], []
    for _ in range(length):
        if dice.random() < 0.25 and depth < 3:
            text, inner = word(dice, dice.randrange(4), count, depth + 1)
            texts.append(f"[ {text} ]")
            makers.append(lambda v, inner=inner: [("[", ()), *inner(v), ("]", ())])
            continue
        name, arity = ("rip", 0) if depth and dice.random() < 0.04 else dice.choice(SYMBOLS)
        given = [argument(dice, count) for _ in range(arity)]
        times = dice.choice([1] * 8 + [0, 2])
        listed = f"({' '.join(text for text, _ in given)})" if arity else ""
        texts.append(f"{'' if times == 1 else times} {name}{listed}")
        makers.append(lambda v, n=name, g=given, t=times: [(n, tuple(f(v) for _, f in g))] * t)
    return " ".join(texts), lambda values: [m for make in makers for m in make(values)]


def context(dice, branching):
    patterns = []
    for _ in range(dice.choice([0, 0, 1, 1, 2])):
        name, arity = dice.choice(SYMBOLS[:-1])
        pattern = [(name, arity or None)]
        if branching and dice.random() < 0.4:
            pattern = ["[", *pattern * dice.randrange(2), *["*"] * (dice.random() < 0.7), "]"]
        patterns += pattern
    return patterns


def production(dice):
    left, head, right = context(dice, False), dice.choice(SYMBOLS[:-2]), context(dice, True)
    names = []

    def spell(pattern):
        if isinstance(pattern, str) or not pattern[1]:
            return pattern[0]
        names.extend(own := [f"p{len(names) + n}" for n in range(pattern[1])])
        return f"{pattern[0]}({' '.join(own)})"

    sides = [" ".join(map(spell, side)) or "*" for side in (left, [head], right)]
    text, value = argument(dice, len(names))
    guard, test = (f"? (> {text} 0.7)", lambda v: value(v) > 0.7)
    if dice.random() < 0.5:
        guard, test = "", lambda v: True
    successor, make = word(dice, dice.randrange(4), len(names))
    text = f"({sides[0]} < {sides[1]} > {sides[2]} {guard} -> {successor})"
    return text, reference.Rule(left, head, right, test, make)


@pytest.mark.parametrize("seed", range(150))
def test_the_engine_derives_what_the_reference_derives(system, seed):
    dice = random.Random(seed)
    axiom, make_axiom = word(dice, 25)
    forms = [[production(dice) for _ in range(dice.randint(1, 3))] for _ in range(4)]
    rules = " ".join(f"(add-rule ({' '.join(text for text, _ in form)}))" for form in forms)
    forms = [[rule for _, rule in form] for form in forms]
    in_context = {p[0] for form in forms for rule in form for p in rule.left + rule.right}
    ignored = {"+", "F"} - in_context
    if seed % 2:
        rules += " (add-rule (:nameless K(a b c) -> K))"
        ignored.add("K")

    derived = system(f"(iteration-count 3) (set-axiom ({axiom})) {rules}").derive()

    expected = reference.derive(make_axiom([]), forms, ignored, 3)
    assert repr([tuple(module) for module in derived]) == repr(expected)


@pytest.mark.parametrize("seed", range(30))
def test_a_scout_grows_only_modules_that_the_whole_word_has(system, monkeypatch, seed):
    dice = random.Random(seed)
    marked = (f"{word(dice, 12)[0]} C({n} 1) B({n}) A({n})" for n in range(3, 15))
    rules = [f"(add-rule {production(dice)[0]})" for _ in range(12)]
    rules += ["(add-rule ((B(x) > A(y) -> B((+ x y))) (A(x) -> A((* x 3)) [ B(x) ] A(x) A)))"]
    text = f"(iteration-count 4) (set-axiom ({' '.join(marked)})) {' '.join(rules)}"
    whole, scouts, rewrite = {}, [], Rewriter.rewrite

    def spy(rewriter, old, moment, *shelved):
        new = rewrite(rewriter, old, moment, *shelved)
        modules = Counter(old if new is None else new)
        if modules.pop((scouting.GAP.name, ()), 0):
            scouts.append((moment.step, modules))
        else:
            whole[moment.step] = modules
        return new

    def send_scouts(word, rate, rewriter, now, last):
        senders = scouting._Scouts(word, rewriter, now, is_open_ended=False)
        for _ in range(4):
            senders.send(last - now.finished)

    for name, value in {"LARGE": 1, "PIECE": 16, "SAMPLE": 48, "check_ahead": send_scouts}.items():
        monkeypatch.setattr(scouting, name, value)
    monkeypatch.setattr(Rewriter, "rewrite", spy)
    system(text.replace("rip", "K")).derive()

    assert scouts and all(modules <= whole[step] for step, modules in scouts)
