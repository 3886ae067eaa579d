"""The loop that runs one routine for one module."""

import math

import numpy as np
from numpy.typing import NDArray

from lsdsl.machine import arithmetic
from lsdsl.machine.codes import FIRST_PARAMETER, KIND, WIDTH, Code
from lsdsl.support.arrays import Floats, Indices
from lsdsl.support.jit import helper, shared
from lsdsl.word import hashes
from lsdsl.word import values as v

Instructions = NDArray[np.uint32]  # (n, 5)

# The status: the module's dice, where it reads and writes, and how long it may still loop.
STREAM, DRAWS, NOISE_SALT, ANSWER, ANSWERS_END, TAPE, TAPE_END, FUEL, STOPPED_AT = range(9)
START = 9  # the first instruction to run: 0, or the one at which it stopped
ADDRESS, STATUS_SIZE = 10, 11  # where `execute` is, for the kernels that call it
# How a run ends.
DONE, FAILED, ASKS, FULL = range(4)

NO_OP = np.uint32(2**32 - 1)  # for EMIT


@helper
def set_parameter(r: Floats, number: int, value: float, kind: int, triples: Floats) -> None:
    register = np.uint32(FIRST_PARAMETER + WIDTH * number)
    r[register], r[register + KIND] = value, kind
    if kind >= v.POINT:
        for part in range(3):
            r[register + part] = triples[int(value), part]


@helper
def _on_triples(code: int, r: Floats, target: int, a: int, b: int) -> bool:
    """Points add, subtract and scale, and colours scale. Says whether this was one of those."""
    left, right = r[a + KIND], r[b + KIND]
    kind, adding = float(v.POINT), code == Code.ADD or code == Code.SUBTRACT
    if adding:
        if min(left, right) != v.POINT:
            return False
    else:
        if code == Code.MULTIPLY and left <= v.FLOAT:
            a, b, left, right = b, a, right, left
        kind = left
        scales = code == Code.MULTIPLY and (left == v.POINT or left == v.COLOR)
        divides = code == Code.DIVIDE and left == v.POINT
        if not ((scales and right <= v.LAST_NUMBER) or (divides and right <= v.FLOAT)):
            return False
    total = 0.0
    for part in range(3):
        x, y = r[a + part], r[b + part if adding else b]
        result = x / y if code == Code.DIVIDE else x * y
        if adding:
            result = x + y if code == Code.ADD else x - y
        r[target + part] = result
        total += result
    r[target + KIND] = kind
    return math.isfinite(total)


