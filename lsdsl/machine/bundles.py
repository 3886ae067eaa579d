"""Routines for the same modules, laid end to end so that one call of the lanes runs them all."""

from collections.abc import Collection, Sequence
from itertools import accumulate
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from lsdsl.machine import lanes
from lsdsl.machine.builder import Routine
from lsdsl.machine.codes import WIDTH
from lsdsl.machine.jobs import NO_HASHES, NONE, ONCE, Draws, Modules, Results
from lsdsl.support.arrays import Indices
from lsdsl.word.chance import salt_of
from lsdsl.word.values import Pool


class Task(NamedTuple):
    """One expression's part of a bundle. The arrays are as in `jobs.run` and its records."""

    routine: Routine
    parameters: Indices
    place: str  # of its draws
    steps: Indices = ONCE
    slots: Indices = ONCE


class Bundle:
    """Such as the arguments of a successor. It takes on those tasks that are plain arithmetic."""

    def __init__(self, tasks: Sequence[Task | None], pool: Pool) -> None:
        self._pool = pool
        self._plain = {n: task for n, task in enumerate(tasks) if task and task.routine.is_plain}
        self._others = {n: 0 for n in range(len(tasks)) if n not in self._plain}
        plain = self._plain.values()
        self._assumptions = [t.routine.assumptions for t in tasks if t and t.routine.assumptions]
        self._places = [each.place if each.routine.draws else None for each in plain]
        self._triples = sum(len(each.slots) for each in plain if each.routine.gives_triple)
        self._status = np.empty(lanes.STATUS_SIZE, np.int64)
        self._done = np.empty(len(plain), np.int64)
        self._arrays = _joined(plain, pool) if plain else ()

    def is_good(self, pool: Pool) -> bool:
        return pool is self._pool and all(each.hold() for each in self._assumptions)

    def run(self, modules: Modules, draws: Draws, results: Results) -> dict[int, int]:
        """For each task that is left unfinished, by its number, for how many modules it is done."""
        if not self._plain:
            return self._others
        word, pool, dice, status = modules.word, self._pool, draws.dice, self._status
        moment, draws_any = dice.moment, any(self._places)
        salts = np.array([salt_of(moment, each) if each else -1 for each in self._places], np.int64)
        if self._triples:
            pool.reserve_triples(self._triples * modules.offsets.shape[1])
        status[:] = moment.finished, moment.total, pool.triple_count
        finished = lanes.run(
            self._arrays,
            salts,
            status,
            (word.values, word.kinds, modules.offsets, pool.triples),
            (
                dice.identities if draws_any else NO_HASHES,
                dice.counts if draws_any and draws.counted else NONE,
                draws.first_rows,
            ),
            (results.values, results.kinds, results.first_slots),
            self._done,
        )
        pool.triple_count = int(status[lanes.TRIPLES])
        if finished:
            return self._others
        return dict(
            sorted([*self._others.items(), *zip(self._plain, self._done.tolist(), strict=True)])
        )


def _joined(tasks: Collection[Task], pool: Pool) -> tuple[NDArray[Any], ...]:
    """Where each task starts in the next four arrays, those, the steps, and scratch arrays."""
    registers = [each.routine.fresh_registers(pool) for each in tasks]
    parts: list[list[Any]] = [
        [each.routine.instructions for each in tasks],
        registers,
        [each.parameters for each in tasks],
        [each.slots for each in tasks],
    ]
    bounds = np.array([[0, *accumulate(map(len, part))] for part in parts], np.int64).T.copy()
    steps = np.concatenate([each.steps for each in tasks])
    rows = np.empty((sum(map(len, registers)) // WIDTH, lanes.LANES))
    dice = np.empty((lanes.SCRATCH_ROWS, lanes.LANES), np.int64)
    return bounds, *map(np.concatenate, parts), steps, rows, dice
