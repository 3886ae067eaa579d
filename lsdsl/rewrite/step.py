"""One rewriting step: copy the chosen successors, then compute their arguments."""

from dataclasses import replace
from functools import cached_property
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from lsdsl.grammar.rules import Production, Table
from lsdsl.rewrite import kernels
from lsdsl.rewrite.batch import Batch
from lsdsl.rewrite.catalog import Catalog, Layout
from lsdsl.rewrite.choosing import Chooser, Rule, Survey
from lsdsl.rewrite.history import History
from lsdsl.support import limits, memory
from lsdsl.support.arrays import Bytes, Ints
from lsdsl.word.chance import Moment
from lsdsl.word.word import Word

BLOCK = 1 << 16  # modules that are decided at a time, so that the work stays in the cache


class _Use(NamedTuple):
    """How many modules of a step get a layout, and the site of one of them."""

    modules: int
    layout: int
    site: int


class Rewriter:
    """Applies one table.

    A symbol whose first rule always applies and computes nothing is `fixed`: the kernel copies its
    successor with no more ado. Any other symbol with rules is one of the `heads`, and a Chooser
    picks a layout for each of its modules.
    """

    last_applied: Production  # the one that applied to the most modules, in the latest step

    def __init__(
        self, table: Table, catalog: Catalog, role: Bytes, of_table: str, history: History | None
    ) -> None:
        self.table, self.history = table, history
        self.catalog, self.role, self.of_table = catalog, role, of_table
        self._same_shape: tuple[Word | None, Any] = None, None  # a word that a survey holds for
        alphabet = catalog.alphabet
        by_symbol: dict[tuple[str, int], list[Rule]] = {}
        for production in table:
            by_symbol.setdefault(production.symbol, []).append(Rule(production, alphabet))
        fixed = {symbol: self._fixed(rules[0]) for symbol, rules in by_symbol.items()}
        heads = {symbol: n for n, symbol in enumerate(s for s in by_symbol if fixed[s] < 0)}
        self.heads = [by_symbol[symbol] for symbol in heads]
        symbols = [site.symbol for site in alphabet.sites]
        self.fixed = np.array([fixed.get(symbol, -1) for symbol in symbols], np.int32)
        self._fixed_sites = np.flatnonzero(self.fixed >= 0).tolist()
        self.head_of_site = np.array([heads.get(symbol, -1) for symbol in symbols], np.int32)

    def _fixed(self, rule: Rule) -> int:
        """The layout of a rule that always applies and computes nothing, or else -1."""
        production = rule.production
        first, *others = production.alternatives
        if not production.always_applies or others or first.weight or rule.repeats[0]:
            return -1
        number = self.catalog.number(production, first, ())
        return -1 if self.catalog.layouts[number].computed else number

    @cached_property
    def is_self_contained(self) -> bool:
        """Whether its code has no effects and senses nothing, so that order cannot matter."""
        code = (each for rule in self.table for each in rule.expressions if not each.is_constant)
        lowered = (self.catalog.routines.get(each.function, len(each.parameters)) for each in code)
        return all(routine and not routine.senses for routine in lowered)

    def rewrite(self, word: Word, moment: Moment, shelved: int = 0) -> Word | None:
        """The next word, or None if no production applies anywhere.

        `shelved` modules belong to the word too, and count toward its limit.
        """
        surveyed, survey = self._same_shape
        if word is not surveyed:
            survey = Survey(word, self.head_of_site, len(self.heads), self.role)
        rows, bounds = survey.rows, survey.bounds
        chooser = Chooser(word, moment, survey, self.catalog)
        chosen: list[tuple[Batch, int]] = []
        for rules, (first, last) in zip(self.heads, pairwise(bounds.tolist()), strict=True):
            size = BLOCK if last - first <= BLOCK or self.is_self_contained else last - first
            for start in range(first, last, size):
                chosen += chooser.choose(rules, range(start, min(start + size, last)))

        uses = [_Use(len(b), n, word.sites[rows[b.members[0]]]) for b, n in chosen]
        present = (site for site in self._fixed_sites if word.census[site])
        uses += [_Use(int(word.census[site]), self.fixed[site], site) for site in present]
        if not uses:
            return None
        layouts = self.catalog.layouts
        self.last_applied = layouts[max(uses).layout].production
        if self.history:
            layout_of_row = self.fixed[word.sites]
            layout_of_row[rows] = _choices(chosen, len(rows))
            self.history.note_step(layout_of_row, layouts, moment)
        only_arguments = all(layouts[use.layout].keeps_shape for use in uses)
        if only_arguments and len(uses) == len(chosen):
            new = _with_new_arguments(word, [(batch, layouts[n]) for batch, n in chosen])
        else:
            new = self._allocate(word, uses, moment, shelved)
            landings = memory.empty((2, len(rows)), np.int64)
            choices = _choices(chosen, len(rows))
            plan = self.fixed, self.head_of_site, bounds.copy(), choices, landings
            arity, catalog = word.alphabet.arity, self.catalog.arrays
            kernels.expand(word.arrays, new.arrays, arity, plan, catalog, moment.rewriting or 0)
            for batch, number in chosen:
                if layouts[number].computed:
                    batch.arguments(layouts[number], new, *landings.take(batch.members, axis=1))
        self._same_shape = (new, survey) if only_arguments else (None, None)
        return new

    def _allocate(self, word: Word, uses: list[_Use], moment: Moment, shelved: int) -> Word:
        modules, slots, layouts = len(word), len(word.values), self.catalog.layouts
        for count, number, site in uses:
            modules += count * (len(layouts[number].sites) - 1)
            slots += count * (len(layouts[number].values) - int(word.alphabet.arity[site]))
        if modules + shelved > limits.current()["modules"]:
            most = max(uses, key=lambda use: use.modules * len(layouts[use.layout].sites))
            what = f"step {moment.step}{self.of_table} would make {{}} modules"
            limits.check("modules", modules + shelved, what, layouts[most.layout].production.where)
        return word.blank(modules, slots)


def _choices(chosen: list[tuple[Batch, int]], count: int) -> Ints:
    """The layout for each of the step's modules, or -1."""
    choices = memory.empty((count,), np.int32)
    choices.fill(-1)
    for batch, number in chosen:
        choices[batch.members] = number
    return choices


def _with_new_arguments(word: Word, chosen: list[tuple[Batch, Layout]]) -> Word:
    """A step in which every module stays in its place needs no copying one by one."""
    new = replace(word, sites=word.sites.copy(), values=word.values.copy(), kinds=word.kinds.copy())
    for batch, layout in chosen:
        rows, starts = batch.heads, batch.offsets[0]
        new.sites[rows] = layout.sites[0]
        computed = [each.slots[0] for each in layout.computed]
        for slot, source in enumerate(layout.sources.tolist()):
            if source != slot and slot not in computed:
                literal = layout.values[slot], layout.kinds[slot]
                column = literal if source < 0 else word.column(starts, source)
                new.values[starts + slot], new.kinds[starts + slot] = column
        batch.arguments(layout, new, rows, starts)
    return new
