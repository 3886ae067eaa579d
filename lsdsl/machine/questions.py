"""Answering, in Python, the calls that the kernel has no instruction for."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from lsdsl.machine.builder import Question, Routine, is_known
from lsdsl.machine.codes import KIND, WIDTH
from lsdsl.support.arrays import Bools, Floats, Indices
from lsdsl.word import values as v
from lsdsl.word.values import Pool

KIND_OF_ARRAY = {"b": v.BOOL, "i": v.INT, "f": v.FLOAT}


def answer(routine: Routine, asked: Floats, rows: Indices, pool: Pool) -> tuple[Floats, Bools]:
    """A register for each line of `asked`, and whether it could be answered.

    A line has the number of a question, and then a register for each argument that varies.
    """
    answers, answered = np.empty((len(rows), WIDTH)), np.zeros(len(rows), bool)
    for number, question in enumerate(routine.questions):
        if not len(lines := np.flatnonzero(asked[:, 0] == number)):
            continue
        count = sum(not is_known(each) for each in question.arguments)
        registers = asked[lines, 1 : 1 + WIDTH * count].reshape(len(lines), count, WIDTH)
        if (registers[..., KIND] == v.OTHER).any():  # such an object could do anything
            continue
        try:
            answers[lines] = _answers(question, registers, rows[lines], pool)
            answered[lines] = True
        except Exception:  # Python will raise it again, and name the module
            continue
    return answers, answered


def _answers(question: Question, registers: Floats, rows: Indices, pool: Pool) -> Floats:
    function: Any = question.function
    if not hasattr(function, "for_rows"):
        return _one_by_one(question, registers, pool)
    answers = np.zeros((len(rows), WIDTH))
    for lines in _alike(registers):
        varying = (_as_argument(each, pool) for each in registers[lines].transpose(1, 0, 2))
        arguments = _filled(question, varying)
        result = function.for_rows(rows[lines], *arguments)
        if result.ndim == 1:
            answers[lines, 0], answers[lines, KIND] = result, KIND_OF_ARRAY[result.dtype.kind]
        else:
            answers[lines, :KIND], answers[lines, KIND] = result, v.POINT
    return answers


def _alike(registers: Floats) -> list[Indices | slice]:
    """Groups of lines in which each argument is all numbers, all triples, or one name."""
    kinds = registers[..., KIND]
    classes = np.where(kinds == v.NAME, registers[..., 0], np.where(kinds >= v.POINT, -1, -2))
    if (classes == classes[0]).all():
        return [slice(None)]
    groups = np.unique(classes, axis=0, return_inverse=True)[1].ravel()
    return [np.flatnonzero(groups == group) for group in range(groups.max() + 1)]


def _as_argument(column: Floats, pool: Pool) -> Any:
    if column[0, KIND] == v.NAME:
        return pool.objects[int(column[0, 0])]
    return np.ascontiguousarray(column[:, :KIND] if column[0, KIND] >= v.POINT else column[:, 0])


def _one_by_one(question: Question, registers: Floats, pool: Pool) -> Floats:
    """Calls a pure function, and for a single name or number only once for each value."""
    again: Indices | slice = slice(None)
    kinds = registers[..., KIND]
    if kinds.shape[1] == 1 and kinds.min() == kinds.max() and kinds[0, 0] in (v.INT, v.NAME):
        _, firsts, again = np.unique(registers[:, 0, 0], return_index=True, return_inverse=True)
        registers = registers[firsts]
    with np.errstate(all="raise"):
        results = [
            question.function(*_filled(question, map(pool.from_register, line)))
            for line in registers.tolist()
        ]
    return np.array(list(map(pool.as_register, results)))[again]


def _filled(question: Question, varying: Iterator[Any]) -> list[Any]:
    return [each if is_known(each) else next(varying) for each in question.arguments]
