"""A word of modules, as a few flat arrays."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import islice
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from lsdsl.grammar.dialect import Dialect
from lsdsl.grammar.rules import NESTING, Symbol
from lsdsl.support import memory
from lsdsl.support.arrays import Indices, Ints
from lsdsl.support.errors import Location
from lsdsl.support.jit import kernel
from lsdsl.word.values import NAME, Column, Pool

CHUNK = 1 << 16


class Module(NamedTuple):
    name: str
    args: tuple[Any, ...]


class Site(NamedTuple):
    """A place in the grammar that writes modules. Each module remembers its own, for messages."""

    name: str
    arity: int
    where: Location | None

    @property
    def symbol(self) -> Symbol:
        return self.name, self.arity


class Alphabet:
    """The sites of one derivation, and for kernels an array of each fact about them.

    `name` has the number that `names` gives each site's name. `nesting` is 1 for a site that opens
    a branch, -1 for one that closes it, and else 0.
    """

    def __init__(self, sites: Sequence[Site], dialect: Dialect) -> None:
        self.sites, self.dialect = sites, dialect
        self.arity = np.array([site.arity for site in sites], np.int32)
        self.names = {name: n for n, name in enumerate(dict.fromkeys(s.name for s in sites))}
        self.name = np.array([self.names[site.name] for site in sites], np.int32)
        self.nesting = np.array([NESTING.get(s.name, 0) for s in sites], np.int8)


@dataclass(frozen=True, eq=False, repr=False)
class Word:
    """Has a length, prints in its grammar's notation, and yields modules with `name` and `args`."""

    alphabet: Alphabet
    pool: Pool
    sites: NDArray[np.int32]
    identities: NDArray[np.uint64]  # empty if nothing will need them
    values: NDArray[np.float64]  # the arguments of one module after another
    kinds: NDArray[np.uint8]

    def __len__(self) -> int:
        return len(self.sites)

    def __iter__(self) -> Iterator[Module]:
        offset = 0
        for first in range(0, len(self), CHUNK):
            sites = self.sites[first : first + CHUNK]
            span = slice(offset, offset := offset + int(self.alphabet.arity[sites].sum()))
            arguments = map(self.pool.fetch, self.values[span].tolist(), self.kinds[span].tolist())
            for name, arity, _ in map(self.alphabet.sites.__getitem__, sites.tolist()):
                yield Module(name, tuple(islice(arguments, arity)))

    def __str__(self) -> str:
        return self.alphabet.dialect.spell_word(self)

    def __repr__(self) -> str:
        start = self.alphabet.dialect.spell_word(islice(self, 12))
        return f"<Word of {len(self):,} modules: {start}{' ...' if len(self) > 12 else ''}>"

    @property
    def arrays(self) -> tuple[NDArray[Any], ...]:
        """As kernels take a word."""
        return self.sites, self.identities, self.values, self.kinds

    def blank(self, modules: int, slots: int) -> "Word":
        """Room for another word of the same derivation."""
        sites = memory.empty((modules,), np.int32)
        identities = memory.empty((modules if len(self.identities) else 0,), np.uint64)
        values, kinds = memory.empty((slots,)), memory.empty((slots,), np.uint8)
        return Word(self.alphabet, self.pool, sites, identities, values, kinds)

    def cut(self, modules: int, slots: int) -> "Word":
        """Its first modules, which have so many arguments in all."""
        kept = (
            self.sites[:modules],
            self.identities[:modules],
            self.values[:slots],
            self.kinds[:slots],
        )
        return Word(self.alphabet, self.pool, *kept)

    def swept(self) -> "Word":
        """The same word, with a pool that holds only what it uses."""
        pool, values = self.pool.swept(self.values, self.kinds)
        return replace(self, pool=pool, values=values)

    @property
    def pooled(self) -> int:
        """How many of its arguments are in the pool."""
        return int(np.count_nonzero(self.kinds >= NAME))

    @cached_property
    def census(self) -> NDArray[np.int64]:
        """How many modules each site has here."""
        counts = np.zeros(len(self.alphabet.sites), np.int64)
        _count(self.sites, counts)
        return counts

    def select(self, group_of_site: Ints, groups: int) -> tuple[Indices, Indices, Indices]:
        """Sort modules into groups by their sites, leaving out those whose group is -1.

        Returns their rows, where their arguments start, and the bounds of the groups among them.
        """
        sizes = np.bincount(group_of_site + 1, self.census, groups + 1).astype(np.int64)
        sizes[0] = 0
        bounds = sizes.cumsum()
        rows, offsets = memory.empty((2, int(bounds[-1])), np.int64)
        if len(rows):
            arity = self.alphabet.arity
            _select(self.sites, arity, group_of_site, bounds.copy(), rows, offsets)
        return rows, offsets, bounds

    def column(self, offsets: NDArray[np.int64], argument: int) -> Column:
        """One argument of the modules whose arguments start at `offsets`."""
        kinds = self.kinds[argument:].take(offsets)
        same = kinds.min() == kinds.max()
        return Column(self.values[argument:].take(offsets), int(kinds[0]) if same else kinds)

    def module(self, row: int) -> Module:
        name, arity, _ = self.alphabet.sites[self.sites[row]]
        offset = int(self.alphabet.arity[self.sites[:row]].sum())
        span = slice(offset, offset + arity)
        values, kinds = self.values[span].tolist(), self.kinds[span].tolist()
        return Module(name, tuple(map(self.pool.fetch, values, kinds)))

    def describe(self, row: int) -> str:
        text = self.alphabet.dialect.spell_module(*self.module(row))
        return text if len(text) <= 100 else f"{text[:96]}...)"


@kernel
def _count(sites: Ints, counts: Indices) -> None:
    for site in sites:
        counts[np.uint32(site)] += 1


@kernel
def _select(
    sites: Ints, arity: Ints, group_of_site: Ints, cursors: Indices, rows: Indices, offsets: Indices
) -> None:
    offset = 0
    for row in range(len(sites)):
        site = np.uint32(sites[row])
        group = group_of_site[site]
        if group >= 0:
            at = np.uint64(cursors[group])
            cursors[group] += 1
            rows[at], offsets[at] = row, offset
        offset += arity[site]
