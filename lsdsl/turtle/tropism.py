"""A tropism that is a function of the position: for the kernel, and else in Python."""

from functools import partial
from typing import Any, NamedTuple

import numpy as np

from lsdsl.grammar.drawing import Drawing
from lsdsl.grammar.ops import Op, Operand
from lsdsl.machine import jobs
from lsdsl.machine import kernel as machine
from lsdsl.machine.calls import READING
from lsdsl.machine.codes import FIRST_PARAMETER, KIND, WIDTH
from lsdsl.machine.routines import Routines
from lsdsl.scene.values import Point
from lsdsl.support.arrays import Floats, Indices
from lsdsl.support.blame import blame, definition
from lsdsl.support.errors import Location
from lsdsl.support.jit import call, helper
from lsdsl.support.vectors import load, store
from lsdsl.turtle import state as s
from lsdsl.turtle.emitting import lower_emit, refuse_reading
from lsdsl.turtle.tape import Names, emit
from lsdsl.word import chance, hashes
from lsdsl.word.values import BOOL, POINT, Pool


class Lowered(NamedTuple):
    """What the machine needs. With no instructions, the kernel stops and asks Python instead."""

    instructions: machine.Instructions
    registers: Floats
    status: Indices
    tape: Floats

    @property
    def has_drawn(self) -> bool:
        return len(self.status) > 0 and bool(self.status[machine.DRAWS])


NOT_LOWERED = Lowered(np.empty((0, 5), np.uint32), np.empty(0), np.empty(0, np.int64), np.empty(0))


def _pull(
    direction: Any, strength: Any, position: Point, direction_varies: bool, strength_varies: bool
) -> None:
    """What the machine runs before a segment."""
    if direction is not None and direction_varies:
        emit(Op.PULL, direction(position))
    if strength is not None and strength_varies:
        emit(Op.PULL_STRENGTH, strength(position))


@helper
def pull_in_kernel(lowered: Lowered, state: Floats) -> bool:
    """Bring the turtle's tropism up to date, or say that Python must."""
    instructions, r, status, tape = lowered
    if not len(instructions):
        return False
    first, second, third = FIRST_PARAMETER, FIRST_PARAMETER + WIDTH, FIRST_PARAMETER + 2 * WIDTH
    store(r, first, load(state, s.POSITION))
    r[second], r[third] = state[s.PULL_VARIES], state[s.STRENGTH_VARIES]
    r[first + KIND], r[second + KIND], r[third + KIND] = POINT, BOOL, BOOL
    status[machine.TAPE], status[machine.TAPE_END] = 0, len(tape)
    status[machine.FUEL] = jobs.TURNS
    draws = status[machine.DRAWS]
    if call(status[machine.ADDRESS], (instructions, r, status, tape, tape)) != machine.DONE:
        status[machine.DRAWS] = draws
        return False
    if state[s.PULL_VARIES]:
        store(state, s.PULL, load(tape, 1))
    if state[s.STRENGTH_VARIES]:
        state[s.STRENGTH] = tape[status[machine.TAPE] - 1]
    return True


class Tropism:
    """The script's functions for the direction and the strength, where it gives any."""

    def __init__(self, drawing: Drawing, names: Names) -> None:
        self._names, self._calls = names, 0
        direction = drawing.pull if callable(drawing.pull) else None
        strength = drawing.pull_strength if callable(drawing.pull_strength) else None
        self._function = partial(_pull, direction, strength)
        self._where = definition(drawing.pull) or definition(drawing.pull_strength)
        self._routines = Routines({emit: partial(lower_emit, names), READING: refuse_reading})

    def lowered(self) -> Lowered:
        """For one run of the kernel. Its draws go on from those of the code that is running."""
        routine = any(self._function.args) and self._routines.get(self._function, 3)
        if not routine:
            return NOT_LOWERED
        dice, row = chance.whose_turn()
        status = jobs.start_status(dice.moment)
        if routine.draws:
            status[machine.STREAM] = hashes.stream(dice.identities, dice.salt, row)
            status[machine.DRAWS] = dice.counts[row]
        registers = jobs.start_registers(routine, Pool(), dice.moment)
        return Lowered(routine.instructions, registers, status, np.empty(4 * WIDTH))

    def count_draws(self, lowered: Lowered) -> None:
        """After that run, so that the next draws go on from its own."""
        if lowered.has_drawn:
            dice, row = chance.whose_turn()
            dice.counts[row] = lowered.status[machine.DRAWS]

    def pull_in_python(self, state: Floats) -> None:
        (direction, strength), numbers = self._function.args, self._names.numbers
        position = s.vector(state, s.POSITION)
        self._calls += 1
        try:
            if state[s.PULL_VARIES]:
                state[s.PULL : s.PULL + 3] = numbers(Operand.POINT, direction(position))
            if state[s.STRENGTH_VARIES]:
                (state[s.STRENGTH],) = numbers(Operand.NUMBER, strength(position))
        except Exception as error:
            place = ", ".join(f"{part:.4g}" for part in position)
            raise blame(error, self._where, f"in the tropism at ({place})") from error

    def note_calls(self) -> None:
        if self._calls:
            where = self._where or Location("")
            self._routines.note_calls(self._function, "the tropism", where, self._calls)
