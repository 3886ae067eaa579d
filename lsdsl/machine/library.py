"""The functions that the machine knows: how each becomes instructions, or that it is pure.

Any other Python function is inlined from its syntax tree. A callable may instead have one of these
attributes:

- `on_numbers`: another function, which it equals whenever all its arguments are numbers;
- `for_rows(rows, *arguments)`: itself for many modules, given a column of each argument;
- `reads_turtle`: which part of the turtle's state it gives in an option.
"""

import math
import operator
from bisect import bisect_right
from collections.abc import Callable, Collection
from functools import partial
from itertools import pairwise
from types import BuiltinFunctionType
from typing import Any

import numpy as np

from lsdsl.machine import codes
from lsdsl.machine.builder import Builder, Items, NeedsPython, Register, Value, is_known
from lsdsl.machine.codes import NUMBERS, Code, bits
from lsdsl.scene.color_names import named_color
from lsdsl.scene.values import Color, Point, as_color, as_point
from lsdsl.word import chance
from lsdsl.word import values as v

Handler = Callable[..., Value]  # takes the builder, and the values of the arguments

LONGEST_CHAIN = 32  # items that `in` compares one by one
LONGEST_TABLE = 256  # items that a routine carries with it, to look them up
# One value of each kind that is not pooled.
SAMPLES = {
    kind: v.Pool().from_register((0.0, 0.0, 0.0, kind))
    for kind in range(v.KINDS)
    if kind not in (v.NAME, v.OTHER)
}


def _binary(code: Code, build: Builder, left: Value, right: Value) -> Value:
    return build.compute(code, build.place(left), build.place(right))


def _add(build: Builder, left: Value, right: Value) -> Value:
    if isinstance(left, str) or isinstance(right, str):
        return build.ask(operator.add, [left, right])
    return _binary(Code.ADD, build, left, right)


def _sum(build: Builder, items: Value, start: Value = 0) -> Value:
    """Left to Python, whose way of rounding a sum depends on its version."""
    terms = [start, *items_of(build, items)]
    for each in filter(is_known, terms):
        build.rely_on(each)
    return build.ask(lambda first, *rest: sum(rest, first), terms)


def _range(build: Builder, *limits: Value) -> Value:
    raise NeedsPython("makes a range that differs from module to module, other than for `for`")


def _reversed(code: Code, build: Builder, left: Value, right: Value) -> Value:
    return _binary(code, build, right, left)


def _signed(sign: int, build: Builder, value: Value) -> Value:
    build.require(value, NUMBERS | bits(v.POINT) if sign < 0 else NUMBERS)
    return _binary(Code.MULTIPLY, build, value, sign)


def _math(function: Callable[..., Any], build: Builder, *arguments: Value) -> Value:
    if len(arguments) != (2 if function in codes.TAKE_TWO else 1):
        return build.ask(function, arguments)
    first, last = build.place(arguments[0]), build.place(arguments[-1])
    return build.compute(Code.MATH, first, last, codes.FUNCTIONS.index(function))


def _times(factor: float, build: Builder, value: Value) -> Value:
    return _binary(Code.MULTIPLY, build, _math(float, build, value), factor)


def _is(build: Builder, value: Value, *kinds: int) -> Value:
    return build.is_of(value, bits(*kinds))


def _absolute(build: Builder, value: Value) -> Value:
    return build.either(
        _is(build, value, v.POINT),
        lambda: build.compute(Code.LENGTH, build.place(value)),
        lambda: _math(abs, build, value),
    )


def _hypotenuse(build: Builder, *sides: Value) -> Value:
    if len(sides) > 3:
        return build.ask(math.hypot, sides)
    return build.compute(Code.LENGTH, _floats(build, *(*sides, 0, 0)[:3]))


def _is_finite(build: Builder, value: Value) -> Value:
    _math(float, build, value)  # which leaves the others to Python
    return True


def _extreme(beats: Handler, build: Builder, first: Value, *others: Value) -> Value:
    if not others:
        first, *others = items_of(build, first)  # type: ignore[assignment]
    best = build.move(build.register(), first)
    for other in others:
        with build.when(beats(build, other, best)):
            build.move(best, other)
    return best


def _truth(wanted: bool, build: Builder, value: Value) -> Value:
    return build.either(value, lambda: wanted, lambda: not wanted)


