"""Advice on a name that Hy does not know, which is often right in another language."""

import re
import sys
from collections.abc import Iterable

from lsdsl.support.errors import Location, LSystemError, did_you_mean, likely

CALL_HINT = "An expression needs parentheses of its own inside the module's: F((* 2 x))."
COND_HINT = "Hy's cond has no parentheses around a clause: (cond (> x 1) 5 True 6)."
COUNTERS = ("*iterations-so-far*", "*total-iterations*")
OPERATORS = ("+", "-", "*", "/", "**", "%", "<", ">", "<=", ">=", "=", "if")
SYMBOLS = ("F", "f", "forward", "pitch", "roll", "turn", "obj", "radius", "color")
BEFORE_A_STRING = "color|obj|object|bark|profile|blade|surface|organ|ground|hull|:like"
INFIX = re.compile(r"([\w.]*)([*/+^<>=]+|-(?=\d)|^-)([\w.]+)")

_LISP = {
    "setf setq set! define def": "(setv x 1)",
    "defvar": "(setv x 1), or defparameter",
    "t T true else otherwise": f"True. {COND_HINT[:-1]}",
    "nil NIL": "None for nothing, False for false and [] for the empty list",
    "false": "False",
    "none": "None",
    "progn begin": "(do ...)",
    "lambda": "(fn [x] ...)",
    "let*": "(let [a 1 b a] ...)",
    "flet labels": "(defn name [x] ...), inside the function",
    "unless": "(when (not test) ...)",
    "case ecase": "(match x 0 a 1 b _ c)",
    "dotimes loop": "(for [i (range n)] ...)",
    "dolist": "(for [x items] ...)",
    "mapcar": "(lfor x items (f x))",
    "incf": "(+= x 1)",
    "decf": "(-= x 1)",
    "funcall": "(f x): a variable that holds a function is called like any other",
    "apply": "(f #* arguments)",
    "equal eql equalp string= ==": "(= a b)",
    "not= <>": "(!= a b)",
    "null": "(is x None)",
    "zerop": "(= x 0)",
    "plusp": "(> x 0)",
    "minusp": "(< x 0)",
    "numberp": "(isinstance x (| int float))",
    "member": "(in x items)",
    "length": "(len items)",
    "car first": "(get items 0)",
    "cdr rest": "(cut items 1 None)",
    "nth elt aref": "(get items n)",
    "truncate": "(int x)",
    "ceiling": "(ceil x)",
    "rem": "(% a b)",
    "declare": "nothing: leave it out",
}
_ABOP = {
    "unit-random": "(random 1.0)",
    "crandom": "(random n)",
    "cseed": "(set-seed n), inside the system",
    "turtle-polygon-forward": "(turtle-edge length)",
    "state-location *turtle*": "(turtle-position), (turtle-heading) and (turtle-radius)",
    "state-scale": "(turtle-radius)",
    "state-orientation make-vector-space": "turtle-bend-toward and turtle-roll-toward",
    "point-x point-y point-z": "(. point x)",
    "point-scale color-scale": "(* value factor)",
    "point-add": "(+ a b)",
    "point-sub": "(- a b)",
    "copy-point": "the point itself, which never changes",
    "+x-axis+ +y-axis+ +z-axis+": "three numbers, as in #(0 1 0)",
    "+white+ +black+ +red+ +green+ +blue+": 'a name in quotes, as in "white"',
    "with-output-to-file set-output-file": '(add-object "name" (l-system ...)), or (save "a.obj")',
    "with-output-to-list": "(.derive (l-system ...))",
    "use-axiom filter-rules": "(set-axiom word), with a word from .derive",
    "import-vars": "nothing: rules see the variables around them",
    "set-uv-calculator": "add-bark and use-bark, which give twigs a bark of their own",
}
_GUESSED = {
    "iterations set-iterations set-steps derivation-length": "(iteration-count n)",
    "axiom": "(set-axiom (modules…))",
    "rule defrule set-rule": "(add-rule (head -> successor))",
    "turtle-yaw turtle-left turtle-right turtle-rotate": "(turtle-turn angle)",
    "turtle-move": "(turtle-jump length), or (turtle-teleport point)",
    "turtle-width turtle-set-width": "(turtle-set-radius radius)",
}
_OPENINGS = {"In Hy, write": _LISP, "That is abop's. Here, use": _ABOP, "Write": _GUESSED}
FOREIGN = {
    name: f"{opening} {ours}."
    for opening, table in _OPENINGS.items()
    for names, ours in table.items()
    for name in names.split()
}


def unknown_name(name: str, known: Iterable[str], where: Location | None) -> LSystemError:
    name = as_written(name)
    candidates = [as_written(each) for each in known if not each.startswith("_")]
    hint = _advice(name, candidates)
    line = "".join(where.quote()[:1]) if where else ""
    if re.search(rf"({BEFORE_A_STRING})[ (]{re.escape(name)}[ )]", line):
        hint = f'If it is no variable, it goes in quotes: "{name}". {hint or ""}'.strip()
    hint = hint or "It is neither a parameter nor a variable."
    return LSystemError(f"unknown name {name}", where, hint)


def _advice(name: str, known: list[str]) -> str | None:
    if name in COUNTERS:
        return f"Inside defn or fn, call ({name.strip('*')}) instead."
    if name in OPERATORS:
        return f"The operator goes first: ({name} x 2). {CALL_HINT}"
    if name in known:
        return f"It is a macro, which has no value. For its help: (help (get-macro {name}))"
    if _is_vocabulary(name):
        return (
            "It is lsdsl's. To use it in this file, start with (require lsdsl *) (import lsdsl *)."
        )
    if name in SYMBOLS:
        call = f"turtle-{name}" if f"turtle-{name}" in known else "turtle-forward"
        return (
            "It is a symbol, and this is Hy code. Modules stand in a word without parentheses "
            f"around them, and options call functions such as {call}."
        )
    meant = likely(name, known)
    if name in FOREIGN:
        return " ".join(filter(None, [FOREIGN[name], did_you_mean(meant)]))
    if infix := INFIX.fullmatch(name):
        return f"Hy writes arithmetic as ({' '.join(filter(None, infix.group(2, 1, 3)))})."
    if "," in name:
        return "Separate arguments with spaces: Hy reads a comma as part of a name."
    return did_you_mean(meant)


def _is_vocabulary(name: str) -> bool:
    vocabulary = sys.modules.get("lsdsl.dsl.vocabulary")  # it is in a layer above this one
    return vocabulary is not None and name in map(as_written, vocabulary.NAMES | vocabulary.MACROS)


def as_written(name: str) -> str:
    """A name of Python's as the Hy script spells it. `let` gives its variables a prefix."""
    import hy

    return str(hy.unmangle(re.sub(r"^_hy_let_(.*)_\d+$", r"\1", name)))
