"""From the axiom through the schedule, word by word."""

import ast
from collections.abc import Callable, Generator, Iterator
from contextlib import AbstractContextManager, nullcontext
from dataclasses import replace
from functools import cache
from itertools import count

import numpy as np

from lsdsl.grammar.drawing import Option
from lsdsl.grammar.expression import Expression
from lsdsl.grammar.grammar import Grammar
from lsdsl.grammar.rules import (
    Alternative,
    Pattern,
    Production,
    Stage,
    Successor,
    Table,
    all_words,
    repeats,
    templates,
)
from lsdsl.rewrite import kernels, runaway, scouting
from lsdsl.rewrite.catalog import Catalog
from lsdsl.rewrite.context import IGNORED, roles
from lsdsl.rewrite.history import History
from lsdsl.rewrite.shelf import STUB, STUB_SITE, Shelf
from lsdsl.rewrite.step import Rewriter
from lsdsl.support import timing
from lsdsl.support.arrays import Bools
from lsdsl.support.errors import unknown
from lsdsl.support.progress import progress
from lsdsl.word.chance import Moment, digest
from lsdsl.word.values import Pool
from lsdsl.word.word import Alphabet, Site, Word

ROOT = Site("the root", 0, None)  # the axiom is its successor

SLOW_GROWTH = 1.25  # a step's, under which most of its time would go to copying what stays
GARBAGE_ALLOWED = 64  # values in the pool, beyond twice those in use

# Given the old word and the moment, a block in which rules can sense.
Sensing = Callable[[Word, Moment], AbstractContextManager[object]]


class Derivation:
    """One growth of one grammar. Iterating yields the axiom and then the word after each step.

    `last` gives only the final word, and so can shelve the modules that a table leaves alone.
    """

    def __init__(
        self,
        grammar: Grammar,
        steps: int | None,
        seed: int,
        identified: bool = False,
        sensing: Sensing = lambda word, moment: nullcontext(),
        history: History | None = None,
    ) -> None:
        """Modules get identities if they are asked for, or if anything may draw a number."""
        self.grammar, self.seed, self.finished = grammar, seed, 0
        self._sensing = sensing
        self._steps, self._schedule = steps, _schedule(grammar, steps)
        self.total = grammar.counted_steps if steps is None else steps
        where = next((stage.where for stage in self._schedule if stage.where), grammar.where)
        runaway.check_count(self.total, where)

        productions = grammar.productions
        successors = all_words(grammar.axiom, productions)
        written = {id(each): each for successor in successors for each in templates(successor)}
        sites = [ROOT, STUB, scouting.GAP]
        site_of = dict(zip(written, count(len(sites)), strict=False))
        sites += [Site(t.name, len(t.arguments), t.where) for t in written.values()]
        identified = identified or "variant" in grammar.drawing.columns
        self._identified = identified or _may_draw(grammar, productions, successors)
        alphabet = Alphabet(sites, grammar.dialect)
        pool = given.pool.copy() if isinstance(given := grammar.first_word, Word) else Pool()
        trees = (argument.tree for each in written.values() for argument in each.arguments)
        pool.fix(tree.value for tree in trees if isinstance(tree, ast.Constant))
        self._catalog = Catalog(alphabet, site_of, pool)
        self._role = roles(alphabet, {*grammar.ignored, STUB.name})
        self._shelf, self._history = Shelf(), history
        self._decomposer = self._rewriter(grammar.decomposition, "'s decomposition")
        self._rips = np.array([site.name in grammar.rips for site in sites])
        self._may_rip = bool(self._rips.any())

    @property
    def drawing_moment(self) -> Moment:
        return Moment(self.seed, None, self.finished, self.total)

    def last(self) -> Word:
        with progress("Rewriting", self.total or None) as report:
            for _ in self._words(shelving=not self._history):
                report(self.finished)
        return self._final

    def __iter__(self) -> Iterator[Word]:
        return self._words(shelving=False)

    def _words(self, shelving: bool) -> Iterator[Word]:
        self.finished = 0
        with timing.part("axiom"):
            word = self._decomposed(self._axiom(), 0)
        yield word
        for stage in self._schedule:
            if self.finished != self._steps:
                with timing.part(f"table {stage.table}"):
                    word = self._shelf.unfold((yield from self._stage(stage, word, shelving)))
        self._final = word

    def _stage(self, stage: Stage, word: Word, shelving: bool) -> Generator[Word, None, Word]:
        table, shelf, work = self.grammar.tables[stage.table], self._shelf, 0
        is_named = stage.steps is None or len(self.grammar.tables) > 1
        of_table = f" of table {stage.table!r}" if is_named else ""
        last = None if stage.steps is None else self.finished + stage.steps
        last = min((each for each in (last, self._steps) if each is not None), default=None)
        is_foreseeable = not (self._may_rip or self.grammar.decomposition)
        if last and stage.steps and is_foreseeable:
            runaway.check_growth(word, table, range(self.finished + 1, last + 1), of_table)
        rewriter, worth_scouting = self._rewriter(table, of_table), scouting.LARGE
        idle_sites = cache(lambda: self._idle_sites(rewriter))
        for done in count(1):
            if self.finished == last:
                break
            before = len(word) + shelf.modules
            new = self._step(rewriter, word, self.finished + 1)
            if new is None and stage.steps is None:
                break
            word = self._decomposed(word if new is None else new, self.finished + 1)
            size = len(word) + shelf.modules
            if last is None:
                runaway.check_end_is_near(stage, rewriter.last_applied, done, work := work + size)
            self.finished += 1
            if is_foreseeable and size >= worth_scouting:
                worth_scouting = 2 * size
                scouting.check_ahead(word, size / before, rewriter, self.drawing_moment, last)
            if shelving and before < size < before * SLOW_GROWTH and self.finished != last:
                word = shelf.fold(word, idle_sites)
            if len(word.pool) > GARBAGE_ALLOWED and self._is_mostly_garbage(word):
                word = shelf.unfold(word).swept()
            yield word
        return word

    def _rewriter(self, table: Table, of_table: str = "") -> Rewriter:
        return Rewriter(table, self._catalog, self._role, of_table, self._history)

    def _idle_sites(self, rewriter: Rewriter) -> Bools:
        """Those whose modules the table and the decomposition neither rewrite nor look at."""
        rules = (*rewriter.table, *self.grammar.decomposition)
        heads = {rule.symbol for rule in rules}
        idle = np.array([site.symbol not in heads for site in self._catalog.alphabet.sites])
        if any(rule.left or rule.right for rule in rules):
            idle &= self._role == IGNORED
        if self._may_rip:
            idle &= self._catalog.alphabet.nesting == 0
        return idle & (rewriter.is_self_contained and self._decomposer.is_self_contained)

    def _is_mostly_garbage(self, word: Word) -> bool:
        return len(word.pool) > GARBAGE_ALLOWED + 2 * (word.pooled + self._shelf.pooled)

    def _axiom(self) -> Word:
        catalog, axiom = self._catalog, self.grammar.axiom
        if isinstance(given := self.grammar.first_word, Word):
            return self._adopted(given)
        empty = np.empty(0), np.empty(0, np.uint8)
        root = Word(
            catalog.alphabet,
            catalog.pool,
            np.zeros(1, np.int32),
            np.zeros(int(self._identified), np.uint64),
            *empty,
        )
        where = next((each.where for each in templates(axiom)), self.grammar.where)
        production = Production(Pattern(ROOT.name), (Alternative(axiom),), where)
        word = self._step(self._rewriter((production,)), root, 0)
        assert word is not None
        return word

    def _adopted(self, given: Word) -> Word:
        """Its modules get new identities, or a bud would draw its earlier numbers over again."""
        catalog = self._catalog
        if self._history:
            self._history.start(len(given))
        site_of = {each.symbol: catalog.site_of[id(each)] for each in templates(self.grammar.axiom)}
        sites = np.array([site_of.get(site.symbol, 0) for site in given.alphabet.sites], np.int32)
        rows = np.arange(len(given) * self._identified, dtype=np.uint64)
        identities = (rows + 1) * np.uint64(digest("axiom") | 1)
        modules = sites[given.sites], identities, given.values, given.kinds
        return Word(catalog.alphabet, catalog.pool, *modules)

    def _decomposed(self, word: Word, step: int) -> Word:
        rules, depth, work = self.grammar.decomposition, self.grammar.decomposition_depth, 0
        if not rules:
            return word
        for passes in count(1) if depth is None else range(1, depth + 1):
            if (new := self._step(self._decomposer, word, step, passes)) is None:
                break
            word, work = new, work + len(new)
            runaway.check_decomposition_ends(rules, word, passes, work)
        return word

    def _step(self, rewriter: Rewriter, word: Word, step: int, passes: int = 0) -> Word | None:
        moment = Moment(self.seed, step, self.finished, self.total, passes)
        with self._sensing(word, moment):
            new = rewriter.rewrite(word, moment, self._shelf.modules)
        if new is None or not (self._may_rip and new.census[self._rips].any()):
            return new
        if self._history:
            self._history.keep(self._ripped(_numbered(new)).identities)
        elif self._rips_what_is_shelved(new):
            new = self._shelf.unfold(new)  # or the shelf would go on counting those modules
        return self._ripped(new)

    def _rips_what_is_shelved(self, word: Word) -> bool:
        stubs = word.census[STUB_SITE]
        return bool(stubs and self._ripped(_numbered(word)).census[STUB_SITE] < stubs)

    def _ripped(self, word: Word) -> Word:
        """Without the rips and what they remove. The given word's arrays are overwritten."""
        arity, nesting = word.alphabet.arity, word.alphabet.nesting
        return word.cut(*kernels.rip(word.arrays, arity, self._rips, nesting))


