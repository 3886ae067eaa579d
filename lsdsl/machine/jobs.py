"""Running a routine for many modules."""

import math
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from lsdsl.machine import kernel as k
from lsdsl.machine.builder import Routine
from lsdsl.machine.codes import FINISHED, KIND, TOTAL, WIDTH
from lsdsl.machine.questions import answer
from lsdsl.support.arrays import Bytes, Floats, Hashes, Indices
from lsdsl.support.jit import call, helper, kernel
from lsdsl.support.memory import reserve
from lsdsl.word import hashes
from lsdsl.word.chance import Dice, Moment
from lsdsl.word.values import LIST, POINT, Pool
from lsdsl.word.word import Word

# After the machine's own status: how far the jobs have come, and what they have left behind.
NEXT, TRIPLES, FAILURES, WAITING, SALT, STATUS_SIZE = range(k.STATUS_SIZE, k.STATUS_SIZE + 6)
PAUSED, NEEDS_TRIPLES = k.FULL + 1, k.FULL + 2

# After so many jobs, or turns of their loops, Ctrl-C gets a chance. A single job that loops for
# longer than that may be left to Python.
TURNS = 1_000_000
MOST_QUESTIONS = 100  # of one module, each of which makes it start again
FEW_QUESTIONS = 8  # beyond these, starting again pays only if many modules ask
END_OF_OPS = -1.0

ONCE = np.zeros(1, np.int64)
NONE = np.empty(0, np.int64)
_NO_FLOATS, NO_HASHES = np.empty(0), np.empty(0, np.uint64)


class Modules(NamedTuple):
    """Whom a routine runs for."""

    word: Word
    rows: Callable[[], Indices]  # needed only by some questions
    offsets: Indices  # (m, modules): where the arguments start, of each and of its m - 1 contexts


class Results(NamedTuple):
    """Where the results go: module i's to `first_slots[i] + slots[0]` of the two arrays.

    A repeated argument has several `slots`, and the routine runs for each. So job j is repetition
    j % len(slots) of module j // len(slots).
    """

    values: Floats
    kinds: Bytes
    first_slots: Indices = NONE  # if empty: 0, 1, 2, ...
    slots: Indices = ONCE


class Draws(NamedTuple):
    """Whose dice a job rolls: those of row `first_rows[module] + steps[repetition]`."""

    dice: Dice
    first_rows: Indices
    steps: Indices = ONCE
    counted: bool = False  # whether other code rolls these dice too, before or after


class OpsOut:
    """Where options' ops go. A job's result is then the place where its own ops start."""

    def __init__(self) -> None:
        self.tape, self.size = np.empty(1024), 0


def start_status(moment: Moment, size: int = k.STATUS_SIZE) -> Indices:
    status = np.zeros(size, np.int64)
    status[k.NOISE_SALT], status[k.ADDRESS] = moment.noise_salt, k.execute()
    return status


def start_registers(routine: Routine, pool: Pool, moment: Moment) -> Floats:
    registers = routine.fresh_registers(pool)
    registers[FINISHED], registers[TOTAL] = moment.finished, moment.total
    return registers


