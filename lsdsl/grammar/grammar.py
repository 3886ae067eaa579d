"""A whole L-system."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

from lsdsl.errors import Location
from lsdsl.grammar.drawing import Drawing
from lsdsl.grammar.rules import Stage, Successor, Table


@dataclass(frozen=True, eq=False)
class Grammar:
    axiom: Successor
    tables: Mapping[str, Table]
    schedule: tuple[Stage, ...]
    drawing: Drawing
    where: Location
    steps: int | None = None  # cuts the schedule short, or runs its last table on
    seed: int | None = None  # None: 0, or the seed of the plant that holds this one as an object
    ignored: frozenset[str] = frozenset()  # names that context passes over
    rips: frozenset[str] = frozenset()  # names that remove the rest of their branch from the word
    notation: Literal["hy", "book", "graphtal"] = "hy"  # how its words are spelt
