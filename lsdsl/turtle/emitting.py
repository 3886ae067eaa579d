"""How the machine lowers a call of the turtle: to instructions that write on a tape."""

import inspect
from collections.abc import Callable
from functools import partial
from typing import Any

from lsdsl.grammar.drawing import Drawing
from lsdsl.grammar.ops import Default, Op, Operand
from lsdsl.machine.builder import Builder, Items, NeedsPython, Register, Value, is_known
from lsdsl.machine.calls import READING
from lsdsl.machine.codes import NUMBERS, Code
from lsdsl.machine.kernel import NO_OP
from lsdsl.machine.library import OF_ARGUMENTS, Handler
from lsdsl.scene.values import Point, as_color, as_point
from lsdsl.support.errors import LSystemError
from lsdsl.turtle.functions import FUNCTIONS
from lsdsl.turtle.tape import SIZES, Names, emit


def handlers(drawing: Drawing, names: Names) -> dict[Any, Handler]:
    calls = {each: partial(_call, each, drawing, names) for each in FUNCTIONS.values()}
    return {**calls, emit: partial(lower_emit, names), READING: refuse_reading}


def refuse_reading(build: Builder, part: int) -> None:
    raise NeedsPython("reads the turtle")


def _call(
    function: Callable[..., None],
    drawing: Drawing,
    names: Names,
    build: Builder,
    /,
    *given: Value,
    **named: Value,
) -> None:
    op = vars(function)["op"]
    if named or len(given) != len(op.operands):
        bound = inspect.signature(function).bind(*given, **named)
        bound.apply_defaults()
        given = bound.args
    systems = {Default.LENGTH: drawing.length, Default.ANGLE: drawing.angle}
    pairs = zip(op.spec.slots, given, strict=True)
    lower_emit(names, build, op, *(systems.get(s.default) if v is None else v for s, v in pairs))


def lower_emit(names: Names, build: Builder, op: Op, *values: Value) -> None:
    operands = zip(op.operands, values, strict=True)
    parts = [
        (build.place(build.by_name(value, partial(_operand, names, build, kind))), SIZES[kind])
        for kind, value in operands
    ]
    for position, (register, size) in enumerate(parts or [(0, 0)]):
        build.add(Code.EMIT, 0, register, size, int(NO_OP if position else op))


def _operand(names: Names, build: Builder, operand: Operand, value: Value) -> Value:
    """The value as `Names.numbers` would give it: one number, or three."""
    point = partial(OF_ARGUMENTS[as_point], build)
    if is_known(value):
        build.rely_on(value)
        try:
            numbers = names.numbers(operand, value)
        except LSystemError:  # Python will raise it again, if any module comes this way
            build.fail()
            return 0.0
        return numbers[0] if len(numbers) == 1 else Point._make(map(float, numbers))
    if operand is Operand.NUMBER:
        return value
    if operand is Operand.COLOR:
        return OF_ARGUMENTS[as_color](build, value)
    if operand is Operand.SCALES and isinstance(value, Register):
        is_one = build.is_of(value, NUMBERS)
        return build.either(is_one, lambda: point(Items((value,) * 3)), lambda: point(value))
    if SIZES[operand] == 3:
        return point(value)
    return build.ask(lambda name: names.numbers(operand, name)[0], [value])