def run(
    routine: Routine,
    modules: Modules,
    parameters: Indices,
    draws: Draws,
    results: Results,
    ops: OpsOut | None = None,
    first: int = 0,
) -> Indices:
    """Do the jobs from the `first` on. Returns those that Python must do, with no draw spent.

    `parameters` has a row for each of the routine's: which of the `offsets`, and which argument.
    A job that reaches a question stops. Python answers all such jobs at once, and they start again
    with that answer at hand.
    """
    count = modules.offsets.shape[1] * len(results.slots)
    if first == count:
        return NONE
    pool, moment = modules.word.pool, draws.dice.moment
    registers, status = start_registers(routine, pool, moment), start_status(moment, STATUS_SIZE)
    identities, counts = NO_HASHES, NONE
    if routine.draws:
        identities, status[SALT] = draws.dice.identities, draws.dice.salt
        counts = draws.dice.counts if draws.counted else NONE
    word = modules.word.values, modules.word.kinds, modules.offsets, parameters
    dice, out = (identities, counts, draws.first_rows, draws.steps), tuple(results)

    status[NEXT] = first
    todo, answers, failed = NONE, _NO_FLOATS, list[Indices]()
    for asked in range(MOST_QUESTIONS):
        left = np.empty((2, count), np.int64)  # those that failed, and those that wait
        questions = np.empty((count, routine.question_width))
        while True:
            status[TRIPLES], status[k.TAPE] = pool.triple_count, ops.size if ops else 0
            buffers = pool.triples, ops.tape if ops else _NO_FLOATS, answers, questions
            stop = _run(
                routine.instructions, registers, status, word, dice, out, buffers, todo, left
            )
            pool.triple_count = int(status[TRIPLES])
            if ops:
                ops.size = int(status[k.TAPE])
            if stop == NEEDS_TRIPLES:
                pool.reserve_triples(count - int(status[NEXT]))
            elif stop == k.FULL and ops:
                ops.tape = reserve(ops.tape, max(len(ops.tape) + 1, ops.size + 8 * count))
            elif stop != PAUSED:
                break
        if not (failed or status[FAILURES] or status[WAITING]):
            return NONE
        numbers = todo if len(todo) else np.arange(count)
        waiting = left[1, : status[WAITING]]
        failed.append(numbers[left[0, : status[FAILURES]]])
        todo = numbers[waiting]
        rows = modules.rows()[todo // len(results.slots)]
        latest, answered = answer(routine, questions[: len(todo)], rows, pool)
        answers = np.hstack([answers.reshape(count, -1)[waiting], latest])[answered].ravel()
        failed.append(todo[~answered])
        todo = todo[answered]
        count, status[[NEXT, FAILURES, WAITING]] = len(todo), 0
        if not count or asked > count + FEW_QUESTIONS:
            break
    return np.sort(np.concatenate([*failed, todo]))


@helper
def _note_question(instructions: k.Instructions, r: Floats, status: Indices, asked: Floats) -> None:
    line, instruction = status[WAITING], status[k.STOPPED_AT]
    asked[line, 0] = instructions[instruction, 4]
    for part in range(WIDTH * instructions[instruction, 3]):
        asked[line, 1 + part] = r[instructions[instruction, 2] + part]


@kernel
def _run(
    instructions: k.Instructions,
    r: Floats,
    status: Indices,
    word: tuple[Any, ...],
    dice: tuple[Hashes, Indices, Indices, Indices],
    out: tuple[Any, ...],
    buffers: tuple[Floats, Floats, Floats, Floats],
    todo: Indices,
    left: Indices,
) -> int:
    """Do the jobs in `todo`, or all of them if that is empty, from number `status[NEXT]` on."""
    values, kinds, offsets, parameters = word
    identities, draws, dice_rows, dice_steps = dice
    new_values, new_kinds, first_slots, slots = out
    triples, tape, answers, questions = buffers
    count, result = left.shape[1], instructions[len(instructions) - 1, 2]
    answered, status[k.TAPE_END] = len(answers) // count, len(tape)
    status[k.FUEL], last = 2 * TURNS, min(count, status[NEXT] + TURNS)
    for number in range(status[NEXT], last):
        module, repetition = np.uint64(todo[number] if len(todo) else number), np.uint64(0)
        if len(slots) > 1:
            module, repetition = divmod(module, np.uint64(len(slots)))
        for parameter in range(len(parameters)):
            context, argument = np.uint64(parameters[parameter, 0]), parameters[parameter, 1]
            at = np.uint64(offsets[context, module] + argument)
            k.set_parameter(r, parameter, values[at], kinds[at], triples)
        row = np.uint64(0)
        if len(identities):
            row = np.uint64(dice_rows[module] + dice_steps[repetition])
            status[k.STREAM] = hashes.stream_of(identities[row], status[SALT])
            status[k.DRAWS] = draws[row] if len(draws) else 0
        if answered:
            status[k.ANSWER], status[k.ANSWERS_END] = number * answered, (number + 1) * answered
        first_op = status[k.TAPE]

        end = call(status[k.ADDRESS], (instructions, r, status, answers, tape))

        value, kind = r[result], r[result + KIND]
        if end == k.DONE and kind < LIST and math.isfinite(value):
            if len(tape):
                tape[status[k.TAPE]], value = END_OF_OPS, first_op
                status[k.TAPE] += 1
            elif kind >= POINT:
                if status[TRIPLES] == len(triples):
                    status[NEXT] = number
                    return NEEDS_TRIPLES
                for part in range(3):
                    triples[status[TRIPLES], part] = r[result + part]
                value = status[TRIPLES]
                status[TRIPLES] += 1
            slot = module
            if len(first_slots):
                slot = np.uint64(first_slots[module] + slots[repetition])
            new_values[slot], new_kinds[slot] = value, np.int64(kind)
            if len(draws):
                draws[row] = status[k.DRAWS]
        else:
            status[k.TAPE] = first_op
            if end == k.FULL:
                status[NEXT] = number
                return k.FULL
            if end == k.ASKS:
                _note_question(instructions, r, status, questions)
                left[1, status[WAITING]] = number
                status[WAITING] += 1
            else:  # after a loop that seems endless, no other job is tried
                for failure in range(number, count if status[k.FUEL] < 0 else number + 1):
                    left[0, status[FAILURES]] = failure
                    status[FAILURES] += 1
                if status[k.FUEL] < 0:
                    return k.DONE
        if status[k.FUEL] < TURNS:
            last = number + 1
            break
    status[NEXT] = last
    return PAUSED if last < count else k.DONE
