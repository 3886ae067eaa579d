"""Lowering the expressions of one function."""

import ast
import operator
from collections.abc import Callable, Iterator, Sequence
from enum import EnumType
from functools import partial
from types import CellType, FunctionType, MethodType
from typing import Any

from lsdsl.grammar.expression import function_of
from lsdsl.machine import library
from lsdsl.machine.assumptions import ABSENT
from lsdsl.machine.builder import Items, NeedsPython, Register, Value, is_known
from lsdsl.machine.calls import Calls
from lsdsl.support.errors import Location

OPERATORS: dict[type, Callable[..., Any]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.FloorDiv: operator.floordiv,
    ast.Mod: operator.mod,
    ast.Pow: operator.pow,
    ast.BitOr: operator.or_,
    ast.BitAnd: operator.and_,
    ast.BitXor: operator.xor,
    ast.LShift: operator.lshift,
    ast.RShift: operator.rshift,
    ast.MatMult: operator.matmul,
    ast.Invert: operator.invert,
    ast.USub: operator.neg,
    ast.UAdd: operator.pos,
    ast.Not: operator.not_,
    ast.Lt: operator.lt,
    ast.LtE: operator.le,
    ast.Gt: operator.gt,
    ast.GtE: operator.ge,
    ast.Eq: operator.eq,
    ast.NotEq: operator.ne,
    ast.Is: operator.is_,
}
# How a reason names what cannot be lowered.
CONSTRUCTS = {
    "a comprehension": (ast.ListComp, ast.SetComp, ast.DictComp, ast.GeneratorExp),
    "a function within a function": (ast.Lambda, ast.FunctionDef),
    "a variable that it shares with others": (ast.Global, ast.Nonlocal),
    "a new dictionary or set": (ast.Dict, ast.Set),
}


def cannot_lower(node: ast.AST) -> NeedsPython:
    named = (name for name, types in CONSTRUCTS.items() if isinstance(node, types))
    return NeedsPython(f"uses {next(named, type(node).__name__.lower())}")


def _tuple(members: tuple[Value, ...]) -> Value:
    return members if all(map(is_known, members)) else Items(members)


def _is_keyword(node: ast.expr) -> bool:
    return ast.unparse(node) == "hy.models.Keyword"


