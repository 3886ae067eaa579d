"""From a function to a routine: its statements, and its local variables."""

import ast
import operator
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import partial
from types import FunctionType, MappingProxyType
from typing import Any, NamedTuple

from lsdsl.machine import library
from lsdsl.machine.assumptions import ABSENT
from lsdsl.machine.builder import Builder, NeedsPython, Routine, Value, is_known
from lsdsl.machine.calls import Calls, name_of
from lsdsl.machine.codes import NUMBERS, TRIPLES, bits
from lsdsl.machine.expressions import OPERATORS, Expressions, cannot_lower
from lsdsl.machine.sources import definition_of
from lsdsl.support.blame import is_users
from lsdsl.support.errors import Location
from lsdsl.word.values import BOOL, INT


def lower(
    function: Callable[..., Any],
    parameters: int,
    extras: Mapping[Any, library.Handler] = MappingProxyType({}),
) -> Routine:
    """Raises NeedsPython. `extras` says how to lower functions that the machine does not know."""
    build = Builder(parameters)
    try:
        return build.finish(Calls(build, _inline, extras).call(function, *build.parameters))
    except NeedsPython:
        raise
    except Exception as error:  # such as a wrong number of arguments, which Python will report
        raise NeedsPython("makes a call that may fail") from error


def _inline(calls: Calls, function: FunctionType, arguments: dict[str, Value]) -> Value:
    definition = definition_of(function)
    file = function.__code__.co_filename
    if definition is None:
        raise NeedsPython(f"calls {name_of(function)}, whose source is not at hand")
    body = definition.body
    statements: list[Any] = (
        body if isinstance(body, list) else [ast.Return(body, lineno=body.lineno)]
    )
    inlined: _Body | None = None
    try:
        match statements:  # most functions are one expression, and need no variables of their own
            case [ast.Return(ast.expr() as only)] | [
                ast.Expr(ast.Constant()),
                ast.Return(ast.expr() as only),
            ]:
                local = partial(_argument, arguments)
                return Expressions(calls, function, local).value(only)
        inlined = _Body(calls, function, statements, arguments)
        return inlined.result()
    except NeedsPython as refusal:
        if not refusal.where and is_users(file):
            refusal.where = Location(file, inlined.line if inlined else statements[-1].lineno)
        elif not refusal.where and function.__name__.isidentifier():
            refusal.reason = f"calls {name_of(function)}"  # its insides are not the user's concern
        raise


def _argument(arguments: dict[str, Value], name: str) -> Value:
    return arguments.get(name, ABSENT)


class _Exits(NamedTuple):
    """The jumps out of one loop's body."""

    breaks: list[int]
    continues: list[int]


