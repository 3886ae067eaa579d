"""A word and its tape, merged into one run of ops with checked, numeric operands."""

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from lsdsl.grammar.drawing import Drawing, Option
from lsdsl.grammar.ops import Op, Operand
from lsdsl.machine.jobs import END_OF_OPS
from lsdsl.support.arrays import Bytes, Floats, Hashes, Indices, Ints
from lsdsl.support.errors import Location, LSystemError
from lsdsl.support.jit import helper, kernel
from lsdsl.support.memory import reserve
from lsdsl.support.vectors import load_at, store
from lsdsl.turtle.tape import SIZES, WIDTHS, Names
from lsdsl.word.values import NAME, OTHER, POINT
from lsdsl.word.word import Word

NOTHING, OPTION, UNDRAWABLE = -1, -2, -3  # in place of a site's op
KINDS = list(Operand)
NUMBER, SCALES = KINDS.index(Operand.NUMBER), KINDS.index(Operand.SCALES)
WIDEST = max(WIDTHS)  # the kernel may write this far past an op's own operands
WIDTH_OF_OP = np.array(WIDTHS, np.uint8)
SIZE_OF_KIND = np.array([SIZES[kind] for kind in KINDS], np.uint8)
KINDS_OF_OP = np.array(
    [[KINDS.index(o) for o in (*op.operands, *KINDS)[:3]] for op in Op], np.uint8
)

# Most sites give at most one op with one number, which is a default or their argument with a sign.
DEFAULT, ARGUMENT_GIVEN, ELSEWHERE = range(3)
USUAL = np.dtype(
    [
        *((name, np.uint8) for name in ("source", "op", "ops", "width")),
        ("arity", np.int32),
        ("factor", float),
    ]
)

IN_PYTHON = -1.0  # in place of where an option's ops start

# The cursor: how far `_assemble` has read and written. Then why it stops.
ROW, OFFSET, OPTIONS, MARK, TAPE, OPS, OPERAND_COUNT, ARGUMENT = range(8)
DONE, UNTRANSLATED, NOT_FINITE, TOO_FEW = range(4)


def _usual(op: int, arity: int, used: int, defaults: list[float], sign: float) -> tuple[Any, ...]:
    """A site's record of type USUAL."""
    if op == NOTHING:
        return DEFAULT, 0, 0, 0, arity, 0.0
    if op >= 0 and WIDTHS[op] <= 1 and not used:
        return DEFAULT, op, 1, WIDTHS[op], arity, sign * defaults[0]
    if op >= 0 and WIDTHS[op] == 1 and KINDS_OF_OP[op, 0] == NUMBER:
        return ARGUMENT_GIVEN, op, 1, 1, arity, sign
    return ELSEWHERE, 0, 0, 0, arity, 0.0


def operand_starts(ops: Bytes) -> Indices:
    """Where each op's operands begin."""
    widths = WIDTH_OF_OP[ops].astype(np.int64)
    return widths.cumsum() - widths


