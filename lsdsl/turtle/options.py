"""Running a word's options: in the machine where it can, and the rest in Python, in order."""

from array import array
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import repeat, starmap

import numpy as np

from lsdsl.grammar.drawing import Option
from lsdsl.grammar.grammar import Grammar
from lsdsl.machine import jobs
from lsdsl.machine.assumptions import Assumptions
from lsdsl.machine.calls import READING
from lsdsl.machine.routines import Routines
from lsdsl.support.arrays import Floats, Indices
from lsdsl.support.blame import blame
from lsdsl.support.errors import LSystemError
from lsdsl.support.progress import progress
from lsdsl.turtle import emitting
from lsdsl.turtle.player import Player
from lsdsl.turtle.program import IN_PYTHON, Program
from lsdsl.turtle.rehearsal import Cast, lower_reading, rehearse
from lsdsl.turtle.tape import Tape, recording
from lsdsl.word import chance

WORTH_REHEARSING = 500  # modules; for fewer, compiling its kernel would never pay
CHUNK = 1 << 16  # options whose arguments are Python objects at one time


class Options:
    """Fills a program with the ops that its options call for.

    An option without effects can run at any time, so all those run first, in the machine. If one
    in Python then changes something that they read, those after it are run again, in Python.
    """

    def __init__(
        self, program: Program, player: Player, grammar: Grammar, moment: chance.Moment
    ) -> None:
        self._program, self._player, self._grammar = program, player, grammar
        # The machine pools its constants, and the plant's own word must stay as it is.
        word = self._word = replace(program.word, pool=program.word.pool.copy())
        numbers: dict[tuple[Option, int], int] = {}
        number_of_site = [
            numbers.setdefault((each, site.arity), len(numbers)) if isinstance(each, Option) else -1
            for each, site in zip(program.meanings, word.alphabet.sites, strict=True)
        ]
        self._options, of_site = list(numbers), np.array(number_of_site, np.int32)
        self._rows, self._offsets, _ = program.word.select(of_site.clip(max=0), 1)
        self._numbers = of_site.take(word.sites.take(self._rows))  # each module's option
        self._dice = chance.Dice(moment, "drawing", word.identities.take(self._rows))
        self._routines = Routines(emitting.handlers(grammar.drawing, program.names))
        self._assumptions: list[Assumptions] = []

        self._lowered = jobs.OpsOut()
        self._starts = np.full(len(self._rows), IN_PYTHON)  # of each module's ops among those
        self._tape = Tape(program.names, grammar.drawing.length, grammar.drawing.angle, self._read)
        self._marks = array("q")  # where each finished option's part of that tape ends
        self._failures: list[LSystemError] = []

    def run(self) -> None:
        for number, members in self._by_option(np.arange(len(self._rows))):
            self._run_in_machine(*self._options[number], members)
        modules = np.flatnonzero(self._starts == IN_PYTHON)
        if len(modules) and not (len(modules) >= WORTH_REHEARSING and self._rehearse(modules)):
            token = recording.set(self._tape)
            try:
                while not self._run_in_python(modules):
                    self._assumptions.clear()
                    self._starts[modules[len(self._marks) - 1] :] = IN_PYTHON
                    modules = np.flatnonzero(self._starts == IN_PYTHON)
            finally:
                recording.reset(token)
            for number, members in self._by_option(modules):
                option = self._options[number][0]
                where = self._program.where(self._rows[modules[members[0]]]) or self._grammar.where
                self._routines.note_calls(option.function, "an option", where, len(members))
        self._assemble()
        del self._tape  # it refers back to this, which would keep the whole program alive

    def _by_option(self, modules: Indices) -> Iterator[tuple[int, Indices]]:
        """Each option's number, and the places of its modules among these."""
        numbers = self._numbers.take(modules)
        for number in np.flatnonzero(np.bincount(numbers)).tolist():
            yield number, np.flatnonzero(numbers == number)

    def _run_in_machine(self, option: Option, arity: int, members: Indices) -> None:
        if routine := self._routines.get(option.function, arity):
            self._assumptions.append(routine.assumptions)
            offsets = self._offsets.take(members)[None]
            modules = jobs.Modules(self._word, lambda: self._rows.take(members), offsets)
            parameters = np.array([(0, k) for k in range(arity)], np.int64).reshape(-1, 2)
            results = jobs.Results(self._starts, np.empty(len(self._starts), np.uint8), members)
            draws = jobs.Draws(self._dice, members)
            jobs.run(routine, modules, parameters, draws, results, self._lowered)

    def _rehearse(self, modules: Indices) -> bool:
        """Run them all in the machine after all, if they were left only for reading the turtle."""
        word, drawing, names = self._word, self._grammar.drawing, self._program.names
        lowering = Routines(emitting.handlers(drawing, names) | {READING: lower_reading})
        numbers, parts = np.unique(self._numbers[modules], return_inverse=True)
        routines = []
        for option, arity in (self._options[number] for number in numbers):
            if not (routine := lowering.get(option.function, arity)):
                return False
            routines.append((routine, arity))

        ops, others = self._lowered, Program(word, drawing, names)
        without_them = np.where(self._starts == IN_PYTHON, ops.size, self._starts)  # no ops there
        with suppress(LSystemError), chance.outside_rules(self._dice.moment):
            others.assemble(ops.tape[: ops.size], without_them, bytearray(), jobs.NONE)
            places = np.searchsorted(others.owners(), self._rows[modules])
            cast = Cast(places, parts, self._offsets[modules], self._dice.identities[modules])
            player = Player(others, drawing, self._player.find_object)
            if (starts := rehearse(player, word, cast, routines, self._dice, ops)) is not None:
                self._starts[modules] = starts
                return True
        return False

    def _run_in_python(self, modules: Indices) -> bool:
        """Go on with those that have not run. Stops, with False, if one upsets the machine's."""
        marks, data, assumptions = self._marks, self._tape.data, self._assumptions
        try:
            with (
                progress("Drawing", len(modules)) as report,
                chance.rolling(self._dice, modules, marks),
            ):
                for first in range(len(marks), len(modules), CHUNK):
                    for call in self._calls(modules[first : first + CHUNK]):
                        next(call)
                        marks.append(len(data))
                        if assumptions and not all(map(Assumptions.hold, assumptions)):
                            return False
                    report(len(marks))
        except Exception as error:
            if self._failures:
                raise self._failures[0] from None
            row, step = int(self._rows[modules[len(marks)]]), self._dice.moment.finished
            circumstance = f"drawing {self._word.describe(row)} after step {step}"
            raise blame(error, self._program.where(row), circumstance) from error
        return True

    def _calls(self, modules: Indices) -> Iterator[Iterator[object]]:
        """For each of the modules, an iterator whose next step runs its option."""
        word, calls = self._word, dict[int, Iterator[object]]()
        for number, members in self._by_option(modules):
            (option, arity), offsets = self._options[number], self._offsets[modules[members]]
            lists = [
                word.pool.fetch_all(word.column(offsets, k), len(members)) for k in range(arity)
            ]
            function = option.function
            calls[number] = map(function, *lists) if lists else starmap(function, repeat(()))
        return map(calls.__getitem__, self._numbers[modules].tolist())

    def _assemble(self) -> None:
        lowered = self._lowered.tape[: self._lowered.size]
        marks = np.frombuffer(self._marks, np.int64)
        self._program.assemble(lowered, self._starts, self._tape.data, marks)

    def _read(self) -> Floats:
        """Play everything so far, for an option that reads the turtle."""
        try:
            self._assemble()
            return self._player.play()
        except LSystemError as error:  # about an earlier module, not the option that is running
            self._failures.append(error)
            raise
