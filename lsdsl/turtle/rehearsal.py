"""Options that read the turtle, run in the machine.

Such an option must wait for all that comes before it. So the word is played once beforehand, and
what that draws is thrown away: only the ops that the options call for are kept. Nothing here has
effects, so at anything unusual it gives up, and Python runs the options instead.
"""

from collections.abc import Sequence
from itertools import accumulate
from typing import Any, NamedTuple

import numpy as np

from lsdsl.machine import jobs
from lsdsl.machine import kernel as k
from lsdsl.machine.builder import Builder, Routine, Value
from lsdsl.machine.codes import KIND, WIDTH, Code
from lsdsl.support.arrays import Bytes, Floats, Hashes, Indices
from lsdsl.support.jit import call, kernel
from lsdsl.support.memory import reserve
from lsdsl.turtle import kernel as turtle
from lsdsl.turtle import state as s
from lsdsl.turtle.player import Player
from lsdsl.turtle.program import WIDTH_OF_OP
from lsdsl.word import chance, hashes
from lsdsl.word.values import FLOAT, POINT
from lsdsl.word.word import Word

# After the machine's own status: the present module, what it is doing, and how much of the tape
# has been played.
MODULE, PHASE, PLAYED, SALT, STATUS_SIZE = range(k.STATUS_SIZE, k.STATUS_SIZE + 5)
WAITING, READING, WRITING = range(3)
# Why it stops, besides the turtle's own reasons.
PAUSED, NEEDS_TAPE, GIVES_UP = range(-3, 0)


class Cast(NamedTuple):
    """The modules whose options are rehearsed, in order. Each field has an item for each."""

    places: Indices  # the op of the program before which it comes
    parts: Indices  # which routine it runs
    offsets: Indices  # where its arguments start
    identities: Hashes


def lower_reading(build: Builder, part: int) -> Value:
    return build.compute(Code.READ, 0, 0, part)


def rehearse(
    player: Player,
    word: Word,
    cast: Cast,
    routines: Sequence[tuple[Routine, int]],
    dice: chance.Dice,
    ops: jobs.OpsOut,
) -> Floats | None:
    """Add the cast's ops to `ops`, and return where each one's start; or None, if it gives up.

    The player's program has all the other modules' ops. Each routine comes with its arity.
    """
    instructions = [routine.instructions for routine, _ in routines]
    registers = [jobs.start_registers(routine, word.pool, dice.moment) for routine, _ in routines]
    firsts = ([0, *accumulate(map(len, each[:-1]))] for each in (instructions, registers))
    table = np.column_stack([*firsts, [arity for _, arity in routines]])
    code = table, np.concatenate(instructions), np.concatenate(registers)
    status, starts = jobs.start_status(dice.moment, STATUS_SIZE), np.empty(len(cast.places))
    status[SALT], status[k.TAPE], status[PLAYED] = dice.salt, ops.size, ops.size
    program, tropism = player.program, player.tropism.lowered()
    while stop := _rehearse(
        (program.ops, program.operands, player.shares),
        player.equipment(tropism),
        (word.values, word.kinds, word.pool.triples),
        cast,
        code,
        status,
        (ops.tape, starts, np.empty(WIDTH), np.empty(1, np.uint8)),
    ):
        if stop == NEEDS_TAPE:
            ops.tape = reserve(ops.tape, len(ops.tape) + 1)
        elif stop == turtle.FULL or stop == turtle.UNEVEN:
            player.make_room(stop, unforeseen=True)
        elif stop != PAUSED:
            return None
    if tropism.has_drawn:  # in Python, its draws would have been the reading module's
        return None
    ops.size = int(status[k.TAPE])
    return starts


@kernel
def _rehearse(
    program: tuple[Bytes, Floats, Floats],
    equipment: tuple[Any, ...],
    word: tuple[Floats, Bytes, Floats],
    cast: Cast,
    code: tuple[Indices, k.Instructions, Floats],
    status: Indices,
    out: tuple[Floats, Floats, Floats, Bytes],
) -> int:
    (values, kinds, triples), (table, instructions, registers) = word, code
    (tape, starts, answer, one_op), cursor, state = out, equipment[0], equipment[1]
    status[k.TAPE_END], status[k.FUEL] = len(tape), 2 * jobs.TURNS
    while True:
        while status[PHASE] != WRITING and status[PLAYED] < status[k.TAPE]:
            if tape[status[PLAYED]] != jobs.END_OF_OPS:
                one_op[0] = tape[status[PLAYED]]
                op, operand = cursor[turtle.OP], cursor[turtle.OPERAND]
                cursor[turtle.OP], cursor[turtle.OPERAND] = 0, status[PLAYED] + 1
                stop = turtle.play((one_op, tape, program[2]), 1, *equipment)
                cursor[turtle.OP], cursor[turtle.OPERAND] = op, operand
                if stop:
                    return stop
                status[PLAYED] += WIDTH_OF_OP[one_op[0]]
            status[PLAYED] += 1

        module = status[MODULE]
        if module == len(starts):
            return turtle.DONE
        first_instruction, first_register, arity = table[cast.parts[module]]
        routine, r = instructions[first_instruction:], registers[first_register:]
        status[k.START] = status[k.STOPPED_AT]
        if status[PHASE] == WAITING:
            status[k.FUEL] -= 1
            if status[k.FUEL] < jobs.TURNS:
                return PAUSED
            stop = turtle.play(program, cast.places[module], *equipment)
            if stop:
                return stop
            for parameter in range(arity):
                at = cast.offsets[module] + parameter
                k.set_parameter(r, parameter, values[at], kinds[at], triples)
            status[k.STREAM] = hashes.stream_of(cast.identities[module], status[SALT])
            status[k.DRAWS], status[k.START], starts[module] = 0, 0, status[k.TAPE]
        elif status[PHASE] == READING:
            if routine[status[k.START], 0] != Code.READ:  # a question for Python
                return GIVES_UP
            part = routine[status[k.START], 4]
            for axis in range(3):
                answer[axis] = state[part + axis]
            answer[KIND] = FLOAT if part == s.RADIUS else POINT
            status[k.ANSWER], status[k.ANSWERS_END] = 0, WIDTH

        end = call(status[k.ADDRESS], (routine, r, status, answer, tape))

        status[PHASE] = READING if end == k.ASKS else WRITING if end == k.FULL else WAITING
        if end == k.DONE:
            tape[status[k.TAPE]] = jobs.END_OF_OPS
            status[k.TAPE] += 1
            status[MODULE] += 1
        elif end != k.ASKS:
            return NEEDS_TAPE if end == k.FULL else GIVES_UP