def _numbered(word: Word) -> Word:
    """A copy in which each module's identity is its row."""
    sites, _, values, kinds = (each.copy() for each in word.arrays)
    return Word(
        word.alphabet, word.pool, sites, np.arange(len(word), dtype=np.uint64), values, kinds
    )


def _may_draw(grammar: Grammar, productions: list[Production], successors: list[Successor]) -> bool:
    """Only a choice, an option, or an expression that is more than arithmetic can."""
    written = [template for successor in successors for template in templates(successor)]
    expressions = [each.guard for each in productions if each.guard]
    expressions += [argument for template in written for argument in template.arguments]
    expressions += [repeat.count for successor in successors for repeat in repeats(successor)]
    return (
        any(len(each.alternatives) > 1 or each.alternatives[0].weight for each in productions)
        or any(
            isinstance(grammar.drawing.meaning(t.name, len(t.arguments)), Option) for t in written
        )
        or not all(map(_is_arithmetic, expressions))
    )


def _is_arithmetic(expression: Expression) -> bool:
    if expression.tree is None:  # it has statements
        return False
    running_code = ast.Call | ast.Attribute | ast.Subscript
    return not any(isinstance(node, running_code) for node in ast.walk(expression.tree))


def _schedule(grammar: Grammar, steps: int | None) -> list[Stage]:
    """With a number of steps, the schedule is cut there, or its last table runs on to it."""
    schedule = list(grammar.schedule)
    for stage in schedule:
        if stage.table not in grammar.tables:
            raise unknown("table", stage.table, grammar.tables, stage.where)
    if steps is not None and schedule and schedule[-1].steps is not None:
        schedule[-1] = replace(schedule[-1], steps=steps)
    return schedule
