"""A short cut for the commonest routines: plain arithmetic on numbers, with no branches.

Each instruction runs for a block of modules at a time, which is several times as fast. A routine
stops at the first block with mixed kinds or an unusual result, and the machine goes on from there.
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

# Rows of the scratch array of dice.
STREAM, DRAWS, SCRATCH_ROWS = range(3)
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


@helper
def _is_usual(row: Floats, size: int, kind: float) -> bool:
    largest = v.LARGEST_INT if kind == v.INT else v.LARGEST_FLOAT
    zero = 0.0 if kind == v.INT else -0.0  # adding it keeps only a float's minus zero
    usual = kind != UNUSUAL
    for lane in range(size):
        usual &= abs(row[lane]) <= largest
        row[lane] += zero
    return usual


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
    """Run a bundle's tasks, note for how many modules each is `done`, and say if that is all.

    The lanes hold a row of values for each register, which itself keeps only their kind.
    """
    bounds, instructions, r, parameters, slots, steps, lanes, scratch = bundle
    values, kinds, offsets, triples = word
    identities, draws, dice_rows = dice
    new_values, new_kinds, first_slots = out
    streams, counts, modules, all_done = scratch[STREAM], scratch[DRAWS], offsets.shape[1], True
    for task in range(len(done)):
        done[task], base = 0, bounds[task, 1]
        r[base + FINISHED], r[base + TOTAL] = status[STEPS_FINISHED], status[STEPS_IN_ALL]
    for register in range(len(lanes)):
        for lane in range(min(LANES, modules)):
            lanes[register, lane] = r[WIDTH * register]

    for first in range(0, modules, LANES):
        size = min(LANES, modules - first)
        its_rows, its_slots = dice_rows[first:], first_slots[first:]
        for task in range(len(done)):
            if done[task] < first:
                continue
            start, end, salt, usual = bounds[task], bounds[task + 1], salts[task], True
            base, row = start[1], lanes[0]
            for parameter in range(start[2], end[2]):
                starts, argument = (
                    offsets[parameters[parameter, 0]][first:],
                    parameters[parameter, 1],
                )
                register = base + FIRST_PARAMETER + WIDTH * (parameter - start[2])
                row, kind, others = lanes[register // WIDTH], kinds[starts[0] + argument], 0
                for lane in range(size):
                    at = np.uint64(starts[lane] + argument)
                    row[lane] = values[at]
                    others |= kinds[at] ^ kind
                r[register + KIND], usual = kind, usual and not others

            for repetition in range(start[3], end[3]):
                step, slot, result = steps[repetition], slots[repetition], UNUSUAL
                if salt >= 0:
                    for lane in range(size):
                        streams[lane] = identities[np.uint64(its_rows[lane] + step)]
                    for lane in range(size):
                        streams[lane], counts[lane] = hashes.stream_of(streams[lane], salt), 0
                    for lane in range(size if len(draws) else 0):
                        counts[lane] = draws[np.uint64(its_rows[lane])]
                for line in range(start[0], end[0] - 1):
                    code, c = instructions[line, 0], instructions[line, 4]
                    target, a = base + instructions[line, 1], base + instructions[line, 2]
                    b = base + instructions[line, 3]
                    row, x, y = lanes[target // WIDTH], lanes[a // WIDTH], lanes[b // WIDTH]
                    result = float(v.FLOAT)
                    if code == Code.ROLL:
                        for lane in range(size):
                            counts[lane] += 1
                            row[lane] = hashes.nth_uniform(streams[lane], counts[lane])
                    elif code == Code.ROLL_NORMAL:
                        for lane in range(size):
                            counts[lane] += 1
                            row[lane] = hashes.nth_normal(streams[lane], counts[lane])
                    elif code == Code.PACK_FLOATS:  # only CONVERT follows, which gives the kind
                        usual &= max(r[a + KIND], r[b + KIND], r[base + c + KIND]) <= v.LAST_NUMBER
                        z, new = lanes[(base + c) // WIDTH], triples[status[TRIPLES] :]
                        for lane in range(size):
                            new[lane, 0], new[lane, 1], new[lane, 2] = x[lane], y[lane], z[lane]
                            row[lane] = status[TRIPLES] + lane
                        result = float(instructions[line + 1, 3])
                        status[TRIPLES] += size
                        break
                    else:
                        result = _kind_of_result(code, c, r[a + KIND], r[b + KIND])
                        _compute(code, c, x, y, row, size)
                        usual &= _is_usual(row, size, result)
                    r[target + KIND] = result
                if not usual:
                    break

                kind = np.uint8(result)
                for lane in range(size if len(first_slots) else 0):
                    at = np.uint64(its_slots[lane] + slot)
                    new_values[at], new_kinds[at] = row[lane], kind
                for lane in range(0 if len(first_slots) else size):
                    at = np.uint64(first + lane)
                    new_values[at], new_kinds[at] = row[lane], kind
                for lane in range(size if len(draws) and salt >= 0 else 0):
                    draws[np.uint64(its_rows[lane])] = counts[lane]
            done[task] += size * usual
            all_done &= usual
    return all_done
