"""Rules, modules and arguments with no effect draw a warning. One check serves every notation.

`usage` works out what the grammar does with each module and argument, and what is left over is
told. Rules and misread symbols spoil the word itself, so they are told when the grammar is read.
A module that merely does nothing may be the very point of a word that is only derived, so it is
told when a plant is drawn.
"""

from collections.abc import Collection, Iterable
from itertools import islice

from lsdsl.grammar.checks import idle, misread, productions
from lsdsl.grammar.checks.usage import Finding, Usage
from lsdsl.grammar.grammar import Grammar
from lsdsl.support.errors import warn

MOST_TOLD = 6  # of one kind at a time, so that a garbled file does not bury the first


def warn_of_slips(grammar: Grammar) -> None:
    """For a grammar that has just been read."""
    for findings in _slips(Usage(grammar)):
        _tell(findings)


def warn_of_misread_symbols(grammar: Grammar) -> None:
    """For a list of rules that is tried on one axiom after another, so that any may lie unused."""
    _tell(misread.modules(Usage(grammar), ()))


def warn_of_idle_parts(grammar: Grammar) -> None:
    """For a grammar that has drawn its first plant."""
    usage = Usage(grammar)
    if usage.idle or usage.unread:
        told = {name for findings in _slips(usage) for each in findings for name in each.names}
        _tell(idle.modules(usage, told))
        _tell(idle.arguments(usage, told))
    _tell(idle.polygons(usage))


def warn_of_empty_plant(grammar: Grammar, steps: int, names: Collection[str]) -> None:
    """`names` are those in the word that drew nothing."""
    _tell([idle.empty_plant(Usage(grammar), steps, names)])


def _slips(usage: Usage) -> tuple[list[Finding], list[Finding]]:
    """One mistake gets one warning, so a module that a dead rule has named is not told again."""
    dead = [*productions.unscheduled_tables(usage.grammar), *productions.dead_rules(usage)]
    return list(misread.modules(usage, {name for each in dead for name in each.names})), dead


def _tell(findings: Iterable[Finding]) -> None:
    for each in islice(findings, MOST_TOLD):
        warn(each.cause, each.where, each.hint)
