"""Runs the kernel, and does what it stops for."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any, Protocol

import numpy as np

from lsdsl.grammar.drawing import Y_UP, Drawing, Frame
from lsdsl.grammar.ops import Op, Trait
from lsdsl.scene.mesh import Model
from lsdsl.scene.scene import SPHERE, TRACED, Scene
from lsdsl.support import limits
from lsdsl.support.arrays import Bytes, Floats, Hashes, Indices
from lsdsl.support.errors import LSystemError
from lsdsl.support.memory import reserve
from lsdsl.turtle import hulls, kernel
from lsdsl.turtle import state as s
from lsdsl.turtle.probes import NO_PROBES, Probes
from lsdsl.turtle.program import WIDTH_OF_OP, operand_starts
from lsdsl.turtle.tables import Tables
from lsdsl.turtle.tape import Names
from lsdsl.turtle.tropism import Lowered, Tropism
from lsdsl.turtle.turning import no_known_angles

NO_SHARES = np.empty(0)
STRIDE = 1 << 20  # ops between chances for Ctrl-C
# For each of the tables, the ops that add to it.
ADDING = np.array(
    [
        [trait in op.spec.traits for op in Op]
        for trait in (Trait.SEGMENT, Trait.INSTANCE, Trait.POLYGON, Trait.CORNER)
    ],
    np.int64,
)
COUNTS = slice(kernel.SEGMENTS, kernel.CORNERS + 1)


class Playable(Protocol):
    """A program, or a blend of two."""

    ops: Bytes
    operands: Floats
    tally: Indices  # how many there are of each op
    names: Names

    def __len__(self) -> int: ...
    def owners(self) -> Indices: ...
    def identities(self) -> Hashes: ...
    def error(self, op: int, cause: str, hint: str | None = None) -> LSystemError: ...


class Player:
    """Plays one program into one scene.

    The kernel does the drawing. It stops for what only Python can do: making room, calling a
    tropism that the machine cannot run, starting and ending the definition of an object, and
    wording a mistake.
    """

    def __init__(
        self,
        program: Playable,
        drawing: Drawing,
        find_object: Callable[[str], Model | Scene],
        shares: Floats = NO_SHARES,
        traced: bool = False,
        probes: Probes = NO_PROBES,
    ) -> None:
        self.program, self.drawing, self.shares = program, drawing, shares
        self.find_object, self._probes = find_object, probes
        self._wanted = drawing.columns | TRACED if traced else drawing.columns
        self._hulls = hulls.pack(drawing.hulls.values()) if drawing.hulls else None
        self.tropism = Tropism(drawing, program.names)
        self._known_angles = no_known_angles()
        self._defined: dict[str, Scene] = {}
        self._suspended: tuple[Any, ...] | None = None  # the main turtle, during a definition
        self._cursor = np.zeros(kernel.PULL_KNOWN + 1, np.int64)

        state = np.zeros(s.SIZE)
        color = drawing.colors[drawing.first_color]
        state[s.COLOR : s.COLOR + 3] = np.floor(255 * np.clip(color, 0, 1) + 0.5)
        state[s.RADIUS], state[s.SHADE] = drawing.radius, drawing.first_color
        self._start(state, drawing.frame)
        pull, strength = drawing.pull, drawing.pull_strength
        state[s.PULL : s.PULL + 3] = 0 if callable(pull) else pull
        state[s.STRENGTH] = 0 if callable(strength) else strength or 0
        state[s.STRENGTH_SET] = strength is not None
        state[s.PULL_VARIES], state[s.STRENGTH_VARIES] = callable(pull), callable(strength)

    def _start(self, state: Floats, frame: Frame) -> None:
        """Put a turtle at the origin of empty tables."""
        state[s.POSITION : s.Z + 3] = 0, 0, 0, *np.ravel(frame)
        state[s.SECOND_HEADING : s.SECOND_HEADING + 3], state[s.SCALE] = frame[1], 1
        state[[s.PARENT, s.SUPPORT, s.HULL]] = -1
        state[[s.STRENGTH, s.STRENGTH_SET, s.PULL_VARIES, s.STRENGTH_VARIES]] = 0
        self.state, self._stack, self._tables = state, np.empty((64, s.SIZE)), Tables(self._wanted)
        self._world = np.array([frame[1], *self.drawing.colors], float).ravel()
        self._cursor[kernel.DEPTH :] = 0
        self._cursor[kernel.OPEN] = -1

    def play(self) -> Floats:
        """Play all that the program has so far, and return the turtle's state."""
        program, cursor, size = self.program, self._cursor, len(self.program)
        while (index := int(cursor[kernel.OP])) < size:
            tropism = self.tropism.lowered()
            ops = program.ops, program.operands, self.shares
            stop = kernel.play(ops, min(size, index + STRIDE), *self.equipment(tropism))
            self.tropism.count_draws(tropism)
            if stop == kernel.FULL or stop == kernel.UNEVEN:
                self.make_room(stop)
            elif stop == kernel.NEEDS_PULL:
                self.tropism.pull_in_python(self.state)
                cursor[kernel.PULL_KNOWN] = 1
            elif stop == kernel.DEFINITION:
                self._switch_definition()
            elif stop == kernel.EMPTY_STACK:
                hint = "Each ] or pop needs a [ or push before it."
                raise self._error("unbalanced brackets: pop with nothing pushed", hint)
            elif stop == kernel.TOO_LARGE:
                hint = "Look for a length or a radius that is multiplied at every step."
                raise self._error("the plant is too large to draw with finite numbers", hint)
            elif stop == kernel.NO_POLYGON:
                raise self._error("no polygon is open", "Open one with { first.")
        return self.state

    def equipment(self, tropism: Lowered) -> tuple[Any, ...]:
        """What the kernel takes after the ops and their number."""
        turtle = self._cursor, self.state, self._stack, self._world, self._known_angles
        probes = self._probes.ops, self._probes.records
        return *turtle, self._tables.columns, probes, tropism, self._hulls

    def finish(self, lenient: bool = False) -> Scene:
        """The scene. Unless lenient, a polygon must not be left open."""
        self.play()
        self.tropism.note_calls()
        self._probes.finish(self._cursor[kernel.PROBE], self.state)
        if self._suspended:
            raise self._unclosed(Op.DEFINE, Op.END_DEFINE, "this definition never ends")
        if self._cursor[kernel.DEPTH]:
            raise self._unclosed(Op.PUSH, Op.POP, "unbalanced brackets: a push is never popped")
        if self._cursor[kernel.OPEN] >= 0 and not lenient:
            cause = "unbalanced brackets: a polygon is never closed"
            raise self._unclosed(Op.POLYGON_START, Op.POLYGON_END, cause)
        return self._take_scene()

    def make_room(self, stop: int, unforeseen: bool = False) -> None:
        """After FULL or UNEVEN. What the program's tally does not foresee gets room by degrees."""
        if stop == kernel.UNEVEN:
            self._tables.add_stretch()
            return
        drawn = self._cursor[COUNTS]
        limits.check("modules", drawn[0], "the turtle has drawn {} segments")
        foreseen = np.maximum(ADDING @ self.program.tally, drawn)
        expected = drawn + 1 if unforeseen or self._suspended else foreseen
        if self._hulls:
            expected[0] = max(expected[0], drawn[0] + 1) + kernel.MOST_BOUNCES
        self._tables.reserve(expected.tolist())
        self._stack = reserve(self._stack, self._cursor[kernel.DEPTH] + 1)

    def _switch_definition(self) -> None:
        cursor, program = self._cursor, self.program
        op = program.ops[cursor[kernel.OP]]
        if (op == Op.DEFINE) == bool(self._suspended):
            raise self._error(
                "definitions cannot nest" if self._suspended else "no definition is open"
            )
        if not self._suspended:
            name = list(program.names.objects)[int(program.operands[cursor[kernel.OPERAND]])]
            main = self.state, self._stack, self._tables, self._world
            self._suspended = name, cursor[kernel.DEPTH :].copy(), main
            self._start(self.state.copy(), Y_UP)
        else:
            name, progress, main = self._suspended
            scene = self._take_scene()
            if not progress[kernel.CUT - kernel.DEPTH]:
                self._defined[name] = scene
            cursor[kernel.DEPTH :], self._suspended = progress, None
            self.state, self._stack, self._tables, self._world = main
        cursor[kernel.OP] += 1
        cursor[kernel.OPERAND] += WIDTH_OF_OP[op]

    def _take_scene(self) -> Scene:
        cursor, names = self._cursor, self.program.names
        unclosed = self._tables.columns[2]
        while (row := cursor[kernel.OPEN]) >= 0:
            unclosed.color[row] = s.vector(self.state, s.COLOR)
            unclosed.label[row] = self.state[s.LABEL]
            cursor[kernel.OPEN] = unclosed.enclosing[row]
        segments, instances, polygons = self._tables.take(
            cursor[COUNTS], list(names.objects), self.program.owners, self.program.identities
        )
        objects = {name: self._object(name) for name in instances if name != SPHERE}
        style = replace(self.drawing.style, z_up=False) if self._suspended else self.drawing.style
        return Scene(segments, instances, polygons, objects, style, tuple(names.labels))

    def _object(self, name: str) -> Model | Scene:
        try:
            return self._defined.get(name) or self.find_object(name)
        except LSystemError as error:
            if error.where:
                raise
            ops = self._played()
            places = np.flatnonzero(ops == Op.OBJECT)
            numbers = self.program.operands[operand_starts(ops)[places]]
            first = places[numbers == self.program.names.objects[name]][0]
            raise self._error(error.cause, error.hint, first) from None

    def _played(self) -> Bytes:
        return self.program.ops[: len(self.program)]

    def _unclosed(self, opening: Op, closing: Op, cause: str) -> LSystemError:
        ops = self._played()
        surplus = ((ops == opening).astype(np.int64) - (ops == closing))[::-1].cumsum()
        return self._error(cause, None, len(ops) - 1 - int(np.argmax(surplus > 0)))

    def _error(self, cause: str, hint: str | None = None, op: int | None = None) -> LSystemError:
        return self.program.error(self._cursor[kernel.OP] if op is None else op, cause, hint)
