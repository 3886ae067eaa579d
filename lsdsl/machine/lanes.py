"""A short cut for the commonest routines: plain arithmetic on numbers, with no branches.

Each instruction runs for a block of jobs at a time, which is several times as fast. It stops at the
first block that has mixed kinds or an unusual result, and the machine goes on from there.
"""

from typing import Any

import numpy as np

from lsdsl.machine import arithmetic
from lsdsl.machine.codes import FINISHED, FIRST_PARAMETER, KIND, TOTAL, WIDTH, Code
from lsdsl.support.arrays import Floats, Hashes, Indices
from lsdsl.support.jit import helper, kernel
from lsdsl.word import hashes
from lsdsl.word import values as v

LANES = 256
ARITHMETIC = (Code.ADD, Code.SUBTRACT, Code.MULTIPLY, Code.DIVIDE)
COMPARISONS = (Code.LESS, Code.AT_MOST, Code.EQUAL, Code.UNEQUAL)
CODES = {*ARITHMETIC, *COMPARISONS, Code.ROLL, Code.ROLL_NORMAL, Code.MATH}

# Rows of the scratch array of indices.
MODULE, REPETITION, DICE_ROW, STREAM, DRAWS, SCRATCH_ROWS = range(6)
# The status: the step counters, and how many of the triples are in use.
STEPS_FINISHED, STEPS_IN_ALL, TRIPLES, STATUS_SIZE = range(4)
UNUSUAL = -1.0  # in place of a kind


def can_run(instructions: list[list[int]]) -> bool:
    """Whether the routine is of this kind, and gives the last number or triple that it computes."""
    *body, done = instructions
    if not body or done[2] != body[-1][1]:
        return False
    if [row[0] for row in body[-2:]] == [Code.PACK_FLOATS, Code.CONVERT]:
        *body, packing, converting = body
        if converting[2] != packing[1]:
            return False
    return all(row[0] in CODES for row in body)


@helper
def _compute(code: int, function: int, x: Floats, y: Floats, out: Floats, size: int) -> None:
    if code == Code.ADD or code == Code.SUBTRACT:
        sign = 1.0 if code == Code.ADD else -1.0
        for lane in range(size):
            out[lane] = x[lane] + sign * y[lane]
    elif code == Code.MULTIPLY:
        for lane in range(size):
            out[lane] = x[lane] * y[lane]
    elif code == Code.DIVIDE:
        for lane in range(size):
            out[lane] = x[lane] / y[lane]
    elif code == Code.MATH:
        for lane in range(size):
            out[lane] = arithmetic.apply(function, x[lane], y[lane])
    else:
        if_less = 1.0 if code != Code.EQUAL else 0.0
        if_equal = 1.0 if code == Code.AT_MOST or code == Code.EQUAL else 0.0
        if_more = 1.0 if code == Code.UNEQUAL else 0.0
        for lane in range(size):
            a, b = x[lane], y[lane]
            out[lane] = if_less if a < b else if_equal if a == b else if_more


@helper
def _kind_of_result(code: int, function: int, left: float, right: float) -> float:
    widest = max(left, right)
    if code == Code.EQUAL or code == Code.UNEQUAL:
        return v.BOOL if widest <= v.FLOAT or left == right == v.NAME else UNUSUAL
    if widest > v.FLOAT:
        return UNUSUAL
    if code == Code.LESS or code == Code.AT_MOST:
        return v.BOOL
    if code == Code.MATH and function != arithmetic.ABS:
        return v.INT if function <= arithmetic.CEIL else v.FLOAT
    return v.FLOAT if code == Code.DIVIDE else max(widest, v.INT)