class Program:
    """What the kernel plays: an op for each built-in symbol, and the ops that each option called.

    Options run before their ops can be known, so the program grows as `assemble` is called.
    """

    def __init__(self, word: Word, drawing: Drawing, names: Names) -> None:
        self.word, self.names = word, names
        self.meanings = [drawing.meaning(*site.symbol) for site in word.alphabet.sites]
        self.ops, self.operands = np.empty(0, np.uint8), np.empty(0)
        self._cursor = np.zeros(ARGUMENT + 1, np.int64)
        # The numbers for each pooled value as each kind of operand, found when first needed.
        self._translations = np.full((len(KINDS), len(word.pool.objects), 3), np.nan)
        self._sites = self._describe_sites()
        op = self._sites[0]
        commands = op >= 0
        self.tally = np.bincount(op[commands], word.census[commands], len(Op)).astype(np.int64)
        self._option_sizes = np.zeros(word.census[op == OPTION].sum(), np.int64)
        self._owners = np.empty(0, np.int64)
        self._own_sizes = int(self.tally.sum()), int(self.tally @ WIDTH_OF_OP)

    def __len__(self) -> int:
        return int(self._cursor[OPS])

    def owners(self) -> Indices:
        """The word's row behind each op."""
        if len(self._owners) != len(self):
            self._owners = np.empty(len(self), np.int64)
            _find_owners(self.word.sites, self._sites[0], self._option_sizes, self._owners)
        return self._owners

    def identities(self) -> Hashes:
        """The identity of the module behind each op."""
        return self.word.identities[self.owners()]

    def _describe_sites(self) -> tuple[NDArray[Any], ...]:
        """For each site: its op, its arity, the arguments that it uses, its defaults, its sign."""
        count = len(self.meanings)
        op, used = np.full(count, NOTHING, np.int8), np.zeros(count, np.uint8)
        defaults, sign = np.zeros((count, WIDEST)), np.ones(count)
        for n, (site, command) in enumerate(
            zip(self.word.alphabet.sites, self.meanings, strict=True)
        ):
            if isinstance(command, Option):
                op[n] = OPTION
            elif command and self.word.census[n]:
                operands = command.op.operands
                required = len(operands) - len(command.defaults)
                op[n] = command.op if site.arity >= required else UNDRAWABLE
                used[n], sign[n] = min(site.arity, len(operands)), command.sign
                filled = zip(operands[required:], command.defaults, strict=True)
                numbers = [
                    x for operand, value in filled for x in self.names.numbers(operand, value)
                ]
                width = WIDTHS[command.op]
                defaults[n, width - len(numbers) : width] = numbers
        tables = op, self.word.alphabet.arity, used, defaults, sign
        return *tables, np.array(list(map(_usual, *(each.tolist() for each in tables))), USUAL)

    def assemble(self, lowered: Floats, starts: Floats, tape: bytearray, marks: Indices) -> None:
        """Go on as far as the options have run.

        For each module with an option, `starts` has where its ops are in `lowered`, or IN_PYTHON.
        The ops of those are on the tape, and `marks` has where each finished one's part ends.
        """
        word, doubles = self.word, len(lowered) + len(tape) // 8
        self.ops = reserve(self.ops, self._own_sizes[0] + doubles + 1)
        self.operands = reserve(self.operands, self._own_sizes[1] + doubles + 2 * WIDEST)
        while stop := _assemble(
            (word.sites, word.values, word.kinds, word.pool.triples),
            self._sites,
            self._translations,
            (lowered, starts, np.frombuffer(tape) if tape else np.empty(0), marks),
            (self.ops, self.operands, self.tally, self._option_sizes),
            self._cursor,
        ):
            row = int(self._cursor[ROW])
            try:
                self._resolve(stop, self.meanings[word.sites[row]])
            except LSystemError as error:
                raise self._error(row, error.cause, error.hint) from None

    def _resolve(self, stop: int, command: Any) -> None:
        if stop == NOT_FINITE:
            raise LSystemError("the turtle was given a number that is not finite")
        operands = command.op.operands
        if stop == TOO_FEW:
            hint = "This symbol has no default. Give it one in parentheses, as in !(0.5)."
            raise LSystemError(f"an argument is missing: expected {operands[0].value}", None, hint)
        operand, slot = operands[self._cursor[ARGUMENT]], self._cursor[[OFFSET, ARGUMENT]].sum()
        stored = self.word.values[slot]
        numbers = self.names.numbers(operand, self.word.pool.fetch(stored, self.word.kinds[slot]))
        if not all(map(math.isfinite, numbers)):
            raise LSystemError(f"expected {operand.value} with finite parts")
        self._translations[KINDS.index(operand), int(stored)] = numbers  # one number fills three

    def where(self, row: int) -> Location | None:
        site = self.word.sites[row]
        option = self.meanings[site]
        return (isinstance(option, Option) and option.where) or self.word.alphabet.sites[site].where

    def error(self, op: int, cause: str, hint: str | None = None) -> LSystemError:
        return self._error(int(self.owners()[op]), cause, hint)

    def _error(self, row: int, cause: str, hint: str | None = None) -> LSystemError:
        return LSystemError(f"{cause} (drawing {self.word.describe(row)})", self.where(row), hint)


@kernel
def _find_owners(
    sites: Ints, op_of: NDArray[np.int8], option_sizes: Indices, owners: Indices
) -> None:
    filled = options = 0
    for row in range(len(sites)):
        op = op_of[np.uint32(sites[row])]
        size = option_sizes[options] if op == OPTION else np.int64(op >= 0)
        options += op == OPTION
        for at in range(filled, min(filled + size, len(owners))):
            owners[np.uint64(at)] = row
        filled += int(size)


