"""The turtle as options call it. Angles are degrees; a missing length or angle is the system's."""

import struct
from typing import Any

from lsdsl.grammar.drawing import Op
from lsdsl.scene.values import WHITE, Point
from lsdsl.turtle import state
from lsdsl.turtle.tape import PACKERS, emit, emitter, recording

_forward, _jump, _edge = map(emitter, (Op.FORWARD, Op.JUMP, Op.EDGE))
_pitch, _roll, _turn = map(emitter, (Op.PITCH, Op.ROLL, Op.TURN))
_radius, _surface, _sphere = map(emitter, (Op.RADIUS, Op.SURFACE, Op.SPHERE))
_pack_tropism, _TROPISM = PACKERS[Op.TROPISM], float(Op.TROPISM)


def turtle_forward(length: float | None = None) -> None:
    """Draw a segment along the heading."""
    _forward(recording.get().length if length is None else length)


def turtle_jump(length: float | None = None) -> None:
    """Move along the heading without drawing."""
    _jump(recording.get().length if length is None else length)


def turtle_edge(length: float | None = None) -> None:
    """Jump, then add a corner to the open polygon."""
    _edge(recording.get().length if length is None else length)


def turtle_pitch(angle: float | None = None) -> None:
    """Rotate about the turtle's X axis."""
    _pitch(recording.get().angle if angle is None else angle)


def turtle_roll(angle: float | None = None) -> None:
    """Rotate about the heading."""
    _roll(recording.get().angle if angle is None else angle)


def turtle_turn(angle: float | None = None) -> None:
    """Rotate about the turtle's Z axis, toward its X."""
    _turn(recording.get().angle if angle is None else angle)


def turtle_flip_up() -> None:
    """Roll until the turtle's X axis is level."""
    emit(Op.FLIP)


def turtle_upright() -> None:
    """Swing the heading to point straight up."""
    emit(Op.UPRIGHT)


def turtle_set_radius(radius: float) -> None:
    """Set the radius of the segments that follow."""
    _radius(radius)


def turtle_set_surface(area: float) -> None:
    """Set the radius by the area of the cross-section."""
    _surface(area)


def turtle_tropism(length: float, direction: Any, strength: float) -> None:
    """Draw a segment, then bend toward a direction: `(turtle-tropism 80 gravity 0.3)`."""
    try:
        x, y, z = direction
        recording.get().data += _pack_tropism(_TROPISM, length, x, y, z, strength)
    except (struct.error, TypeError, ValueError):
        emit(Op.TROPISM, length, direction, strength)


def turtle_set_tropism(direction: Any, strength: float) -> None:
    """Bend toward a direction after each later segment of this branch."""
    emit(Op.PULL, direction)
    emit(Op.PULL_STRENGTH, strength)


def turtle_set_color(color: Any) -> None:
    """Set the colour of segments, polygons and spheres: a value, a name or "#rrggbb"."""
    emit(Op.COLOR, color)


def turtle_teleport(point: Any) -> None:
    """Go to a point without drawing."""
    emit(Op.MOVE, point)


def turtle_object(name: str, scale: float = 1.0, color: Any = WHITE) -> None:
    """Place an object, its +Y along the heading. The colour multiplies its material."""
    emit(Op.OBJECT, name, scale, color)


def turtle_sphere(radius: float = 1.0) -> None:
    """Draw a sphere around the turtle."""
    _sphere(radius)


def turtle_push() -> None:
    """Start a branch."""
    emit(Op.PUSH)


def turtle_pop() -> None:
    """End a branch, and return to where it started."""
    emit(Op.POP)


def turtle_polygon_start() -> None:
    """Open a polygon."""
    emit(Op.POLYGON_START)


def turtle_polygon_end() -> None:
    """Close the polygon that was opened last, in the present colour."""
    emit(Op.POLYGON_END)


def turtle_dot() -> None:
    """Add a corner to the open polygon."""
    emit(Op.DOT)


def turtle_hull_cut(name: str) -> None:
    """From here on, cut a branch where it meets the hull."""
    emit(Op.HULL, name, 1.0)
    emit(Op.HULL_CUTS, 1.0)


def turtle_hull_reflect(name: str, reflectance: float = 1.0) -> None:
    """From here on, bounce off the hull: 1 like a mirror, 0 sliding along it."""
    emit(Op.HULL, name, reflectance)
    emit(Op.HULL_CUTS, 0.0)


def turtle_hull_off() -> None:
    """From here on, pass through every hull."""
    emit(Op.HULL_OFF)


def turtle_position() -> Point:
    """Where the turtle is."""
    return state.vector(recording.get().state(), state.POSITION)


def turtle_heading() -> Point:
    """The unit direction in which the turtle moves."""
    return state.vector(recording.get().state(), state.Y)


def turtle_radius() -> float:
    """The radius that the next segment would have."""
    return float(recording.get().state()[state.RADIUS])
