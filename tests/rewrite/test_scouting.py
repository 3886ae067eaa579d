"""Runaway growth is refused from samples of the word, and growth that stops in time is not."""

import pytest

import lsdsl
from lsdsl.rewrite import scouting

pytestmark = pytest.mark.filterwarnings("ignore::lsdsl.support.errors.LSystemWarning")


@pytest.fixture
def system(script, monkeypatch):
    """With a low limit, and scouts sent early."""
    monkeypatch.setattr(scouting, "LARGE", 10_000)
    return lambda body: lsdsl.load(script(f"(l-system {body})"), limits={"modules": 400_000})


@pytest.mark.parametrize(
    ("rule", "step"),
    [
        ("A(x) ? (> x 0) -> A(x) A((+ x 1))", "18"),
        ("A(y) < A(x) -> A(x) [ A(y) ] A((+ x y))", "1[23]"),
        ("A(x) > A(y) ->(1) A(x) A(y) ->(2) A(x) [ F ] A(1)", "1[6-9]"),
        ("A(x) ? (< (random 1.0) 0.2) -> A(x) A(x)", r"\d\d"),
        ("A(x) ? (oddp *iterations-so-far*) -> A(x) A(x)", "36"),
    ],
)
def test_runaway_growth_is_refused_before_it_is_computed(system, rule, step):
    runaway = system(f"(iteration-count 500) (set-axiom (2 A(1)))\n\n(add-rule ({rule}))")
    with pytest.raises(lsdsl.LSystemError, match=rf"plant\.hy:3: step {step} would make about"):
        runaway.derive()


@pytest.mark.parametrize(
    "rules",
    [
        "(B ? (< *iterations-so-far* 16) -> [ B ] B)",
        # Every bud has the one clock, which is far away, for its left context.
        "(T(n) -> T((1+ n))) (T(n) < B ? (> n 15) -> B) (B -> [ B ] [ B ])",
        "(T(n) -> T((1+ n))) (T(n) < B ? (> n 15) -> B) (B -> B pop push B)",
    ],
)
def test_growth_that_stops_within_the_limit_is_not_refused(system, rules):
    plant = system(f"(iteration-count 40) (set-axiom (T(0) [ B ])) (add-rule ({rules}))")
    assert sum(module.name == "B" for module in plant.derive()) == 2**16


def test_rules_with_effects_run_once_for_each_module(system):
    counting = system("""(setv calls [])
        (set-axiom (A))
        (add-rule (A ? (or (.append calls 0) (< (len calls) (** 2 16))) -> A A))""")
    assert len(counting.derive(30)) == 2**16