def _identical(build: Builder, left: Value, right: Value) -> Value:
    if left is not None and right is not None:
        raise NeedsPython("uses `is` with something other than None")
    return build.either(
        _is(build, right if left is None else left, v.NAME),
        lambda: _binary(Code.EQUAL, build, left, right),
        lambda: False,
    )


def _contains(build: Builder, collection: Value, item: Value) -> Value:
    is_short = type(collection) in (list, tuple) and len(collection) <= LONGEST_CHAIN
    if not is_short and not isinstance(collection, Items):
        return build.ask(operator.contains, [collection, item])
    found = build.move(build.register(), False)
    for each in items_of(build, collection):
        with build.when(_binary(Code.EQUAL, build, item, each)):
            build.move(found, True)
    return found


def _item(build: Builder, collection: Value, index: Value) -> Value:
    if isinstance(collection, Items) and type(index) is int:
        return collection.values[index]
    if isinstance(collection, Register) and type(index) is int and -3 <= index < 3:
        return build.compute(Code.PART, collection.start, index % 3)
    if isinstance(index, Register) and _is_table(collection):
        return build.pick(collection, index)
    if not isinstance(collection, Items):
        return build.ask(operator.getitem, [collection, index])
    build.require(index, bits(v.BOOL, v.INT))
    chosen, count = build.register(), len(collection.values)
    with build.when(_truth(False, build, _contains(build, tuple(range(-count, count)), index))):
        build.fail()
    for position, each in enumerate(collection.values):
        with build.when(_contains(build, (position, position - count), index)):
            build.move(chosen, each)
    return chosen


def _is_table(collection: Value) -> bool:
    """Whether it is a sequence that fits in registers."""
    if type(collection) not in (list, tuple) or not 0 < len(collection) <= LONGEST_TABLE:
        return False
    return all(type(each) in v.NAME_TYPES or v.unpooled(each) for each in collection)


def _search(build: Builder, items: Value, value: Value, *limits: Value) -> Value:
    are_floats = _is_table(items) and all(type(each) is float for each in items)
    if limits or not are_floats or not all(a <= b for a, b in pairwise(items)):
        return build.ask(bisect_right, [items, value, *limits])
    return build.compute(Code.SEARCH, build.place(value), build.table(items), len(items))


def _length(build: Builder, collection: Value) -> Value:
    if isinstance(collection, Items):
        return len(collection.values)
    return build.ask(len, [collection])


def _is_instance(build: Builder, value: Value, types: Any) -> Value:
    if isinstance(value, Items):
        return issubclass(tuple if value.is_tuple else list, types)
    kinds = [kind for kind, sample in SAMPLES.items() if isinstance(sample, types)]
    return build.either(
        _is(build, value, v.NAME, v.OTHER),
        lambda: build.ask(isinstance, [value, types]),
        lambda: _is(build, value, *kinds),
    )


def _floats(build: Builder, x: Value, y: Value, z: Value) -> int:
    return build.compute(Code.PACK_FLOATS, *map(build.place, (x, y, z))).start


def _convert(kind: int, build: Builder, value: Value) -> Value:
    three = _floats(build, *value.values) if isinstance(value, Items) else build.place(value)
    return build.compute(Code.CONVERT, three, kind)


def _as_color(build: Builder, value: Value) -> Value:
    def of(each: Value) -> Value:
        if isinstance(each, str) and named_color(each):
            return as_color(each)
        return build.either(
            isinstance(each, Register) and _is(build, each, v.NAME),
            lambda: build.ask(as_color, [each]),
            lambda: _convert(v.COLOR, build, each),
        )

    return build.by_name(value, of)


def _construct(kind: int, build: Builder, *parts: Value) -> Value:
    """Unlike `as_point`, `Point` would keep an integer as it is."""
    for part in parts:
        build.require(part, bits(v.FLOAT))
    return _convert(kind, build, Items(parts))


def items_of(build: Builder, value: Value) -> tuple[Value, ...]:
    """What unpacking the value gives. In a register, that can only be three numbers."""
    if isinstance(value, Items):
        return value.values
    if isinstance(value, Register):
        return tuple(build.compute(Code.PART, value.start, part) for part in range(3))
    if not isinstance(value, tuple | list | range):
        raise NeedsPython(f"goes through a {type(value).__name__}")
    build.rely_on(value)
    return tuple(value)


