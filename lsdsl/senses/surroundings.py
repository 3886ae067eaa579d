"""The old word, as the rules of one step sense it."""

from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import replace
from functools import cached_property, wraps
from inspect import signature
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from lsdsl.grammar.drawing import Command
from lsdsl.grammar.grammar import Grammar
from lsdsl.grammar.ops import Trait
from lsdsl.machine.routines import Routines
from lsdsl.rewrite.batch import running_row
from lsdsl.scene.mesh import Model
from lsdsl.scene.scene import Scene
from lsdsl.scene.values import Point
from lsdsl.support.arrays import Bools, Floats, Indices
from lsdsl.support.errors import LSystemError, nearest
from lsdsl.turtle import state
from lsdsl.turtle.draw import draw, play_probed
from lsdsl.turtle.probes import Probes
from lsdsl.turtle.program import Program
from lsdsl.word import chance
from lsdsl.word.word import Word

Found = TypeVar("Found")

_present: ContextVar["Surroundings | None"] = ContextVar("surroundings", default=None)


class Surroundings:
    """What code can sense at one moment of a plant's growth.

    Making one costs nothing. The word is drawn when a sense first needs that, with a probe at each
    module that rules are likely to ask about, and whatever a sense works out is kept for the step.
    In the axiom, in a decomposition and while drawing, only the hulls can be sensed.
    """

    def __init__(
        self,
        grammar: Grammar,
        find_object: Callable[[str], Model | Scene],
        routines: Routines,
        word: Word,
        moment: chance.Moment,
    ) -> None:
        """`routines` keeps the expressions of sums, ready to run, from one step to the next."""
        self.grammar, self._find_object, self.routines = grammar, find_object, routines
        self.word, self.moment = word, moment
        self._kept: dict[Hashable, Any] = {}

    @contextmanager
    def present(self) -> Iterator[None]:
        token = _present.set(self)
        try:
            yield
        finally:
            _present.reset(token)

    @property
    def is_step(self) -> bool:
        return bool(self.moment.step) and not self.moment.passes

    def keep(self, key: Hashable, work_out: Callable[[], Found]) -> Found:
        if key not in self._kept:
            self._kept[key] = work_out()
        found: Found = self._kept[key]
        return found

    def matching(self, name: str, arity: int | None) -> Bools:
        """The sites that a pattern matches. None is any number of arguments."""
        sites = self.word.alphabet.sites
        if not (arities := sorted({site.arity for site in sites if site.name == name})):
            written = (site.name for site in sites if site.where)
            raise LSystemError(f"nothing makes {name}", hint=nearest(name, written))
        if arity is not None and arity not in arities:
            given = " or ".join(map(str, arities))
            cause = f"{name} has {arity} parameter(s) here, but is always made with {given}"
            raise LSystemError(cause, hint=f"To match it with any arguments, write {name} alone.")
        fleeting = self.grammar.fleeting
        if all((name, each) in fleeting for each in arities if arity in (None, each)):
            hint = "Name a module that the decomposition makes."
            raise LSystemError(f"{name} is always decomposed, so no sense can find it", hint=hint)
        return np.array([site.name == name and arity in (None, site.arity) for site in sites])

    def rows_of(self, sites: Bools) -> Indices:
        return np.flatnonzero(sites[self.word.sites])

    @property
    def scene(self) -> Scene:
        """With the module that drew each part."""
        return self._drawn[0]

    def turtle(self, rows: Indices, fields: slice | int) -> Floats:
        """Part of the turtle's state on reaching each of the rows."""
        _, program = self._drawn
        places = self._place_of_row[rows]
        if (places < 0).any():  # a sum over turns or brackets, say
            self._probe(np.arange(len(self.word)))
            with self._drawing() as moment, chance.outside_rules(moment):
                play_probed(program, self.grammar.drawing, self._find_object, self._probes)
            places = rows
        return self._probes.records[places, fields]

    def positions(self, rows: Indices) -> Floats:
        return self.turtle(rows, slice(state.POSITION, state.POSITION + 3))

    @cached_property
    def _drawn(self) -> tuple[Scene, Program]:
        drawing = self.grammar.drawing
        heads = {each.head.name for table in self.grammar.tables.values() for each in table}
        sites = self.word.alphabet.sites
        likely = [s.name in heads or not _only_steers(drawing.meaning(*s.symbol)) for s in sites]
        self._probe(self.rows_of(np.array(likely)))
        columns = (drawing.columns - {"variant"}) | {"module"}  # variants all shade alike
        owned = replace(self.grammar, drawing=replace(drawing, columns=columns))
        with self._drawing() as moment:
            return draw(self.word, owned, moment, self._find_object, probes=self._probes)

    def _probe(self, rows: Indices) -> None:
        self._probes = Probes(rows)
        self._place_of_row = np.full(len(self.word), -1)
        self._place_of_row[rows] = np.arange(len(rows))

    @contextmanager
    def _drawing(self) -> Iterator[chance.Moment]:
        """The word is drawn just as it would be if the growth had ended before this step."""
        moment = self.moment._replace(step=None)
        plant = self.grammar, self._find_object, self.routines
        with Surroundings(*plant, self.word, moment).present():
            yield moment


def _only_steers(meaning: object) -> bool:
    drawing = Trait.SEGMENT | Trait.INSTANCE
    return isinstance(meaning, Command) and not meaning.op.spec.traits & drawing


def present() -> Surroundings | None:
    return _present.get()


def in_step(sense_name: str) -> Surroundings:
    """The surroundings, for a sense that needs a head in the old word."""
    around = _present.get()
    if around and around.is_step:
        return around
    hint = "A sense works in a rule: in its guard, weights, arguments and repeat counts."
    if around is None:
        place = "outside a rule"
    elif around.moment.passes:
        place = "in a decomposition"
        hint = "Sense in the rule that makes this module, and hand the result on as an argument."
    elif around.moment.step is None:
        place = "while drawing"
        hint = "Sense in a rule, in a last step, and hand the result on as an argument."
    else:
        place = "in the axiom"
    raise LSystemError(f"{sense_name} cannot be used {place}", hint=hint)


def sense(for_rows: Callable[..., NDArray[Any]]) -> Callable[..., Any]:
    """Make a sense from its function of many rows."""

    @wraps(for_rows)
    def for_one(*arguments: Any, **named: Any) -> Any:
        around = _present.get()
        row = running_row() if around and around.is_step else 0
        try:
            found = for_rows(np.array([row]), *arguments, **named)[0].tolist()
        except TypeError:
            _check_call(for_one, arguments, named)
            raise
        return Point._make(found) if isinstance(found, list) else found

    own = signature(for_rows)
    own = own.replace(parameters=list(own.parameters.values())[1:])
    vars(for_one).update(for_rows=for_rows, __signature__=own)
    return for_one


def _check_call(function: Callable[..., Any], arguments: Any, named: Any) -> None:
    """Python's own complaint about a wrong call would count the rows as an argument."""
    try:
        signature(function).bind(*arguments, **named)
    except TypeError as error:
        raise TypeError(f"{function.__name__}() {error}") from None
