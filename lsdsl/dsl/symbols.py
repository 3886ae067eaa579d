"""The symbols that draw without being told how."""

from collections.abc import Callable

from lsdsl.grammar.drawing import Command, Op, Option
from lsdsl.grammar.rules import POP, PUSH
from lsdsl.scene.values import WHITE
from lsdsl.turtle import functions

SPELLINGS = {"push": PUSH, "pop": POP, "polygon-start": "{", "polygon-end": "}", "%": "rip"}
RIPS = frozenset({"rip", "%"})  # strings in book spelling keep their %

FUNCTIONS: dict[str, Callable[..., None]] = {
    "tropism": functions.turtle_set_tropism,
    "hull-cut": functions.turtle_hull_cut,
    "hull-reflect": functions.turtle_hull_reflect,
}


def built_in(length: float, angle: float) -> dict[str, Command | Option]:
    spelt = {
        "F forward": Command(Op.FORWARD, (length,)),
        "f jump": Command(Op.JUMP, (length,)),
        "edge": Command(Op.EDGE, (length,)),
        "pitch &": Command(Op.PITCH, (angle,)),
        "roll \\": Command(Op.ROLL, (angle,)),
        "turn +": Command(Op.TURN, (angle,)),
        "^": Command(Op.PITCH, (angle,), -1),
        "/": Command(Op.ROLL, (angle,), -1),
        "-": Command(Op.TURN, (angle,), -1),
        "|": Command(Op.TURN, (180,)),
        "flip $": Command(Op.FLIP),
        "upright": Command(Op.UPRIGHT),
        "radius !": Command(Op.RADIUS),
        "surface": Command(Op.SURFACE),
        "color": Command(Op.COLOR),
        "move": Command(Op.MOVE),
        "obj": Command(Op.OBJECT, (1.0, WHITE)),
        "sphere": Command(Op.SPHERE, (1.0,)),
        PUSH: Command(Op.PUSH),
        POP: Command(Op.POP),
        "{": Command(Op.POLYGON_START),
        "}": Command(Op.POLYGON_END),
        "dot .": Command(Op.DOT),
        "hull-off": Command(Op.HULL_OFF),
    }
    commands = {name: command for names, command in spelt.items() for name in names.split()}
    return {**commands, **{name: Option(function) for name, function in FUNCTIONS.items()}}


BUILT_IN = frozenset(built_in(0, 0)) | RIPS
