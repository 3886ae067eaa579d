"""Writing a routine, instruction by instruction."""

import math
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from enum import Enum
from functools import cached_property, reduce
from operator import or_
from types import UnionType
from typing import Any, NamedTuple

import numpy as np

from lsdsl.machine import lanes
from lsdsl.machine.assumptions import CONTAINERS, Assumptions
from lsdsl.machine.codes import ANY, FIRST_PARAMETER, KIND, WIDTH, Code, bits, kinds_given
from lsdsl.machine.kernel import Instructions
from lsdsl.support.arrays import Floats
from lsdsl.support.errors import Location
from lsdsl.word.values import INT, NAME, NAME_TYPES, Pool, unpooled

LONGEST = 20_000  # instructions; calls that fan out could otherwise inline without end
FEW_NAMES = 8
UNCHANGING = (int, float, str, bytes, tuple, range, frozenset, np.generic, Enum, type, UnionType)


class NeedsPython(Exception):
    """The code cannot be lowered. The reason completes "It runs in Python because it ..."."""

    def __init__(self, reason: str) -> None:
        self.reason = reason
        self.where: Location | None = None


@dataclass(frozen=True)
class Register:
    """A value that differs from module to module."""

    start: int


@dataclass(frozen=True)
class Items:
    """A tuple or a list as it is written, whose items may be registers."""

    values: tuple["Value", ...]
    is_tuple: bool = True


Value = Any  # a Register, Items, or any other object, which is then the same for all modules


class Question(NamedTuple):
    """A call that Python makes for all the modules that have reached it."""

    function: Callable[..., Any]
    arguments: tuple[Value, ...]


@dataclass(frozen=True, eq=False)
class Routine:
    """A function as instructions. It is good for as long as its assumptions hold."""

    instructions: Instructions
    registers: Floats  # as they start, but for the constants that are pooled
    pooled: Sequence[tuple[int, Any]]  # each such constant's register, and its value
    questions: Sequence[Question]
    assumptions: Assumptions
    draws: bool  # whether it needs dice
    is_plain: bool  # whether the lanes can run it

    @property
    def gives_triple(self) -> bool:
        """Of a plain one."""
        return self.instructions.item(-2, 0) == Code.CONVERT

    @cached_property
    def question_width(self) -> int:
        """The most doubles that a job hands over when it asks."""
        return max((1 + WIDTH * len(each.arguments) for each in self.questions), default=0)

    @property
    def senses(self) -> bool:
        return any(hasattr(each.function, "for_rows") for each in self.questions)

    def fresh_registers(self, pool: Pool) -> Floats:
        registers = self.registers.copy()
        for start, value in self.pooled:
            registers[start], registers[start + KIND] = pool.store(value)
        return registers


def is_known(value: Value) -> bool:
    return not isinstance(value, Register | Items)


def is_unchanging(known: Any) -> bool:
    return isinstance(known, UNCHANGING) or type(known) in NAME_TYPES


