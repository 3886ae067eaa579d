"""Modules that match one production, and the evaluation of its expressions for them."""

from collections.abc import Callable, Hashable, Mapping
from contextlib import suppress
from contextvars import ContextVar
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import repeat, starmap
from typing import Any

import numpy as np

from lsdsl.grammar.expression import Expression
from lsdsl.machine import jobs
from lsdsl.machine.bundles import Bundle, Task
from lsdsl.machine.routines import Routines
from lsdsl.rewrite.catalog import Layout
from lsdsl.support import memory
from lsdsl.support.arrays import Bools, Indices
from lsdsl.support.blame import blame
from lsdsl.support.errors import Location, LSystemError
from lsdsl.word import chance
from lsdsl.word.values import NAME, OTHER, Column, as_number
from lsdsl.word.word import Word

# The batch whose modules are being called one by one, and their results so far.
_running: ContextVar[tuple["Batch", list[Any]]] = ContextVar("running")


def running_row() -> int:
    """The row, in the old word, of the module whose code is running."""
    batch, results = _running.get()
    return int(batch.selection[batch.members[len(results)]])


@dataclass(eq=False)
class Batch:
    """Some modules of the old word, for which a production's expressions are worked out together.

    An expression runs in the machine where it can. For the members that the machine leaves, it is
    called in Python, one after another, and a mistake names the member that made it.
    """

    word: Word
    moment: chance.Moment
    selection: Indices  # the word's rows that this step decides on
    members: Indices  # indices into the selection
    offsets: Indices  # (m, members): where the arguments start: the head's, then each context's
    bindings: Mapping[str, tuple[int, int]]  # parameter: which of those modules, which argument
    routines: Routines = field(default_factory=Routines)

    def __len__(self) -> int:
        return len(self.members)

    @property
    def heads(self) -> Indices:
        """Each member's row in the word."""
        return self.selection.take(self.members)

    def take(self, which: Indices) -> "Batch":
        taken = self.members.take(which), self.offsets.take(which, axis=1)
        return Batch(self.word, self.moment, self.selection, *taken, self.bindings, self.routines)

    def where(self, holds: Bools | bool) -> "Batch":
        """`holds` is for each member, or one for all."""
        if not isinstance(holds, np.ndarray):
            return self if holds else self.take(jobs.NONE)
        (which,) = holds.nonzero()
        return self if len(which) == len(holds) else self.take(which)

    def evaluate(self, expression: Expression, dice: chance.Dice) -> Column:
        """The dice are those of the selection."""
        rows = self.members
        if expression.is_constant:
            return self.word.pool.store(expression.function())
        if len(self) > 1 and self._is_same_for_all(expression):
            first = self.take(jobs.ONCE).evaluate(expression, dice)
            return Column(first.values[0], first.widest)
        values, kinds = memory.empty((len(self),)), memory.empty((len(self),), np.uint8)
        draws, results = jobs.Draws(dice, rows, counted=True), jobs.Results(values, kinds)
        bindings = self._bindings_of(expression)
        bundle = self._bundle(
            (expression.function, bindings, dice.place),
            lambda: [self._task(expression, dice.place)],
        )
        for done in bundle.run(self._modules, draws, results).values():
            if len(left := self._in_machine(expression, draws, results, done)):
                values[left], kinds[left] = self.take(left).in_python(expression, dice, rows[left])
        return Column(values, kinds)

    def arguments(self, layout: Layout, new: Word, rows: Indices, starts: Indices) -> None:
        """Compute those of the successors that start at these rows and slots of the new word."""
        draws = jobs.Draws(chance.Dice(self.moment, "", new.identities), rows)
        results = jobs.Results(new.values, new.kinds, starts)
        bundle = self._bundle(layout, lambda: self._tasks(layout))
        for number, done in bundle.run(self._modules, draws, results).items():
            expression, place, steps, slots = layout.computed[number]
            draws = jobs.Draws(chance.Dice(self.moment, place, new.identities), rows, steps)
            results = jobs.Results(new.values, new.kinds, starts, slots)
            self._argument(expression, draws, results, done * len(slots))

    def _tasks(self, layout: Layout) -> list[Task | None]:
        """Those after one that runs in Python must wait for its effects."""
        tasks: list[Task | None] = []
        for each in layout.computed:
            tasks.append(None if tasks and not tasks[-1] else self._task(*each))
        return tasks

    def _task(self, expression: Expression, place: str, *repetitions: Indices) -> Task | None:
        routine = self.routines.get(expression.function, len(expression.parameters))
        parameters = _as_array(*self._bindings_of(expression))
        return Task(routine, parameters, place, *repetitions) if routine else None

    def _bundle(self, key: Hashable, tasks: Callable[[], list[Task | None]]) -> Bundle:
        bundle = self.routines.bundles.get(key)
        if bundle is None or not bundle.is_good(self.word.pool):
            bundle = self.routines.bundles[key] = Bundle(tasks(), self.word.pool)
        return bundle

    def _bindings_of(self, expression: Expression) -> tuple[tuple[int, int], ...]:
        return tuple(map(self.bindings.__getitem__, expression.parameters))

    @property
    def _modules(self) -> jobs.Modules:
        return jobs.Modules(self.word, lambda: self.heads, self.offsets)

    def _argument(
        self, expression: Expression, draws: jobs.Draws, results: jobs.Results, done: int
    ) -> None:
        if not len(left := self._in_machine(expression, draws, results, done)):
            return
        members, repetitions = np.divmod(left, len(results.slots))
        batch, rows = self.take(members), draws.first_rows[members] + draws.steps[repetitions]
        column = batch.in_python(expression, draws.dice, rows)
        valid = np.isfinite(column.values)
        if not self.word.alphabet.dialect.any_values:  # there, only a complex number is OTHER
            valid = valid & (column.kinds != OTHER)
        batch.require(valid, column, "an argument must be a finite number", expression.where)
        slots = results.first_slots[members] + results.slots[repetitions]
        results.values[slots], results.kinds[slots] = column

    def _is_same_for_all(self, expression: Expression) -> bool:
        routine = None if expression.parameters else self.routines.get(expression.function, 0)
        return bool(routine and not routine.draws and not routine.senses)

    def _in_machine(
        self, expression: Expression, draws: jobs.Draws, results: jobs.Results, done: int
    ) -> Indices:
        """Returns the jobs that are left for Python."""
        routine = self.routines.get(expression.function, len(expression.parameters))
        if routine is None:
            return np.arange(done, len(self) * len(results.slots))
        parameters = _as_array(*self._bindings_of(expression))
        return jobs.run(routine, self._modules, parameters, draws, results, first=done)

    def in_python(self, expression: Expression, dice: chance.Dice, rows: Indices) -> Column:
        pool, function, lists = self.word.pool, expression.function, []
        self.routines.note_calls(function, "an expression", expression.where, len(self))
        for module, argument in self._bindings_of(expression):
            lists.append(
                pool.fetch_all(self.word.column(self.offsets[module], argument), len(self))
            )
        calls = map(function, *lists) if lists else starmap(function, repeat((), len(self)))
        results: list[Any] = []
        token = _running.set((self, results))
        try:
            with chance.rolling(dice, rows, results):
                results.extend(calls)  # grows call by call, which tells whose turn it is
            if len(results) < len(self):
                raise StopIteration
            return pool.store_all(results)
        except Exception as error:
            circumstance = self._circumstance(len(results) % len(self))
            raise blame(error, expression.where, circumstance, self.bindings) from error
        finally:
            _running.reset(token)

    def test(self, guard: Expression, dice: chance.Dice) -> Bools | bool:
        """Whether the guard holds: for each member, or once for all."""
        column = self.evaluate(guard, dice)
        if column.widest < NAME:
            return column.values != 0
        try:
            return np.array(list(map(bool, self.word.pool.fetch_all(column, len(self)))))
        except Exception as error:
            raise blame(error, guard.where, self._circumstance(0)) from error

    def all_fail(self, guard: Expression, dice: chance.Dice) -> bool:
        """Whether the guard is false whatever the module, as one on the step's number may be."""
        with suppress(LSystemError):  # a mistake counts only for a module that has the context
            return self._is_same_for_all(guard) and not np.any(self.test(guard, dice))
        return False

    def amounts(self, expression: Expression, dice: chance.Dice, what: str) -> Any:
        """Weights or repeat counts, finite and not negative: for each member, or one for all."""
        column = self.evaluate(expression, dice)
        values = column.values
        if column.widest >= NAME:
            items = self.word.pool.fetch_all(column, len(self))
            values = np.array([as_number(item) for item in items])
        valid = (values >= 0) & (values < np.inf)
        self.require(valid, column, f"{what} must be a number from 0 up", expression.where)
        return values

    def require(self, valid: Any, column: Column, rule: str, where: Location) -> None:
        if not np.all(valid):
            member = int(np.argmin(valid))
            value = self.word.pool.fetch(*column.take(member))
            raise self.error(member, f"{rule}, not {value!r}", where)

    def error(self, member: int, cause: str, where: Location) -> LSystemError:
        return LSystemError(f"{cause} ({self._circumstance(member)})", where)

    def _circumstance(self, member: int) -> str:
        if not (self.moment.step or self.moment.passes):
            return "in the axiom"
        module = self.word.describe(int(self.selection[self.members[member]]))
        if self.moment.passes:
            return f"after step {self.moment.step}, decomposing {module}"
        return f"in step {self.moment.step}, rewriting {module}"


@lru_cache(256)
def _as_array(*pairs: tuple[int, int]) -> Indices:
    return np.array(pairs, np.int64).reshape(-1, 2)
