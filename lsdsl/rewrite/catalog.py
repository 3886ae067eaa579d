"""Successors laid out flat, with repeats unrolled, for the kernel to copy from."""

import ast
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from lsdsl.grammar.expression import Expression
from lsdsl.grammar.rules import Alternative, Production, Repeat, Successor, Template, templates
from lsdsl.machine.routines import Routines
from lsdsl.support import limits
from lsdsl.support.arrays import Bytes, Floats, Hashes, Indices, Ints
from lsdsl.word import hashes
from lsdsl.word.chance import digest
from lsdsl.word.values import Pool
from lsdsl.word.word import Alphabet


class Computed(NamedTuple):
    """An argument that is neither a literal nor a copy of one of the head's."""

    expression: Expression
    place: str  # of its draws
    modules: Indices  # within the successor; several if it is repeated
    slots: Indices


@dataclass(frozen=True, eq=False)
class Layout:
    """One successor, with one count for each of its repeats."""

    sites: Ints
    keys: Hashes  # what each module's identity is derived from, besides its parent and the step
    sources: Ints  # for each argument, the head's argument that it copies, or -1
    values: Floats
    kinds: Bytes
    computed: list[Computed]
    keeps_shape: bool  # it is the head again, with other arguments
    production: Production


class Catalog:
    """The layouts of one derivation, made when first needed and known by number."""

    def __init__(self, alphabet: Alphabet, site_of: Mapping[int, int], pool: Pool) -> None:
        self.alphabet, self.site_of, self.pool = alphabet, site_of, pool
        self.layouts: list[Layout] = []
        self.routines = Routines()
        self._numbers: dict[tuple[Alternative, tuple[int, ...]], int] = {}

    def number(
        self, production: Production, alternative: Alternative, counts: tuple[int, ...]
    ) -> int:
        """The index of a successor's layout, given the count of each of its repeats."""
        if (alternative, counts) not in self._numbers:
            self.layouts.append(self._lay_out(production, alternative.successor, counts))
            self._numbers[alternative, counts] = len(self.layouts) - 1
            vars(self).pop("arrays", None)
        return self._numbers[alternative, counts]

    @cached_property
    def arrays(self) -> tuple[NDArray[Any], ...]:
        def bounds(field: str) -> NDArray[np.uint64]:
            return np.cumsum(
                [0, *(len(getattr(each, field)) for each in self.layouts)], dtype=np.uint64
            )

        fields = ("sites", "keys", "sources", "values", "kinds")
        joined = (np.concatenate([getattr(each, f) for each in self.layouts]) for f in fields)
        return bounds("sites"), bounds("sources"), *joined

    def _lay_out(
        self, production: Production, successor: Successor, counts: tuple[int, ...]
    ) -> Layout:
        size = _size(successor, iter(counts))
        limits.check("modules", size, "these repeats make {} modules", production.where)
        sites = self._unroll(successor, iter(counts))
        arity = self.alphabet.arity[sites]
        starts, total = arity.cumsum() - arity, arity.sum()
        sources, values = np.full(total, -1, np.int32), np.zeros(total)
        kinds, computed = np.zeros(total, np.uint8), []
        parameters = production.head.parameters or ()
        written = {self.site_of[id(each)]: each for each in templates(successor)}
        for site, modules in _groups(sites):
            for position, argument in enumerate(written[site].arguments):
                slots = starts[modules] + position
                match argument.tree:
                    case ast.Constant(value):
                        values[slots], kinds[slots] = self.pool.store(value)
                    case ast.Name(name) if name in parameters:
                        sources[slots] = parameters.index(name)
                    case _:
                        computed.append(Computed(argument, f"argument {position}", modules, slots))
        keys = self._keys(sites, production)
        same = len(sites) == 1 and self.alphabet.sites[sites[0]].symbol == production.symbol
        return Layout(sites, keys, sources, values, kinds, computed, same, production)

    def _keys(self, sites: Ints, production: Production) -> Hashes:
        keys = np.empty(len(sites), np.uint64)
        for _, modules in _groups(self.alphabet.name[sites]):
            name = self.alphabet.sites[sites[modules[0]]].name
            ranks = np.arange(len(modules), dtype=np.uint64)
            keys[modules] = np.uint64(digest(name)) + ranks * hashes.GOLDEN
            if name == production.head.name:
                keys[modules[0]] = hashes.KEEPS_IDENTITY
        return keys

    def _unroll(self, successor: Successor, counts: Iterator[int]) -> Ints:
        pieces: list[Any] = [np.empty(0, np.int32)]
        for item in successor:
            if isinstance(item, Template):
                pieces.append([self.site_of[id(item)]])
            elif count := next(counts):
                body = self._unroll(item.body, counts)
                pieces.append(np.tile(body, count if len(body) else 0))
            else:
                _size(item.body, counts)  # uses up the counts of the repeats inside
        return np.concatenate(pieces, dtype=np.int32)


def _size(successor: Successor, counts: Iterator[int]) -> int:
    return sum(
        next(counts) * _size(item.body, counts) if isinstance(item, Repeat) else 1
        for item in successor
    )


def _groups(labels: Ints) -> Iterator[tuple[int, Indices]]:
    """Each label with the positions that have it."""
    if len(labels):
        order = np.argsort(labels, kind="stable")
        ordered = labels[order]
        firsts = ((ordered[1:] != ordered[:-1]).nonzero()[0] + 1).tolist()
        for first, end in pairwise([0, *firsts, len(labels)]):
            yield int(ordered[first]), order[first:end]
