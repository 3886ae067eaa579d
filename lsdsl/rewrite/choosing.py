"""Which successor each module of a step gets: by context, guard, chance and repeat counts."""

import ast
from collections.abc import Iterator
from functools import partial

import numpy as np

from lsdsl.grammar.rules import Production, repeats
from lsdsl.machine.jobs import NO_HASHES
from lsdsl.rewrite.batch import Batch
from lsdsl.rewrite.catalog import Catalog
from lsdsl.rewrite.context import Context, Neighbours
from lsdsl.support.arrays import Bytes, Indices, Ints
from lsdsl.word.chance import Dice, Moment
from lsdsl.word.values import FLOAT, Column
from lsdsl.word.word import Alphabet, Word


class Rule:
    """A production, prepared for one alphabet."""

    def __init__(self, production: Production, alphabet: Alphabet) -> None:
        self.production = production
        self.context = (
            Context(production, alphabet) if production.left or production.right else None
        )
        named = [production.head, *(self.context.named if self.context else ())]
        self.bindings = {
            name: (module, argument)
            for module, pattern in enumerate(named)
            for argument, name in enumerate(pattern.parameters or ())
        }
        self.repeats = [list(repeats(each.successor)) for each in production.alternatives]


class Survey:
    """Where the heads of a table are in a word, and which of them have each rule's context.

    It holds for the next word too after a step that changes only arguments, as signals do.
    """

    def __init__(self, word: Word, head_of_site: Ints, heads: int, role: Bytes) -> None:
        self.rows, self._offsets, self.bounds = word.select(head_of_site, heads)
        self.identities = word.identities.take(self.rows) if len(word.identities) else NO_HASHES
        self._neighbours = Neighbours(word, role)
        self._latest: dict[Context, tuple[range, Indices, Indices]] = {}

    def with_context(self, context: Context | None, span: range) -> tuple[Indices, Indices]:
        """The members of a span that have it, and their offsets as a Batch takes them."""
        own = self._offsets[None, span.start : span.stop]
        if context is None:
            return np.arange(span.start, span.stop), own
        if context not in self._latest or self._latest[context][0] != span:
            matching, named = self._neighbours.match(context, self.rows[span.start : span.stop])
            offsets = np.concatenate([own.take(matching, axis=1), named])
            self._latest[context] = span, matching + span.start, offsets
        return self._latest[context][1:]


class Chooser:
    """Decides for the modules of one word that have rules. A member is an index into those."""

    def __init__(self, word: Word, moment: Moment, survey: Survey, catalog: Catalog) -> None:
        self.survey, self.catalog = survey, catalog
        self._batch = partial(Batch, word, moment, survey.rows, routines=catalog.routines)
        places = ("guard", "weight", "choice", "repeat")
        self.dice = {place: Dice(moment, place, survey.identities) for place in places}
        self._is_waiting = np.ones(len(survey.rows), bool)

    def choose(self, rules: list[Rule], span: range) -> Iterator[tuple[Batch, int]]:
        """Sort some members, which have the same head, by the layout that each gets."""
        waiting, dice = len(span), self.dice["guard"]
        for rule in rules:
            guard = rule.production.guard
            if rule.context and self._is_switched_off(rule, span):
                continue
            batch = self._candidates(rule, rule.context, span)
            if waiting < len(span):
                batch = batch.where(self._is_waiting.take(batch.members))
            if guard and len(batch):
                batch = batch.where(batch.test(guard, dice))
            if not len(batch):
                continue
            for index, picked in self._alternatives(rule.production, batch):
                yield from self._layouts(rule, index, picked)
            waiting -= len(batch)
            if not waiting or rule is rules[-1]:
                return
            self._is_waiting[batch.members] = False

    def _is_switched_off(self, rule: Rule, span: range) -> bool:
        """A guard that fails for every module spares the matching of contexts."""
        guard = rule.production.guard
        if not guard or guard.parameters:
            return False
        return self._candidates(rule, None, span[:1]).all_fail(guard, self.dice["guard"])

    def _candidates(self, rule: Rule, context: Context | None, span: range) -> Batch:
        return self._batch(*self.survey.with_context(context, span), rule.bindings)

    def _alternatives(self, production: Production, batch: Batch) -> Iterator[tuple[int, Batch]]:
        alternatives = production.alternatives
        if len(alternatives) == 1 and not alternatives[0].weight:
            yield 0, batch
            return
        thresholds, total = [], 0.0
        for each in alternatives:
            weight = (
                batch.amounts(each.weight, self.dice["weight"], "a weight") if each.weight else 1
            )
            thresholds.append(total := total + weight)
        rule = "the weights must add up to more than zero"
        batch.require((total > 0) & (total < np.inf), Column(total, FLOAT), rule, production.where)
        roll = self.dice["choice"].roll_once(batch.members) * total
        picks = np.zeros(len(batch), np.min_scalar_type(len(alternatives)))
        for threshold in thresholds[:-1]:
            picks += roll >= threshold
        for index in range(len(alternatives)):
            if len(picked := batch.where(picks == index)):
                yield index, picked

    def _layouts(self, rule: Rule, index: int, batch: Batch) -> Iterator[tuple[Batch, int]]:
        """Modules whose repeat counts differ need different layouts."""
        number = partial(self.catalog.number, rule.production, rule.production.alternatives[index])
        expressions = [each.count for each in rule.repeats[index]]
        if all(isinstance(e.tree, ast.Constant) and type(e.tree.value) is int for e in expressions):
            counts = tuple(expression.function() for expression in expressions)
            if min(counts, default=0) >= 0:
                yield batch, number(counts)
                return
        columns = [
            np.broadcast_to(batch.amounts(each, self.dice["repeat"], "a repeat count"), len(batch))
            for each in expressions
        ]
        for expression, column in zip(expressions, columns, strict=True):
            rule_broken = "a repeat count must be a whole number"
            batch.require(column % 1 == 0, Column(column, FLOAT), rule_broken, expression.where)
        distinct, which = np.unique(np.column_stack(columns), axis=0, return_inverse=True)
        for n, row in enumerate(distinct):
            yield batch.where(which.ravel() == n), number(tuple(map(int, row)))