@shared(np.uint32, np.float64, np.int64, np.float64, np.float64)
def execute(
    instructions: Instructions, r: Floats, status: Indices, answers: Floats, tape: Floats
) -> int:
    """`r` has the registers. No instruction's target is also one of its operands, but for MOVE."""
    at = status[START]
    while True:
        row, at = 5 * at, at + 1
        code, target = instructions[row], instructions[row + 1]
        a, b, c = instructions[row + 2], instructions[row + 3], instructions[row + 4]
        x, kind = r[a], r[a + KIND]

        if Code.ADD <= code <= Code.POWER:
            y, kind = r[b], max(kind, r[b + KIND])
            if kind > v.LAST_NUMBER:
                if _on_triples(code, r, target, a, b):
                    continue
                return FAILED
            x = arithmetic.operate(code, x, y, kind <= v.INT)
            if kind <= v.INT:
                is_real = code == Code.DIVIDE or (code == Code.POWER and y < 0.0)
                kind = v.FLOAT if is_real else v.INT

        elif code == Code.MOVE:
            r[target + 1], r[target + 2] = r[a + 1], r[a + 2]
            r[target], r[target + KIND] = x, kind
            continue

        elif code == Code.ROLL:
            status[DRAWS] += 1
            x, kind = hashes.nth_uniform(status[STREAM], status[DRAWS]), v.FLOAT

        elif code == Code.DONE:
            status[STOPPED_AT] = at - 1
            return FULL if 0 < status[TAPE_END] == status[TAPE] else DONE  # room for an end mark

        elif code == Code.BRANCH or code == Code.JUMP:
            if kind == v.OTHER and code == Code.BRANCH:
                return FAILED
            truth = x >= v.FIRST_TRUE_NAME if kind == v.NAME else kind >= v.POINT or x != 0.0
            if code == Code.JUMP or truth == (b == 1):
                status[FUEL] -= target < at
                if status[FUEL] < 0:
                    return FAILED
                at = target
            continue

        elif Code.LESS <= code <= Code.UNEQUAL:
            y, other = r[b], r[b + KIND]
            widest = max(kind, other)
            if widest <= v.LAST_NUMBER:
                holds = x < y if code == Code.LESS else x <= y if code == Code.AT_MOST else x == y
            elif code >= Code.EQUAL and v.OTHER not in (kind, other) and v.NAME in (kind, other):
                holds = x == y and kind == other
            else:
                return FAILED
            x = 1.0 if holds != (code == Code.UNEQUAL) else 0.0
            kind = v.NUMPY_BOOL if widest == v.NUMPY_FLOAT else v.BOOL

        elif code == Code.EMIT:
            end = status[TAPE]
            if end + 2 * WIDTH > status[TAPE_END]:
                status[STOPPED_AT] = at - 1
                return FULL
            tape[end] = c
            end += c != NO_OP
            for part in range(b):
                tape[end + part] = r[a + part]
            status[TAPE] = end + b
            if b == 1 and not (kind <= v.LAST_NUMBER and math.isfinite(x)):
                return FAILED
            continue

        elif code == Code.MATH:
            if max(kind, r[b + KIND]) > v.LAST_NUMBER:
                return FAILED
            x = arithmetic.apply(c, x, r[b])
            if c == arithmetic.ABS:
                kind = max(kind, v.INT)
            else:
                kind = v.INT if c <= arithmetic.CEIL else v.FLOAT

        elif code == Code.ROLL_NORMAL:
            status[DRAWS] += 1
            x, kind = hashes.nth_normal(status[STREAM], status[DRAWS]), v.FLOAT

        elif code == Code.IS or code == Code.REQUIRE:
            x, kind = float((b >> int(kind)) & 1), v.BOOL
            if code == Code.REQUIRE and not x:
                return FAILED

        elif code == Code.PACK or code == Code.PACK_LIST or code == Code.PACK_FLOATS:
            second, third = r[b + KIND], r[c + KIND]
            r[target + 1], r[target + 2] = r[b], r[c]
            if code == Code.PACK_FLOATS and max(kind, second, third) <= v.LAST_NUMBER:
                kind = v.TUPLE
            elif min(kind, second, third) >= v.INT and max(kind, second, third) <= v.FLOAT:
                whole = (kind == v.INT) + 2 * (second == v.INT) + 4 * (third == v.INT)
                kind = whole + (v.LIST if code == Code.PACK_LIST else v.TUPLE)
            else:
                return FAILED

        elif code == Code.PICK:
            if kind > v.INT or not -np.int64(c) <= x < c:
                return FAILED
            item = b + WIDTH * (int(x) + c if x < 0 else int(x))
            for part in range(WIDTH):
                r[target + part] = r[item + part]
            continue

        elif code == Code.SEARCH:
            if kind > v.LAST_NUMBER or not math.isfinite(x):
                return FAILED
            count = 0
            while count < c and r[b + WIDTH * count] <= x:
                count += 1
            x, kind = count, v.INT

        elif code == Code.ASK or code == Code.READ:
            answer = status[ANSWER]
            if answer == status[ANSWERS_END]:
                status[STOPPED_AT] = at - 1
                return ASKS
            for part in range(WIDTH):
                r[target + part] = answers[answer + part]
            status[ANSWER] += WIDTH
            continue

        elif kind < v.POINT:  # the rest take three numbers
            return FAILED
        elif code == Code.PART:
            x = r[a + b]
            kind = v.INT if kind > v.TUPLE and (int(kind - v.TUPLE) >> b) & 1 else v.FLOAT
        elif not math.isfinite(x + r[a + 1] + r[a + 2]):
            return FAILED
        elif code == Code.CONVERT:
            r[target + 1], r[target + 2], kind = r[a + 1], r[a + 2], b
        elif code == Code.LENGTH:
            x, kind = arithmetic.length(x, r[a + 1], r[a + 2]), v.FLOAT
        else:
            x, kind = hashes.noise(x, r[a + 1], r[a + 2], status[NOISE_SALT]), v.FLOAT

        if not abs(x) <= (v.LARGEST_INT if kind == v.INT else v.LARGEST_FLOAT):
            return FAILED
        r[target], r[target + KIND] = x + 0.0 if kind == v.INT else x, kind  # no integer is -0