class Builder:
    """Collects the instructions, registers and assumptions of one routine.

    Its methods take values: a register, items, or a known object, which is the same for all
    modules. A known one gets a register only when an instruction needs it, so constants fold.
    """

    def __init__(self, parameters: int) -> None:
        self.assumptions = Assumptions()
        self._rows: list[list[int]] = []
        self._registers: list[float] = [0.0, 0.0, 0.0, INT] * (FIRST_PARAMETER // WIDTH)
        self._kinds: dict[int, int] = {}  # of each register that is set in one place
        self._names: dict[int, list[Any]] = {}  # those that such a register may hold, if few
        self._pooled: list[tuple[int, Any]] = []
        self._questions: list[Question] = []
        self.parameters = [self.register() for _ in range(parameters)]

    def finish(self, result: Value) -> Routine:
        if isinstance(result, Items) and not result.is_tuple:
            raise NeedsPython("makes a list")
        self.add(Code.DONE, 0, self.place(result))
        return Routine(
            np.array(self._rows, np.uint32),
            np.array(self._registers),
            self._pooled,
            self._questions,
            self.assumptions,
            draws=any(row[0] in (Code.ROLL, Code.ROLL_NORMAL) for row in self._rows),
            is_plain=lanes.can_run(self._rows) and all(map(math.isfinite, self._registers)),
        )

    def register(self, contents: Sequence[float] = (0.0,) * WIDTH) -> Register:
        self._registers += contents
        return Register(len(self._registers) - WIDTH)

    def place(self, value: Value) -> int:
        """The start of a register that holds the value."""
        if isinstance(value, Register):
            return value.start
        if isinstance(value, Items):
            if len(value.values) != 3:
                raise NeedsPython("makes a list or a tuple that is not three numbers")
            code = Code.PACK if value.is_tuple else Code.PACK_LIST
            return self.compute(code, *map(self.place, value.values)).start
        if type(value) is list and unpooled(tuple(value)):
            self.assumptions.contents(value)
            return self.place(Items(tuple(value), is_tuple=False))
        if contents := unpooled(value):
            self._kinds[start := self.register(contents).start] = bits(int(contents[KIND]))
            return start
        self._pooled.append((start := self.register().start, value))
        return start

    def table(self, items: Sequence[Any]) -> int:
        """The start of registers, side by side, that hold known items, none of them a list."""
        start = len(self._registers)
        for each in items:
            self.place(each)
        return start

    def pick(self, items: Sequence[Any], index: Register) -> Register:
        picked = self.compute(Code.PICK, index.start, self.table(items), len(items))
        self._kinds[picked.start] = reduce(or_, map(self.kinds_of, items))
        self._note_names(picked, items)
        return picked

    def _note_names(self, register: Register, values: Sequence[Value]) -> None:
        """Remember it if the register can hold only one of a few names."""
        names = [name for value in values for name in self._cases(value)]
        if all(type(name) in NAME_TYPES for name in names) and len(set(names)) <= FEW_NAMES:
            self._names[register.start] = list(dict.fromkeys(names))

    def by_name(self, value: Value, lower: Callable[[Value], Value]) -> Value:
        """`lower` of the value. For one of a few names, each gets its own turn as a known one."""

        def among(name: Any, *others: Any) -> Value:
            if not others:
                return lower(name)
            is_it = self.compute(Code.EQUAL, value.start, self.place(name))
            return self.either(is_it, lambda: lower(name), lambda: among(*others))

        return among(*self._cases(value))

    def _cases(self, value: Value) -> list[Value]:
        return self._names.get(value.start, [value]) if isinstance(value, Register) else [value]

    def add(self, code: Code, target: int = 0, a: int = 0, b: int = 0, c: int = 0) -> int:
        if len(self._rows) == LONGEST:
            raise NeedsPython("is too long once its calls are written out")
        self._rows.append([code, target, a, b, c])
        return len(self._rows) - 1

    def compute(self, code: Code, a: int = 0, b: int = 0, c: int = 0) -> Register:
        self.add(code, target := self.register().start, a, b, c)
        self._kinds[target] = kinds_given(code, self._kinds.get(a, ANY), self._kinds.get(b, ANY), b)
        return Register(target)

    def kinds_of(self, value: Value) -> int:
        """The set of kinds that the value may have."""
        if isinstance(value, Register):
            return self._kinds.get(value.start, ANY)
        if type(value) in NAME_TYPES:
            return bits(NAME)
        return bits(int(parts[KIND])) if (parts := unpooled(value)) else ANY

    def is_of(self, value: Value, kinds: int) -> Value:
        """Whether the value is of one of the kinds. That is often known already."""
        possible = self.kinds_of(value)
        if possible & kinds in (0, possible):
            return bool(possible & kinds)
        return self.compute(Code.IS, self.place(value), kinds)

    def move(self, target: Register, value: Value) -> Register:
        self.add(Code.MOVE, target.start, self.place(value))
        return target

    def require(self, value: Value, kinds: int) -> None:
        """Leave the module to Python unless the value is of one of the kinds."""
        if self.kinds_of(value) & ~kinds:
            self.compute(Code.REQUIRE, self.place(value), kinds)

    def fail(self) -> None:
        self.require(0, 0)

    def ask(self, function: Callable[..., Any], arguments: Sequence[Value]) -> Register:
        varying = [Register(self.place(each)) for each in arguments if not is_known(each)]
        copies = [self.register() for _ in varying]  # side by side, for the kernel to hand over
        for copy, value in zip(copies, varying, strict=True):
            self.move(copy, value)
        for each in arguments:
            self.assumptions.contents(each)
        self._questions.append(Question(function, tuple(arguments)))
        first = copies[0].start if copies else 0
        return self.compute(Code.ASK, first, len(copies), len(self._questions) - 1)

    @property
    def here(self) -> int:
        return len(self._rows)

    def jump(self, target: int = 0) -> int:
        """A jump forward gets its target later, from `land`."""
        return self.add(Code.JUMP, target)

    def jump_if(self, test: Value, truth: bool) -> int:
        return self.add(Code.BRANCH, 0, self.place(test), truth)

    def land(self, *jumps: int) -> None:
        for jump in jumps:
            self._rows[jump][1] = self.here

    @contextmanager
    def when(self, test: Value) -> Iterator[None]:
        skip = self.jump_if(test, False)
        yield
        self.land(skip)

    def either(self, test: Value, first: Callable[[], Value], second: Callable[[], Value]) -> Value:
        """The first value where the test holds, and the second elsewhere. Only one is computed."""
        if is_known(test):
            return first() if self.truth(test) else second()
        result = self.register()
        with self.when(test):
            self.move(result, one := first())
            done = self.jump()
        self.move(result, other := second())
        self.land(done)
        self._kinds[result.start] = self.kinds_of(one) | self.kinds_of(other)
        self._note_names(result, (one, other))
        return result

    def truth(self, known: Any) -> bool:
        if hasattr(type(known), "__bool__") or hasattr(type(known), "__len__"):
            self.rely_on(known)
        return bool(known)

    def rely_on(self, known: Any) -> None:
        """Assume that the value stays as it is. Refuses one whose changes would go unseen."""
        if not is_unchanging(known) and type(known) not in CONTAINERS:
            raise NeedsPython(f"computes with a {type(known).__name__}")
        self.assumptions.contents(known)