@kernel
def run(
    bundle: tuple[Any, ...],
    salts: Indices,
    status: Indices,
    word: tuple[Any, ...],
    dice: tuple[Hashes, Indices, Indices],
    out: tuple[Any, ...],
    done: Indices,
) -> bool:
    """Run each routine of a bundle, note how many of its jobs are `done`, and say if all are.

    The lanes hold a row of values for each register, which itself keeps only their kind.
    """
    bounds, instructions, registers, parameters, slots, steps, lanes, indices = bundle
    values, kinds, offsets, triples = word
    identities, draws, dice_rows = dice
    new_values, new_kinds, first_slots = out
    modules, turns, streams = indices[MODULE], indices[REPETITION], indices[STREAM]
    rows, counts, all_done = indices[DICE_ROW], indices[DRAWS], True
    for task in range(len(done)):
        start, end, salt = bounds[task], bounds[task + 1], salts[task]
        r, repeats = registers[start[1] : end[1]], end[3] - start[3]
        count, module, repetition = offsets.shape[1] * repeats, 0, 0
        r[FINISHED], r[TOTAL] = status[STEPS_FINISHED], status[STEPS_IN_ALL]
        for register in range(len(r) // WIDTH):
            row, constant = lanes[register], r[WIDTH * register]
            for lane in range(min(LANES, count)):
                row[lane] = constant

        done[task], row = 0, lanes[0]
        for first in range(0, count, LANES):
            size, usual = min(LANES, count - first), True
            for lane in range(size):
                modules[lane], turns[lane] = module, start[3] + repetition
                repetition += 1
                if repetition == repeats:
                    module, repetition = module + 1, 0
            for parameter in range(start[2], end[2]):
                starts, argument = offsets[parameters[parameter, 0]], parameters[parameter, 1]
                register = FIRST_PARAMETER + WIDTH * (parameter - start[2])
                row, kind = lanes[register // WIDTH], kinds[starts[modules[0]] + argument]
                for lane in range(size):
                    at = np.uint64(starts[modules[lane]] + argument)
                    row[lane] = values[at]
                    usual &= kinds[at] == kind
                r[register + KIND] = kind
            if salt >= 0:
                for lane in range(size):
                    at = np.uint64(dice_rows[modules[lane]] + steps[turns[lane]])
                    rows[lane], streams[lane] = at, identities[at]
                    counts[lane] = draws[at] if len(draws) else 0
                for lane in range(size):
                    streams[lane] = hashes.stream_of(streams[lane], salt)

            for step in range(start[0], end[0] - 1):
                code, a, b = instructions[step, 0], instructions[step, 2], instructions[step, 3]
                target, c = instructions[step, 1], instructions[step, 4]
                row, result = lanes[target // WIDTH], float(v.FLOAT)
                x, y = lanes[a // WIDTH], lanes[b // WIDTH]
                if code == Code.ROLL:
                    for lane in range(size):
                        counts[lane] += np.uint64(1)
                        row[lane] = hashes.nth_uniform(streams[lane], counts[lane])
                elif code == Code.ROLL_NORMAL:
                    for lane in range(size):
                        counts[lane] += np.uint64(1)
                        row[lane] = hashes.nth_normal(streams[lane], counts[lane])
                elif code == Code.PACK_FLOATS:  # only CONVERT follows, which gives the kind
                    usual &= max(r[a + KIND], r[b + KIND], r[c + KIND]) <= v.LAST_NUMBER
                    z, result = lanes[c // WIDTH], float(instructions[step + 1, 3])
                    for lane in range(size):
                        at = np.uint64(status[TRIPLES] + lane)
                        triples[at, 0], triples[at, 1], triples[at, 2] = x[lane], y[lane], z[lane]
                        row[lane] = at
                    status[TRIPLES] += size * usual
                    break
                else:
                    result = _kind_of_result(code, c, r[a + KIND], r[b + KIND])
                    _compute(code, c, x, y, row, size)
                largest = v.LARGEST_INT if result == v.INT else v.LARGEST_FLOAT
                zero = 0.0 if result == v.INT else -0.0  # adding it keeps only a float's minus zero
                for lane in range(size):
                    usual &= abs(row[lane]) <= largest
                    row[lane] += zero
                r[target + KIND], usual = result, usual and result != UNUSUAL
            if not usual:
                all_done = False
                break

            kind = np.uint8(result)
            for lane in range(size):
                slot = modules[lane]
                if len(first_slots):
                    slot = np.uint64(first_slots[slot] + slots[turns[lane]])
                new_values[slot], new_kinds[slot] = row[lane], kind
            for lane in range(size if len(draws) and salt >= 0 else 0):
                draws[rows[lane]] = counts[lane]
            done[task] += size
    return all_done
