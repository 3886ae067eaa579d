"""Reading the turtle: in a rule as it reaches the head, and in an option as it is now."""

from collections.abc import Callable
from typing import Any

from lsdsl.scene.values import Point
from lsdsl.senses.surroundings import in_step, present, sense
from lsdsl.support.arrays import Floats, Indices
from lsdsl.turtle import state
from lsdsl.turtle.probes import RECORDED
from lsdsl.turtle.tape import recording


def _reader(name: str, first: int, doc: str) -> Callable[[], Any]:
    fields = RECORDED if first == state.RADIUS else slice(first, first + 3)

    @sense
    def in_rule(rows: Indices) -> Floats:
        return in_step(name).turtle(rows, fields)

    def read() -> Point | float:
        if (around := present()) and around.moment.step is not None:
            return in_rule()
        now = recording.get().state()
        return float(now[first]) if first == state.RADIUS else state.vector(now, first)

    read.__name__ = read.__qualname__ = name.replace("-", "_")
    read.__doc__ = doc
    vars(read).update(for_rows=vars(in_rule)["for_rows"], reads_turtle=first)
    return read


turtle_position = _reader("turtle-position", state.POSITION, "Where the turtle is.")
turtle_heading = _reader("turtle-heading", state.Y, "The unit direction in which the turtle moves.")
turtle_x_axis = _reader("turtle-x-axis", state.X, "The unit direction toward which `turn` turns.")
turtle_z_axis = _reader("turtle-z-axis", state.Z, "The unit direction in which a leaf would face.")
turtle_radius = _reader("turtle-radius", state.RADIUS, "The radius for the next segment.")