@helper
def _plain(values: Floats, kinds: Bytes, at: int) -> bool:
    return kinds[np.uint64(at)] < NAME and math.isfinite(values[np.uint64(at)])


@kernel
def _assemble(
    word: tuple[Ints, Floats, Bytes, Floats],
    site_tables: tuple[NDArray[Any], ...],
    translations: Floats,
    options: tuple[Floats, Floats, Floats, Indices],
    out: tuple[Bytes, Floats, Indices, Indices],
    cursor: Indices,
) -> int:
    sites, values, kinds, triples = word
    (lowered, starts, tape, marks), option = options, cursor[OPTIONS]
    op_of, arity, used, defaults, sign, usual_sites = site_tables
    ops, operands, tally, option_sizes = out
    row, offset, mark, position = cursor[ROW], cursor[OFFSET], cursor[MARK], cursor[TAPE]
    written, slot, one = np.uint64(cursor[OPS]), np.uint64(cursor[OPERAND_COUNT]), np.uint64(1)
    stop = DONE
    while True:
        while row < len(sites):  # the usual modules, in a loop that is small enough to be fast
            usual = usual_sites[np.uint32(sites[np.uint64(row)])]
            if usual.source == DEFAULT:
                operands[slot] = usual.factor
            elif usual.source == ARGUMENT_GIVEN and _plain(values, kinds, offset):
                operands[slot] = usual.factor * values[np.uint64(offset)]
            else:
                break
            ops[written] = usual.op
            written, slot = written + usual.ops, slot + usual.width
            row, offset = row + 1, offset + usual.arity
        if row == len(sites):
            break
        site = np.uint32(sites[np.uint64(row)])
        op = op_of[site]
        if op >= 0:
            width, given, filled = WIDTH_OF_OP[np.uint8(op)], used[site], np.uint64(0)
            for argument in range(given):
                value, kind = values[offset + argument], KINDS_OF_OP[op, argument]
                if kind == NUMBER and _plain(values, kinds, offset + argument):
                    operands[slot + filled] = value
                elif kind == SCALES and _plain(values, kinds, offset + argument):
                    store(operands, np.int64(slot + filled), (value, value, value))
                else:
                    stored, three = kinds[offset + argument], (math.nan, 0.0, 0.0)
                    if stored >= POINT and SIZE_OF_KIND[kind] == 3:
                        three = load_at(triples, int(value), 0)
                    elif NAME <= stored <= OTHER:
                        three = load_at(translations[kind], int(value), 0)
                    if not math.isfinite(three[0] / 4 + three[1] / 4 + three[2] / 4):
                        stop, cursor[ARGUMENT] = UNTRANSLATED, argument
                        break
                    store(operands, np.int64(slot + filled), three)
                filled += SIZE_OF_KIND[kind]
            if stop:
                break
            for part in range(WIDEST):
                if part >= filled:
                    operands[slot + np.uint64(part)] = defaults[site, part]
            operands[slot] *= sign[site]
            ops[written] = op
            written += one
            slot += width
        elif op == OPTION:
            in_python = starts[option] == IN_PYTHON
            source, at, end = lowered, int(starts[option]), len(lowered)
            if in_python:
                source, at = tape, position
                end = marks[mark] // 8 if mark < len(marks) else len(tape)
            while at < end and source[at] != END_OF_OPS:
                code = np.uint8(source[at])
                ops[written] = code
                written += one
                tally[code] += 1
                option_sizes[option] += 1
                for part in range(WIDTH_OF_OP[code]):
                    operands[slot] = source[np.uint64(at + 1 + part)]
                    stop = stop if math.isfinite(operands[slot]) else NOT_FINITE
                    slot += one
                at += 1 + WIDTH_OF_OP[code]
            position = at if in_python else position
            if stop or (in_python and mark == len(marks)):
                break
            option, mark = option + 1, mark + in_python
        elif op == UNDRAWABLE:
            stop = TOO_FEW
            break
        offset += arity[site]
        row += 1
    cursor[ROW], cursor[OFFSET], cursor[MARK], cursor[TAPE] = row, offset, mark, position
    cursor[OPTIONS], cursor[OPS], cursor[OPERAND_COUNT] = option, written, slot
    return stop
