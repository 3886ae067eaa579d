"""Productions, and the tables that hold them."""

import ast
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from lsdsl.grammar.expression import Expression
from lsdsl.support.errors import Location

PUSH, POP = "[", "]"
NESTING = {PUSH: 1, POP: -1}  # how each changes the depth of branches
Symbol = tuple[str, int]  # a name and a number of arguments, which together decide what matches


@dataclass(frozen=True)
class Pattern:
    """A module to match, and the names that its arguments get."""

    name: str
    parameters: tuple[str, ...] | None = ()  # None, in context only: any arguments


REST_OF_BRANCH = Pattern("rest of the branch")
"""In right context, skips to the `]` that ends the present branch."""


@dataclass(frozen=True)
class Template:
    """A module to write."""

    name: str
    arguments: tuple[Expression, ...]
    where: Location

    @property
    def symbol(self) -> Symbol:
        return self.name, len(self.arguments)


@dataclass(frozen=True)
class Repeat:
    count: Expression
    body: "Successor"


Successor = tuple[Template | Repeat, ...]


@dataclass(frozen=True, eq=False)
class Alternative:
    successor: Successor
    weight: Expression | None = None  # relative; None counts as 1


@dataclass(frozen=True, eq=False)
class Production:
    head: Pattern
    alternatives: tuple[Alternative, ...]
    where: Location
    guard: Expression | None = None
    left: tuple[Pattern, ...] = ()  # in the order written
    right: tuple[Pattern, ...] = ()  # may hold brackets and REST_OF_BRANCH

    @property
    def symbol(self) -> Symbol:
        return self.head.name, len(self.head.parameters or ())

    @property
    def always_applies(self) -> bool:
        return not (self.guard or self.left or self.right)

    @property
    def is_identity(self) -> bool:
        """`A(x) -> A(x)` changes nothing. It only declares a symbol."""
        match [item for each in self.alternatives for item in each.successor]:
            case [Template(self.head.name, arguments)]:
                given = [isinstance(each.tree, ast.Name) and each.tree.id for each in arguments]
                return given == list(self.head.parameters or ())
        return False

    @property
    def templates(self) -> list[Template]:
        return [template for each in self.alternatives for template in templates(each.successor)]

    @property
    def conditions(self) -> list[Expression]:
        """What decides the shape of its result: the guard, the weights and the repeat counts."""
        counts = (item.count for each in self.alternatives for item in repeats(each.successor))
        return list(filter(None, (self.guard, *(x.weight for x in self.alternatives), *counts)))

    @property
    def expressions(self) -> list[Expression]:
        return self.conditions + [each for module in self.templates for each in module.arguments]


Table = tuple[Production, ...]
"""The first production that applies wins."""


@dataclass(frozen=True)
class Stage:
    """One entry of a schedule."""

    table: str
    steps: int | None  # None: until no production matches
    where: Location | None = None


def in_priority_order(rules: Iterable[Sequence[Production]]) -> Table:
    """Rules with context for a head go before those without; otherwise the written order holds."""
    first: list[Production] = []
    then: list[Production] = []
    for rule in rules:
        with_context = {each.symbol for each in rule if each.left or each.right}
        for production in rule:
            (first if production.symbol in with_context else then).append(production)
    return (*first, *then)


def all_words(axiom: Successor, productions: Iterable[Production]) -> list[Successor]:
    """The axiom and every successor."""
    return [axiom, *(each.successor for rule in productions for each in rule.alternatives)]


def templates(successor: Successor) -> Iterator[Template]:
    for item in successor:
        if isinstance(item, Repeat):
            yield from templates(item.body)
        else:
            yield item


def repeats(successor: Successor) -> Iterator[Repeat]:
    for item in successor:
        if isinstance(item, Repeat):
            yield item
            yield from repeats(item.body)
