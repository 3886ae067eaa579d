"""Refusing growth that runs away: before any of it is computed, where that is certain."""

from collections import Counter
from itertools import compress

from lsdsl.grammar.rules import Production, Repeat, Stage, Successor, Symbol, Table
from lsdsl.support import limits
from lsdsl.support.errors import Location, LSystemError
from lsdsl.word.word import Word

HORIZON = 100  # steps; growth that is slower than this is left to the check in each step
# An open-ended table may rewrite this many of the longest words, which bounds its time.
WORK_ALLOWED = 4
# Steps that were asked for by number are meant, so this many times more of them are allowed.
COUNTED_ALLOWED = 100


def check_growth(word: Word, table: Table, steps: range, of_table: str) -> None:
    """Count the fewest modules that each step can make, whatever guards and chance decide."""
    fewest: dict[Symbol, Counter[Symbol]] = {}
    certain: dict[Symbol, Production] = {}
    for production in table:
        if (symbol := production.symbol) not in certain:
            for alternative in production.alternatives:
                made = _made(alternative.successor)
                fewest[symbol] = fewest.get(symbol, made) & made
            if production.always_applies:
                certain[symbol] = production
    if not certain:
        return
    for symbol in fewest.keys() - certain.keys():
        fewest[symbol] &= Counter([symbol])

    counts: Counter[Symbol] = Counter()
    for site, count in zip(word.alphabet.sites, word.census.tolist(), strict=True):
        counts[site.symbol] += count
    for step in steps[:HORIZON]:
        old, counts = counts, Counter()
        for symbol, count in old.items():
            for each, times in fewest.get(symbol, {symbol: 1}).items():
                counts[each] += count * times
        if counts == old:
            return
        if counts.total() > limits.current()["modules"]:
            culprit = max(certain, key=lambda symbol: old[symbol] * fewest[symbol].total())
            what = f"step {step}{of_table} would make at least {{}} modules"
            limits.check("modules", counts.total(), what, certain[culprit].where)


def _made(successor: Successor) -> Counter[Symbol]:
    made: Counter[Symbol] = Counter()
    for item in successor:
        if not isinstance(item, Repeat):
            made[item.symbol] += 1
        elif type(times := getattr(item.count.tree, "value", None)) is int:
            made += Counter({each: n * times for each, n in _made(item.body).items()})
    return made


def check_count(steps: int, where: Location) -> None:
    if steps > COUNTED_ALLOWED * limits.current()["steps"]:
        what = f"a hundredth of these {steps:,} steps is {steps // COUNTED_ALLOWED:,}"
        raise limits.refusal("steps", what, where)


def check_end_is_near(stage: Stage, rule: Production, steps: int, work: int) -> None:
    """`rule` is one that has just applied."""
    what = f"table {stage.table!r} never seems to end: the rule for {rule.head.name} "
    what += f"on line {rule.where.line} still matches after {steps:,} steps"
    if steps > limits.current()["steps"]:
        raise limits.refusal("steps", what, stage.where)
    if _is_too_much(work):
        hint = "Give it a number of steps, or raise the modules limit with --limit modules=N."
        raise LSystemError(f"{what} and {work:,} modules, over the limit", stage.where, hint)


def _is_too_much(work: int) -> bool:
    return work > WORK_ALLOWED * limits.current()["modules"]


def check_decomposition_ends(rules: Table, word: Word, passes: int, work: int) -> None:
    limit = "steps" if passes > limits.current()["steps"] else "modules"
    if limit == "modules" and not _is_too_much(work):
        return
    left = {site.symbol for site in compress(word.alphabet.sites, word.census)}
    rule = next((each for each in rules if each.symbol in left), rules[0])
    cause = f"the decomposition of {rule.head.name} never seems to end: it still matches after "
    cause += f"{passes:,} passes, which is over the {limit} limit"
    hint = f"Give it a guard that comes to fail, or raise the limit with --limit {limit}=N."
    raise LSystemError(cause, rule.where, hint)
