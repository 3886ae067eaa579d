"""Refusing growth that only running it can show to be runaway, by running samples of the word.

A scout is a random sample that grows by the table's own rules, and is thinned as it goes. What was
cut away becomes a gap, and so does any module whose context reaches into a gap. All the others
grow exactly as in the whole word. So a scout's count, scaled up, is on average no more than the
true one.
"""

import math
import operator
import random
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from itertools import accumulate

import numpy as np

from lsdsl.grammar.rules import (
    NESTING,
    Alternative,
    Pattern,
    Production,
    Table,
    Template,
    repeats,
    templates,
)
from lsdsl.rewrite.catalog import Catalog
from lsdsl.rewrite.step import Rewriter
from lsdsl.support import limits
from lsdsl.support.errors import Location, LSystemError
from lsdsl.word.chance import Moment
from lsdsl.word.word import Site, Word

GAP, GAP_SITE = Site("cut away", 0, None), 2  # and its place in every alphabet
_WRITTEN_GAP = Template(GAP.name, (), Location(""))

LARGE = 1 << 20  # modules; a smaller word is quick to grow whole
HORIZON = 1000  # steps
PIECE, SAMPLE = 256, 2048  # a scout has about so many modules, in pieces of so many
FAR_BEYOND = 1000  # times the limit, where the first scout stops
MOST_SCOUTS = 50
CERTAIN = 1e9  # a word that stays within the limit is refused at most once in so many times


def check_ahead(word: Word, rate: float, rewriter: Rewriter, now: Moment, last: int | None) -> None:
    """Refuse a word that has just grown at this rate, if it would pass the limit by step `last`.

    With no `last`, the table goes on until nothing matches.
    """
    steps = HORIZON if last is None else min(last - now.finished, HORIZON)
    limit = limits.current()["modules"]
    if rate <= 1 or steps * math.log(rate) <= math.log(limit / len(word)):
        return
    if not (rewriter.is_self_contained and all(map(_keeps_branches, rewriter.table))):
        return
    scouts = _Scouts(word, rewriter, now, is_open_ended=last is None)
    first = scouts.send(steps, FAR_BEYOND * limit)
    if first[-1] > limit and _is_certain(lambda: scouts.send(len(first) - 1)[-1] / limit):
        ahead, size = next((n, size) for n, size in enumerate(first) if size > limit)
        unit = 10 ** (len(str(int(size))) - 2)
        what = f"step {now.finished + ahead}{rewriter.of_table} would make about {{}} modules"
        limits.check("modules", math.ceil(size / unit) * unit, what, scouts.busiest_rule().where)


def _is_certain(share_of_limit: Callable[[], float]) -> bool:
    """Stake half of all winnings on each new scout, in a bet that is fair right at the limit.

    By Ville's inequality, a fair or losing bet multiplies its stake by n at most once in n times.
    """
    winnings = accumulate(((1 + share_of_limit()) / 2 for _ in range(MOST_SCOUTS)), operator.mul)
    return any(each > CERTAIN for each in winnings)


class _Scouts:
    def __init__(self, word: Word, rewriter: Rewriter, now: Moment, is_open_ended: bool) -> None:
        self._word, self._now, self._is_open_ended = word, now, is_open_ended
        self._table = rewriter.table
        self._site_of = {**rewriter.catalog.site_of, id(_WRITTEN_GAP): GAP_SITE}
        catalog = Catalog(word.alphabet, self._site_of, rewriter.catalog.pool)
        table = (*_rules_for_gaps(self._table), *self._table)
        self._rewriter = Rewriter(table, catalog, rewriter.role, "", None)
        self._latest, self._dice = word, random.Random(0)

    def send(self, steps: int, enough: float = math.inf) -> list[float]:
        """A new scout's estimates of the word's size: now, and after each step. 0 if it is lost."""
        word, scale, sizes = self._word, 1.0, [float(len(self._word))]
        for finished in range(self._now.finished, self._now.finished + steps):
            if (one_in := len(word) // SAMPLE) > 1:
                word, scale = _sample(word, one_in, self._dice), scale * one_in
            moment, before = self._now._replace(step=finished + 1, finished=finished), _known(word)
            try:
                new = self._rewriter.rewrite(word, moment)
            except LSystemError:  # the whole word will come to that mistake by itself
                return [0.0]
            word = word if new is None else new
            if self._is_open_ended and _known(word) <= before:  # the table may have ended
                return [0.0]
            sizes.append(scale * _known(word))
            if not 0 < sizes[-1] < enough:
                break
        self._latest = word
        return sizes

    def busiest_rule(self) -> Production:
        """The one that wrote most of the latest scout."""

        def written(rule: Production) -> int:
            return sum(self._latest.census[self._site_of[id(each)]] for each in rule.templates)

        return max(self._table, key=written)


def _known(word: Word) -> int:
    return len(word) - int(word.census[GAP_SITE])


def _rules_for_gaps(table: Table) -> Iterator[Production]:
    """A module becomes a gap if it meets one while it looks for a context."""
    gap, to_gap = Pattern(GAP.name), (_WRITTEN_GAP,)
    for rule in table:
        lefts = [((gap, *rule.left[n + 1 :]), ()) for n in range(len(rule.left))]
        rights = [((), (*rule.right[:n], gap)) for n in range(len(rule.right))]
        for left, right in lefts + rights:
            yield Production(rule.head, (Alternative(to_gap),), rule.where, None, left, right)


def _keeps_branches(rule: Production) -> bool:
    """Whether it closes the branches that it opens, and no others, so that a gap hides none."""
    successors = [each.successor for each in rule.alternatives]
    successors += [repeat.body for each in successors for repeat in repeats(each)]
    written = all(_is_balanced(templates(each)) for each in successors)
    return written and _is_balanced([rule.head]) and _is_balanced(rule.right)


def _is_balanced(modules: Iterable[Pattern | Template]) -> bool:
    depths = [0, *accumulate(NESTING.get(each.name, 0) for each in modules)]
    return min(depths) == depths[-1] == 0


def _sample(word: Word, one_in: int, dice: random.Random) -> Word:
    """One piece in so many, with gaps for its two ends and for brackets that have no partner."""
    arity, rows, gaps = word.alphabet.arity, list[int](), list[int]()
    for first in range(dice.randrange(one_in) * PIECE, len(word), one_in * PIECE):
        piece = word.sites[first : first + PIECE]
        unpaired = _unpaired(word.alphabet.nesting[piece[1:-1]].tolist())
        gaps += [len(rows) + place for place in (0, *(n + 1 for n in unpaired), len(piece) - 1)]
        rows += range(first, first + len(piece))
    sites = word.sites[rows]
    sites[gaps] = GAP_SITE
    counts, all_counts = arity[sites], arity[word.sites]
    moved = (all_counts.cumsum() - all_counts)[rows] - (counts.cumsum() - counts)
    slots = np.arange(counts.sum()) + np.repeat(moved, counts)
    identities = word.identities[rows] if len(word.identities) else word.identities
    arguments = {"values": word.values[slots], "kinds": word.kinds[slots]}
    return replace(word, sites=sites, identities=identities, **arguments).swept()


def _unpaired(nesting: list[int]) -> list[int]:
    closing, opening = list[int](), list[int]()
    for place, change in enumerate(nesting):
        if change > 0:
            opening.append(place)
        elif change < 0 and opening:
            opening.pop()
        elif change < 0:
            closing.append(place)
    return closing + opening