def field_of(build: Builder, value: Register, name: str) -> Value:
    for kind, fields in ((v.POINT, Point._fields), (v.COLOR, Color._fields)):
        if name in fields:
            build.require(value, bits(kind))
            return build.compute(Code.PART, value.start, fields.index(name))
    raise NeedsPython(f"uses .{name} of a value that differs from module to module")


def _roll(build: Builder, normal: bool = False) -> Value:
    return build.compute(Code.ROLL_NORMAL if normal else Code.ROLL)


def _total(build: Builder) -> Value:
    chance.total_iterations()  # a film takes note of rules that ask for it
    return Register(codes.TOTAL)


_LESS, _GREATER = partial(_binary, Code.LESS), partial(_reversed, Code.LESS)
OF_ARGUMENTS: dict[Any, Handler] = {
    **{function: partial(_math, function) for function in codes.FUNCTIONS},
    operator.add: _add,
    operator.sub: partial(_binary, Code.SUBTRACT),
    operator.mul: partial(_binary, Code.MULTIPLY),
    operator.truediv: partial(_binary, Code.DIVIDE),
    operator.floordiv: partial(_binary, Code.FLOOR_DIVIDE),
    operator.mod: partial(_binary, Code.MODULO),
    operator.pow: partial(_binary, Code.POWER),
    pow: partial(_binary, Code.POWER),
    operator.neg: partial(_signed, -1),
    operator.pos: partial(_signed, 1),
    operator.lt: _LESS,
    operator.gt: _GREATER,
    operator.le: partial(_binary, Code.AT_MOST),
    operator.ge: partial(_reversed, Code.AT_MOST),
    operator.eq: partial(_binary, Code.EQUAL),
    operator.ne: partial(_binary, Code.UNEQUAL),
    operator.not_: partial(_truth, False),
    bool: partial(_truth, True),
    operator.is_: _identical,
    operator.contains: _contains,
    operator.getitem: _item,
    abs: _absolute,
    min: partial(_extreme, _LESS),
    max: partial(_extreme, _GREATER),
    sum: _sum,
    range: _range,
    bisect_right: _search,
    len: _length,
    isinstance: _is_instance,
    math.radians: partial(_times, math.pi / 180),
    math.degrees: partial(_times, 180 / math.pi),
    math.hypot: _hypotenuse,
    math.isfinite: _is_finite,
    as_point: partial(_convert, v.POINT),
    as_color: _as_color,
    Point: partial(_construct, v.POINT),
    Color: partial(_construct, v.COLOR),
}
"""Pure functions that have instructions. With constant arguments they are called at once."""

OF_THE_MOMENT: dict[Any, Handler] = {
    chance.roll: _roll,
    chance.noise_at: lambda build, *xyz: build.compute(Code.NOISE, _floats(build, *xyz)),
    chance.iterations_so_far: lambda build: Register(codes.FINISHED),
    chance.total_iterations: _total,
}
"""Functions whose value depends on the module, the step or the seed."""

SELECTING = {operator.getitem, dict.get}  # they give an object that exists already
SHALLOW = {*SELECTING, len, bool, operator.not_, isinstance}  # they look into none of the items
_ASKED: set[Any] = {  # pure, and answered by Python
    *(operator.or_, operator.and_, operator.xor, operator.lshift, operator.rshift, operator.invert),
    *(dict.get, str.format, divmod, np.float64, np.interp, np.clip),
    *(each for each in vars(math).values() if isinstance(each, BuiltinFunctionType)),
}


def is_pure(function: Any) -> bool:
    """Whether calling it has no effect, and gives the same for the same arguments."""
    known = function in OF_ARGUMENTS or function in _ASKED or function in v.NAME_TYPES
    is_keyword = type(function) in v.NAME_TYPES and callable(function)  # as in (:size table)
    return known or is_keyword or isinstance(function, np.ufunc)


def writes_into_array(function: Any, arguments: int, keywords: Collection[str]) -> bool:
    """Whether one of NumPy's pure functions is given an `out`, by name or after its inputs."""
    inputs = 3 if function is np.clip else getattr(function, "nin", arguments)
    return "out" in keywords or arguments > inputs