class Expressions:
    """Gives the value of each node, and writes the instructions that compute it."""

    def __init__(self, calls: Calls, function: FunctionType, local: Callable[[str], Value]) -> None:
        """`local` gives a local variable's value, or ABSENT for any other name."""
        self._calls, self._call, self._build = calls, calls.call, calls.build
        self._function, self._local = function, local

    def value(self, node: ast.expr) -> Value:
        match node:
            case ast.Constant(value):
                return value
            case ast.Name(name):
                return self._variable(name)
            case ast.BinOp(left, op, right):
                return self._call(OPERATORS[type(op)], self.value(left), self.value(right))
            case ast.UnaryOp(op, operand):
                return self._call(OPERATORS[type(op)], self.value(operand))
            case ast.Call(ast.Name(name), [ast.GeneratorExp(item, loops)], []) if any(
                self._variable(name) is each for each in (sum, min, max)
            ):
                return self._call(self._variable(name), self.value(ast.ListComp(item, loops)))
            case ast.Call(function, arguments, keywords) if all(each.arg for each in keywords):
                called, given = self.value(function), self._values(arguments)
                named = {str(each.arg): self.value(each.value) for each in keywords}
                return self._call(called, *given, **named)
            case ast.IfExp(test, body, otherwise):
                sides = (partial(self.value, each) for each in (body, otherwise))
                return self._build.either(self.value(test), *sides)
            case ast.BoolOp(op, values):
                return self._connect(isinstance(op, ast.And), values)
            case ast.Compare(left, ops, others):
                return self._compare(self.value(left), ops, others)
            case ast.Tuple(items):
                return _tuple(self._values(items))
            case ast.List(items):
                return Items(self._values(items), is_tuple=False)
            case ast.Subscript(collection, index):
                return self._call(operator.getitem, self.value(collection), self.value(index))
            case ast.Attribute(owner, name):
                return self._attribute(self.value(owner), name)
            case ast.ListComp(item, [ast.comprehension(target, items, [], 0)]):
                if any(isinstance(each, ast.Lambda) for each in ast.walk(item)):
                    raise cannot_lower(node)  # in Python they would all see the last item
                made = (self._with(target, each).value(item) for each in self.items(items))
                return Items(tuple(made), is_tuple=False)
            case ast.JoinedStr(parts):
                return self._call(str.format, "{}" * len(parts), *self._values(parts))
            case ast.FormattedValue(value, -1, layout):
                shown = self.value(value)
                return self._call(str.format, "{:{}}", shown, self.value(layout) if layout else "")
            case ast.Lambda(ast.arguments([], parameters, None, [], _, None, []), body):
                return self._closure([each.arg for each in parameters], body)
        raise cannot_lower(node)

    def items(self, node: ast.expr) -> Sequence[Value]:
        """What a loop over it goes through. Only here may it be an iterator, which gets used up."""
        match node:
            case ast.Call(ast.Name(name), [*given], []) if self._variable(name) is zip:
                return list(map(_tuple, zip(*map(self.items, given), strict=False)))
            case ast.Call(ast.Name(name), [items, *start], []) if self._variable(name) is enumerate:
                return list(map(_tuple, enumerate(self.items(items), *self._values(start))))
            case ast.Call(ast.Name(name), [sequence], []) if self._variable(name) is reversed:
                return library.items_of(self._build, self.value(sequence))[::-1]
        return library.items_of(self._build, self.value(node))

    def unpacked(self, target: ast.expr, value: Value) -> Iterator[tuple[str, Value]]:
        """The names that an assignment sets, each with its value."""
        match target:
            case ast.Name(name):
                yield name, value
            case ast.Tuple(targets) | ast.List(targets):
                for each, item in zip(targets, library.items_of(self._build, value), strict=True):
                    yield from self.unpacked(each, item)
            case _:
                raise NeedsPython("changes a list, a dictionary or another object")

    def matches(self, subject: Value, pattern: ast.pattern) -> Value:
        """For the patterns that name values, and `_`."""
        match pattern:
            case ast.MatchAs(None, None):
                return True
            case ast.MatchValue(wanted):
                return self._call(operator.eq, subject, self.value(wanted))
            case ast.MatchClass(maker, [ast.MatchValue(name)], []) if _is_keyword(maker):
                return self._call(operator.eq, subject, self.value(ast.Call(maker, [name], [])))
            case ast.MatchOr([first, *others]):
                rest = ast.MatchOr(others) if len(others) > 1 else others[0]
                otherwise = partial(self.matches, subject, rest)
                return self._build.either(self.matches(subject, first), lambda: True, otherwise)
        raise NeedsPython("uses match with a pattern that is not a plain value")

    def _with(self, target: ast.expr, value: Value) -> "Expressions":
        own = dict(self.unpacked(target, value))

        def local(name: str) -> Value:
            return own[name] if name in own else self._local(name)

        return Expressions(self._calls, self._function, local)

    def _closure(self, parameters: list[str], body: ast.expr) -> FunctionType:
        """A function written in place, if it is the same for all modules."""
        code, cells = self._function.__code__, {}
        outer = dict(zip(code.co_freevars, self._function.__closure__ or (), strict=True))
        for name in {n.id for n in ast.walk(body) if isinstance(n, ast.Name)} - set(parameters):
            if (value := self._local(name)) is not ABSENT:
                cells[name] = CellType(value)
            elif name in outer:
                cells[name] = outer[name]
        if not all(is_known(each.cell_contents) for each in cells.values()):
            raise NeedsPython("makes a function that differs from module to module")
        where = Location(code.co_filename, code.co_firstlineno)
        return function_of([ast.Return(body)], parameters, self._function.__globals__, cells, where)

    def _values(self, nodes: Sequence[ast.expr]) -> tuple[Value, ...]:
        values: list[Value] = []
        for node in nodes:
            if isinstance(node, ast.Starred):
                values += library.items_of(self._build, self.value(node.value))
            else:
                values.append(self.value(node))
        return tuple(values)

    def _variable(self, name: str) -> Value:
        if (value := self._local(name)) is ABSENT:
            value = self._build.assumptions.variable(self._function, name)
        if value is ABSENT:
            raise NeedsPython(f"uses {name}, which has no value")
        return value

    def _attribute(self, owner: Value, name: str) -> Value:
        if isinstance(owner, Register):
            return library.field_of(self._build, owner, name)
        if isinstance(owner, tuple) and name in getattr(owner, "_fields", ()):
            return getattr(owner, name)
        if type(owner) is dict and name == "get":
            return partial(dict.get, owner)
        if isinstance(owner, EnumType) or type(owner).__module__ == "hy":  # hy.I gives modules
            return getattr(owner, name)
        if not isinstance(owner, type | Items):
            of_class = getattr(type(owner), name, ABSENT)
            value = self._build.assumptions.entry(getattr(owner, "__dict__", {}), name)
            if value is not ABSENT and not hasattr(of_class, "__set__"):
                return value
            if isinstance(of_class, FunctionType) and isinstance(getattr(owner, name), MethodType):
                return getattr(owner, name)
        raise NeedsPython(f"uses .{name} of a {type(owner).__name__}")

    def _connect(self, is_and: bool, nodes: Sequence[ast.expr]) -> Value:
        first = self.value(nodes[0])
        if len(nodes) == 1:
            return first
        sides = partial(self._connect, is_and, nodes[1:]), lambda: first
        return self._build.either(first, *(sides if is_and else sides[::-1]))

    def _compare(self, left: Value, ops: Sequence[ast.cmpop], others: Sequence[ast.expr]) -> Value:
        op, right = ops[0], self.value(others[0])
        if isinstance(op, ast.In | ast.NotIn):
            holds = self._call(operator.contains, right, left)
        else:
            holds = self._call(OPERATORS.get(type(op), operator.is_), left, right)
        if isinstance(op, ast.NotIn | ast.IsNot):
            holds = self._call(operator.not_, holds)
        if len(ops) == 1:
            return holds
        rest = partial(self._compare, right, ops[1:], others[1:])
        return self._build.either(holds, rest, lambda: holds)