class _Body:
    """One call of a function.

    A variable that is assigned in one place simply stands for the value, so that a constant stays
    one. A variable that is assigned in several has a register.
    """

    def __init__(
        self,
        calls: Calls,
        function: FunctionType,
        statements: list[ast.stmt],
        arguments: dict[str, Value],
    ) -> None:
        self._call, self._build, self._statements = calls.call, calls.build, statements
        self._expressions = Expressions(calls, function, self._read)
        self._value = self._expressions.value
        self._assignments = Counter([*arguments, *_assigned(statements)])
        self._registers = {n: self._build.register() for n, k in self._assignments.items() if k > 1}
        self._defined: dict[str, Value] = {}  # on every way to the present statement
        self._result, self._returns = self._build.register(), list[int]()
        self._final: Value = None  # what it returns unless it has returned before
        self._loops: list[_Exits] = []
        self._conditions = 0  # around the present statement
        self.line = function.__code__.co_firstlineno
        for name, value in arguments.items():
            self._write(name, value)

    def result(self) -> Value:
        self._block(self._statements)
        if not self._returns:
            return self._final
        self._build.move(self._result, self._final)
        self._build.land(*self._returns)
        return self._result

    def _read(self, name: str) -> Value:
        if name not in self._assignments:
            return ABSENT
        if name not in self._defined:
            raise NeedsPython(f"may use {name} before setting it")
        if name in self._registers:  # a copy, which a later assignment leaves alone
            return self._build.move(self._build.register(), self._registers[name])
        return self._defined[name]

    def _write(self, name: str, value: Value) -> None:
        self._defined[name] = value
        if name in self._registers:
            self._build.move(self._registers[name], value)

    def _assign(self, target: ast.expr, value: Value) -> None:
        for name, item in self._expressions.unpacked(target, value):
            self._write(name, item)

    def _block(self, statements: Sequence[ast.stmt]) -> bool:
        """Says whether control can come out at the end."""
        return all(map(self._statement, statements))

    def _statement(self, node: ast.stmt) -> bool:
        build, self.line = self._build, getattr(node, "lineno", self.line)
        match node:
            case ast.Expr(expression):
                self._value(expression)
            case ast.Assign(targets, expression):
                value = self._value(expression)
                for target in targets:
                    self._assign(target, value)
            case ast.AugAssign(ast.Name(name), op, expression):
                build.require(before := self._read(name), NUMBERS | TRIPLES)  # a list would change
                self._write(name, self._call(OPERATORS[type(op)], before, self._value(expression)))
            case ast.If(test, body, otherwise):
                return self._if(self._value(test), body, otherwise)
            case ast.Match(subject, cases):
                return self._match(self._value(subject), cases)
            case ast.For(target, items, body, []):
                self._for(target, items, body)
            case ast.While(test, body, []):
                self._while(test, body)
            case ast.Assert(test):
                build.require(build.either(self._value(test), lambda: 0, lambda: None), NUMBERS)
            case ast.Return(returned) if not self._conditions and not self._loops:
                self._final = self._value(returned) if returned else None
            case ast.Return(returned):
                build.move(self._result, self._value(returned) if returned else None)
                self._returns.append(build.jump())
            case ast.Break():
                self._loops[-1].breaks.append(build.jump())
            case ast.Continue():
                self._loops[-1].continues.append(build.jump())
            case ast.Raise():
                build.fail()
            case ast.Pass():
                pass
            case _:
                raise cannot_lower(node)
        return not isinstance(node, ast.Return | ast.Break | ast.Continue | ast.Raise)

    def _if(self, test: Value, body: list[ast.stmt], otherwise: list[ast.stmt]) -> bool:
        build, before = self._build, dict(self._defined)
        if is_known(test):
            return self._block(body if build.truth(test) else otherwise)
        self._conditions += 1
        with build.when(test):
            ways = [self._defined] if self._block(body) else []
            done = build.jump()
        self._defined = before
        ways += [self._defined] if self._block(otherwise) else []
        build.land(done)
        self._conditions -= 1
        if ways:
            self._defined = {name: value for name, value in ways[0].items() if name in ways[-1]}
        return bool(ways)

    def _match(self, subject: Value, cases: list[ast.match_case]) -> bool:
        first, *others = cases
        fits = self._expressions.matches(subject, first.pattern)
        if guard := first.guard:
            fits = self._build.either(fits, lambda: self._value(guard), lambda: False)
        otherwise: list[ast.stmt] = [ast.Match(ast.Constant(subject), others)] if others else []
        return self._if(fits, first.body, otherwise)

    def _for(self, target: ast.expr, items: ast.expr, body: list[ast.stmt]) -> None:
        match items:
            case ast.Call(ast.Name() as function, limits, []) if self._value(function) is range:
                self._count(target, [self._value(each) for each in limits], body)
            case _:
                with self._loop() as exits:
                    for item in self._expressions.items(items):
                        self._assign(target, item)
                        self._turn(body, exits)

    def _count(self, target: ast.expr, limits: list[Value], body: list[ast.stmt]) -> None:
        build = self._build
        start, stop, step = [0, *limits, 1] if len(limits) == 1 else [*limits, 1][:3]
        if type(step) is not int or not step or len(limits) > 3:
            raise NeedsPython("counts in steps that differ from module to module")
        for limit in (start, stop):
            build.require(limit, bits(BOOL, INT))
        counter = build.move(build.register(), self._call(operator.sub, start, step))
        with self._loop() as exits:
            top = build.here
            build.move(counter, self._call(operator.add, counter, step))
            goes_on = self._call(operator.lt if step > 0 else operator.gt, counter, stop)
            exits.breaks.append(build.jump_if(goes_on, False))
            self._assign(target, counter)
            self._turn(body, exits)
            build.jump(top)

    def _while(self, test: ast.expr, body: list[ast.stmt]) -> None:
        with self._loop() as exits:
            top = self._build.here
            exits.breaks.append(self._build.jump_if(self._value(test), False))
            self._turn(body, exits)
            self._build.jump(top)

    @contextmanager
    def _loop(self) -> Iterator[_Exits]:
        """What a loop defines does not count after it, since it may make no turn at all."""
        before = dict(self._defined)
        self._loops.append(exits := _Exits([], []))
        yield exits
        self._build.land(*self._loops.pop().breaks)
        self._defined = before

    def _turn(self, body: list[ast.stmt], exits: _Exits) -> None:
        before = dict(self._defined)
        self._block(body)
        self._build.land(*exits.continues)
        exits.continues.clear()
        self._defined = before


def _assigned(nodes: Sequence[ast.AST]) -> Iterator[str]:
    """The name of each variable, as often as it is assigned."""
    for node in nodes:
        match node:
            case ast.Name(name):
                yield name
            case ast.Tuple(targets) | ast.List(targets) | ast.Assign(targets):
                yield from _assigned(targets)
            case ast.AugAssign(target):
                yield from _assigned([target])
            case ast.For(target, _, body):
                yield from _assigned([target, *body])
            case ast.If(_, body, otherwise) | ast.While(_, body, otherwise):
                yield from _assigned([*body, *otherwise])
            case ast.Match(_, cases):
                yield from _assigned([statement for each in cases for statement in each.body])
