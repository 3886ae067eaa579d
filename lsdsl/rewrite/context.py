"""Matching left and right context through branches, with links found once a step."""

from collections.abc import Collection, Sequence
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from lsdsl.grammar.rules import POP, PUSH, REST_OF_BRANCH, Pattern, Production
from lsdsl.support import memory
from lsdsl.support.arrays import Bytes, Indices, Ints
from lsdsl.support.jit import kernel
from lsdsl.word.word import Alphabet, Word

Links = NDArray[np.int32 | np.int64]  # the narrower, unless the word is too long for it

PLAIN, OPENS, CLOSES, IGNORED, REST = range(5)
ANY_ARITY = -1


def roles(alphabet: Alphabet, ignored: Collection[str]) -> Bytes:
    special = dict.fromkeys(ignored, IGNORED) | {PUSH: OPENS, POP: CLOSES}
    return np.array([special.get(site.name, PLAIN) for site in alphabet.sites], np.uint8)


class Context:
    """One production's context as rows of role, name, arity, and where to put its offsets."""

    def __init__(self, production: Production, alphabet: Alphabet) -> None:
        self.named: list[Pattern] = []

        def encode(patterns: Sequence[Pattern]) -> Indices:
            rows = []
            for pattern in patterns:
                role = {PUSH: OPENS, POP: CLOSES, REST_OF_BRANCH.name: REST}.get(
                    pattern.name, PLAIN
                )
                arity = ANY_ARITY if pattern.parameters is None else len(pattern.parameters)
                out = len(self.named) if pattern.parameters else -1
                if pattern.parameters:
                    self.named.append(pattern)
                rows.append((role, alphabet.names.get(pattern.name, -1), arity, out))
            return np.array(rows, np.int64).reshape(-1, 4)

        self.left, self.right = encode(production.left[::-1]), encode(production.right)


class Neighbours:
    """Finds contexts in one word. Its links are made when a context first needs them."""

    def __init__(self, word: Word, role: Bytes) -> None:
        self.word, self.role = word, role
        self.index: Any = np.int32 if max(len(word), len(word.values)) < 2**31 - 1 else np.int64
        self.unused = np.empty(0, self.index)

    def match(self, context: Context, rows: Indices) -> tuple[Indices, Indices]:
        """Which of the rows match, and for those, where each named module's arguments start."""
        word, alphabet = self.word, self.word.alphabet
        before = self._before if len(context.left) else self.unused
        links: tuple[Any, ...] = (
            before,
            *(self._ahead if len(context.right) else (self.unused,) * 3),
        )
        if context.named and not len(context.right):
            links = (*links[:3], self._ahead[2])
        matching = np.empty(len(rows), np.int64)
        offsets = np.empty((len(context.named), len(rows)), np.int64)
        tables = (self.role, alphabet.name, alphabet.arity)
        found = _match(
            word.sites, tables, links, context.left, context.right, rows, matching, offsets
        )
        return matching[:found], offsets[:, :found]

    def _stack(self) -> Links:
        brackets = (self.role == OPENS) | (self.role == CLOSES)
        return np.empty(self.word.census[brackets].sum() + 1, self.index)

    @cached_property
    def _before(self) -> Links:
        before = memory.empty((len(self.word),), self.index)
        _link_back(self.word.sites, self.role, before, self._stack())
        return before

    @cached_property
    def _ahead(self) -> tuple[Links, Links, Links]:
        word = self.word
        skip, branch_end, offsets = memory.empty((3, len(word) + 1), self.index)
        links = skip, branch_end, offsets
        stacks = self._stack(), self._stack()
        _link_ahead(word.sites, self.role, word.alphabet.arity, len(word.values), *links, *stacks)
        return links


@kernel
def _link_back(sites: Ints, role: Bytes, before: Links, stack: Links) -> None:
    """Each module's nearest visible one toward the root, or -1."""
    last, depth = -1, 0
    for row in range(len(sites)):
        before[row] = last
        kind = role[np.uint32(sites[row])]
        if kind == PLAIN:
            last = row
        elif kind == OPENS:
            stack[depth] = last
            depth += 1
        elif kind == CLOSES and depth:
            depth -= 1
            last = stack[depth]


@kernel
def _link_ahead(
    sites: Ints,
    role: Bytes,
    arity: Ints,
    offset: int,
    skip: Links,
    branch_end: Links,
    offsets: Links,
    outer_ends: Links,
    outer_axes: Links,
) -> None:
    """`skip` leads from an ignored module to the next visible one, and from a `[` past its branch
    and any that follow it. `branch_end` leads to the `]` of the branch, or the end of the word."""
    end: Any = len(sites)
    visible = on_axis = end
    branch_end[end] = end
    depth = np.uint64(0)
    for step in range(len(sites)):
        row = np.uint64(len(sites) - 1 - step)
        site = np.uint32(sites[row])
        kind = role[site]
        offset -= arity[site]
        if kind == CLOSES:
            outer_ends[depth], outer_axes[depth] = end, on_axis
            depth += np.uint64(1)
            visible = on_axis = end = np.int64(row)
        elif kind == OPENS:
            visible, on_axis = np.int64(row), end
            if depth:
                depth -= np.uint64(1)
                end, on_axis = outer_ends[depth], outer_axes[depth]
        elif kind == PLAIN:
            visible = on_axis = np.int64(row)
        skip[row] = on_axis if kind == OPENS else visible
        branch_end[row], offsets[row] = end, offset


@kernel
def _match(
    sites: Ints,
    tables: tuple[Bytes, Ints, Ints],
    links: tuple[Links, ...],
    left: Indices,
    right: Indices,
    rows: Indices,
    matching: Indices,
    out: Indices,
) -> int:
    role, name, arity = tables
    before, skip, branch_end, offsets = links
    found, size = 0, len(sites)
    for member in range(len(rows)):
        at = rows[member]
        for item in range(len(left) + len(right)):
            if item < len(left):
                wanted, its_name, its_arity = left[item, 0], left[item, 1], left[item, 2]
                target = left[item, 3]
                at = before[at]
            else:
                k = item - len(left)
                wanted, its_name, its_arity = right[k, 0], right[k, 1], right[k, 2]
                target = right[k, 3]
                at = (at if k else rows[member]) + 1
                if wanted == REST:
                    at = branch_end[at] - 1
                    continue
                if at < size and role[sites[at]] == IGNORED:
                    at = skip[at]
                if at < size and wanted != OPENS and role[sites[at]] == OPENS:
                    at = skip[at]
            if not 0 <= at < size:
                break
            site = np.uint32(sites[at])
            if name[site] != its_name or (its_arity != ANY_ARITY and its_arity != arity[site]):
                break
            if target >= 0:
                out[target, found] = offsets[at]
        else:
            matching[found] = member
            found += 1
    return found
