"""Setting aside what a table neither rewrites nor looks at, so that its steps need not copy it.

In the folded word each run of such modules is one stub. Its arguments are the run's first row, the
row after its last, and its first slot, in all the shelved words laid end to end.
"""

from collections.abc import Callable

import numpy as np

from lsdsl.rewrite.kernels import Arrays
from lsdsl.support.arrays import Bools, Indices, Ints
from lsdsl.support.jit import copy, helper, kernel
from lsdsl.word.values import INT
from lsdsl.word.word import Site, Word

STUB, STUB_SITE = Site("set aside", 3, None), 1  # and its place in every alphabet

WORTH_FOLDING = 4096  # modules
SHRINKS = 8  # a word is folded when at most one module in so many must stay


class Shelf:
    """What one derivation has set aside. A word that was folded needs it to be whole again."""

    def __init__(self) -> None:
        self._words: list[Word] = []
        self._ends = np.zeros(2, np.int64)  # of the shelved words' rows and slots
        self.modules = self._slots = 0  # how many more the unfolded word has
        self.pooled = 0  # arguments on the shelf that need the pool

    def fold(self, word: Word, idle_sites: Callable[[], Bools]) -> Word:
        """The word, shorter if that is worth it."""
        if len(word) < WORTH_FOLDING:
            return word
        is_idle = idle_sites()
        busy = word.census * ~is_idle
        if (staying := int(busy.sum())) * SHRINKS > len(word):
            return word
        room = word.blank(2 * staying + 1, int(busy @ word.alphabet.arity) + 3 * (staying + 1))
        sizes = _fold(word.arrays, room.arrays, word.alphabet.arity, is_idle, self._ends)
        folded = room.cut(*sizes)
        self._words.append(word)
        self._ends += len(word), len(word.values)
        self.modules += len(word) - len(folded)
        self._slots += len(word.values) - len(folded.values)
        self.pooled += word.pooled - folded.pooled
        return folded

    def unfold(self, word: Word) -> Word:
        if not self._words:
            return word
        shelved = zip(*(each.arrays for each in (*self._words, word)), strict=True)
        whole = word.blank(len(word) + self.modules, len(word.values) + self._slots)
        stack = np.empty((len(self._words) + 1, 3), np.int64)
        source = tuple(map(np.concatenate, shelved))
        _unfold(source, whole.arrays, word.alphabet.arity, self._ends, stack)
        self._words.clear()
        self._ends[:] = self.modules = self._slots = self.pooled = 0
        return whole


@helper
def _copy(
    old: Arrays, new: Arrays, row: int, offset: int, to: int, slot: int, modules: int, count: int
) -> None:
    """Some modules, with `count` arguments in all."""
    copy(new[0][to:], old[0][row:], modules)
    copy(new[1][to:], old[1][row:], modules if len(old[1]) else 0)
    copy(new[2][slot:], old[2][offset:], count)
    copy(new[3][slot:], old[3][offset:], count)


@kernel
def _fold(old: Arrays, new: Arrays, arity: Ints, is_idle: Bools, ends: Indices) -> tuple[int, int]:
    sites, (new_sites, _, values, kinds) = old[0], new
    row = offset = written = slot = 0
    while row < len(sites):
        if is_idle[sites[row]]:
            values[slot], values[slot + 2] = ends[0] + row, ends[1] + offset
            while row < len(sites) and is_idle[np.uint32(sites[np.uint64(row)])]:
                offset += arity[np.uint32(sites[np.uint64(row)])]
                row += 1
            new_sites[written], values[slot + 1] = STUB_SITE, ends[0] + row
            kinds[slot] = kinds[slot + 1] = kinds[slot + 2] = INT
            slot += 3
        else:
            count = arity[sites[row]]
            _copy(old, new, row, offset, written, slot, 1, count)
            row, offset, slot = row + 1, offset + count, slot + count
        written += 1
    return written, slot


@kernel
def _unfold(old: Arrays, new: Arrays, arity: Ints, starts: Indices, stack: Indices) -> None:
    """`old` has the shelved words, and from `starts` on the folded one."""
    sites, values = old[0], old[2]
    row, end, offset = starts[0], len(sites), starts[1]
    written = slot = depth = 0
    while True:
        first, count = row, 0
        while row < end and sites[np.uint64(row)] != STUB_SITE:
            count += arity[np.uint32(sites[np.uint64(row)])]
            row += 1
        _copy(old, new, first, offset, written, slot, row - first, count)
        offset, written, slot = offset + count, written + row - first, slot + count
        if row < end:  # a stub: remember where to go on, and then take up its run
            stack[depth, 0], stack[depth, 1], stack[depth, 2] = row + 1, end, offset + 3
            for part in range(3):
                stack[depth + 1, part] = values[offset + part]
            depth += 2
        if not depth:
            return
        depth -= 1
        row, end, offset = stack[depth, 0], stack[depth, 1], stack[depth, 2]
