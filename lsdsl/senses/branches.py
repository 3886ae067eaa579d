"""Sums over the branch above a module, and over its path to the root.

A sum is found for every module of the word at once: its expression for each match, then one pass.
"""

from collections.abc import Callable, Hashable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from lsdsl.grammar.expression import Expression
from lsdsl.rewrite.batch import Batch
from lsdsl.scene.values import Point
from lsdsl.senses.surroundings import Surroundings, in_step, sense
from lsdsl.support.arrays import Bools, Floats, Indices, Ints
from lsdsl.support.errors import Location, LSystemError
from lsdsl.support.jit import kernel
from lsdsl.word.chance import Dice
from lsdsl.word.values import INT, NAME, as_number

Term = Callable[..., Any]  # takes the pattern's parameters

MOST_VARIANTS = 100  # of one sum in one step, as the variables around it change
OWN_VARIABLES_HINT = (
    "Its expression is worked out once for each matching module, so it sees the pattern's "
    "parameters and the script's variables. Apply the rest to the result."
)


@sense
def sum_above(rows: Indices, name: str, arity: int | None, term: Term) -> NDArray[Any]:
    return _totals("sum-above", name, arity, term)[rows]


@sense
def max_above(rows: Indices, name: str, arity: int | None, term: Term) -> NDArray[Any]:
    return _totals("max-above", name, arity, term)[rows]


@sense
def count_above(rows: Indices, name: str, arity: int | None) -> NDArray[Any]:
    return _totals("count-above", name, arity, None)[rows]


@sense
def sum_below(rows: Indices, name: str, arity: int | None, term: Term) -> NDArray[Any]:
    return _totals("sum-below", name, arity, term)[rows]


@sense
def count_below(rows: Indices, name: str, arity: int | None) -> NDArray[Any]:
    return _totals("count-below", name, arity, None)[rows]


def _totals(form: str, name: str, arity: int | None, term: Term | None) -> NDArray[Any]:
    """The answer for every row of the word."""
    around = in_step(form)
    variants = around.keep((form, name, arity, term and term.__code__), dict[Hashable, Any])
    if (variant := _variables(term)) not in variants:
        if len(variants) == MOST_VARIANTS:
            cause = f"this {form} uses a variable that differs from one head to the next"
            raise LSystemError(cause, hint=OWN_VARIABLES_HINT)
        # The term is kept so that the ids of its variables stay theirs.
        variants[variant] = _work_out(around, form, around.matching(name, arity), term), term
    totals: NDArray[Any] = variants[variant][0]
    return totals


def _variables(term: Term | None) -> Hashable:
    """What tells apart two runs of one sum inside a function."""
    cells = (term and term.__closure__) or ()
    values = (cell.cell_contents for cell in cells)
    return tuple(
        each if isinstance(each, int | float | str | Point) else id(each) for each in values
    )


def _work_out(around: Surroundings, form: str, sites: Bools, term: Term | None) -> NDArray[Any]:
    word, largest = around.word, form == "max-above"
    rows, offsets, _ = word.select(sites.astype(np.int32) - 1, 1)
    terms = np.ones(len(rows), np.int64)
    if term and len(rows):
        terms = _evaluate(around, form, term, rows, offsets)
    columns = np.full((3 if terms.ndim > 1 else 1, len(word)), -np.inf if largest else 0.0)
    columns[:, rows] = terms.T
    nesting = word.alphabet.nesting
    stack = np.empty(word.census[nesting != 0].sum())
    for column in columns:
        _accumulate(word.sites, nesting, form.endswith("above"), largest, column, stack)
    if largest:
        columns[columns == -np.inf] = 0
    return columns.T if terms.ndim > 1 else columns[0].astype(terms.dtype, copy=False)


def _evaluate(
    around: Surroundings, form: str, term: Term, rows: Indices, offsets: Indices
) -> NDArray[Any]:
    """The term at each of the rows: whole numbers, reals, or for a sum maybe points."""
    word, code, members = around.word, term.__code__, np.arange(len(rows))
    parameters = code.co_varnames[: code.co_argcount]
    where = Location(code.co_filename, code.co_firstlineno)
    expression = Expression(term, parameters, None, where)
    bindings = {name: (0, n) for n, name in enumerate(parameters)}
    batch = Batch(word, around.moment, rows, members, offsets[None], bindings, around.routines)
    dice = Dice(around.moment, "sum", word.identities[rows])
    column = batch.evaluate(expression, dice)
    values = np.broadcast_to(column.values, len(rows))
    if column.widest >= NAME:
        items = word.pool.fetch_all(column, len(rows))
        if form != "max-above" and all(type(each) is Point for each in items):
            return np.array(items, float)
        values = np.array([as_number(each) for each in items])
    batch.require(np.isfinite(values), column, f"{form} needs a finite number", where)
    return values.astype(np.int64) if column.widest <= INT else values


@kernel
def _accumulate(
    sites: Ints,
    nesting: NDArray[np.int8],
    above: bool,
    largest: bool,
    values: Floats,
    stack: Floats,
) -> None:
    """Replace each module's value by the total of those above it, or of those below."""
    nothing = -np.inf if largest else 0.0
    total, depth = nothing, 0
    for step in range(len(sites)):
        row = np.uint64(len(sites) - 1 - step if above else step)
        own, values[row] = values[row], total
        total = max(total, own) if largest else total + own
        enters = nesting[np.uint32(sites[row])] * (-1 if above else 1)
        if enters > 0:
            stack[depth] = total
            depth += 1
            total = nothing if above else total
        elif enters < 0 and depth:
            depth -= 1
            outer = stack[depth]
            total = outer if not above else max(outer, total) if largest else outer + total
