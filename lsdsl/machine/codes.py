"""The machine's registers and instructions.

A register is four doubles: x, y, z and a kind from `word.values`. A number uses x alone, and a
name keeps its index in the pool there. An instruction is a code, a target and three operands.
"""

import math
from enum import IntEnum, auto

from lsdsl.word import values

KIND, WIDTH = 3, 4  # within a register, and its size
# Registers are known by where they start. Every routine has these, and then its parameters.
FINISHED, TOTAL, FIRST_PARAMETER = range(0, 3 * WIDTH, WIDTH)


class Code(IntEnum):
    """The operands a, b and c are registers unless the comment says otherwise."""

    MOVE = 0
    ADD = auto()
    SUBTRACT = auto()
    MULTIPLY = auto()
    DIVIDE = auto()
    FLOOR_DIVIDE = auto()
    MODULO = auto()
    POWER = auto()
    LESS = auto()
    AT_MOST = auto()
    EQUAL = auto()
    UNEQUAL = auto()
    MATH = auto()  # c is an index into FUNCTIONS
    IS = auto()  # whether a is of one of the kinds whose bits are set in b
    REQUIRE = auto()  # as IS, but fails if it is not
    PACK = auto()  # three numbers as a tuple
    PACK_LIST = auto()
    PACK_FLOATS = auto()  # as a tuple of floats
    CONVERT = auto()  # three finite numbers as the kind b
    PART = auto()  # the part of a whose index is b
    LENGTH = auto()  # of three numbers
    ROLL = auto()  # the module's next draw
    ROLL_NORMAL = auto()
    NOISE = auto()
    PICK = auto()  # item a of the c registers that start at b
    SEARCH = auto()  # how many of the c rising numbers that start at b are at most a
    ASK = auto()  # Python's answer to question c, about the b registers that start at a
    READ = auto()  # the same, from the turtle: part c of its state
    EMIT = auto()  # writes on the tape the op c, unless it is -1, and b parts of a
    BRANCH = auto()  # goes to the target if the truth of a is b
    JUMP = auto()
    DONE = auto()  # the last instruction; the result is in a


# What MATH computes. Those up to `ceil` give an integer.
FUNCTIONS = (
    *(int, round, math.floor, math.ceil, abs, float, math.sqrt, math.exp, math.log, math.log2),
    *(math.log10, math.sin, math.cos, math.tan, math.asin, math.acos, math.atan, math.sinh),
    *(math.cosh, math.tanh, math.atan2, math.pow, math.fmod),
)
TAKE_TWO = (math.atan2, math.pow, math.fmod)


def bits(*kinds: int) -> int:
    """A set of kinds, for IS and REQUIRE."""
    return sum(1 << kind for kind in kinds)


NUMBERS = bits(*range(values.LAST_NUMBER + 1))
TRIPLES = bits(*range(values.POINT, values.LIST))
ANY = bits(*range(values.KINDS))

_GIVES = {
    **dict.fromkeys((Code.ROLL, Code.ROLL_NORMAL, Code.NOISE, Code.LENGTH), bits(values.FLOAT)),
    Code.MATH: NUMBERS,
    Code.PART: bits(values.INT, values.FLOAT),
    Code.SEARCH: bits(values.INT),
    Code.PACK_FLOATS: bits(values.TUPLE),
}


def kinds_given(code: Code, kinds_of_a: int, kinds_of_b: int, b: int) -> int:
    """Those that an instruction's result may have, unless it fails."""
    if Code.ADD <= code <= Code.POWER:
        on_triples = (kinds_of_a | kinds_of_b) & TRIPLES
        return NUMBERS | bits(values.POINT, values.COLOR) if on_triples else NUMBERS
    return bits(b) if code == Code.CONVERT else _GIVES.get(code, ANY)
