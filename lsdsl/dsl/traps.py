"""What Hy's reader makes of book habits, without a word: `F(1,2)`, `+20`, `FF`."""

from collections.abc import Collection, Iterable
from typing import Any

from hy.models import Expression, Keyword, Symbol

from lsdsl.dsl.capture import walk
from lsdsl.dsl.form import mistake
from lsdsl.errors import warn
from lsdsl.grammar.rules import Template

COMMA_HINT = "Separate arguments with spaces, as in F(1 2). In a long number, use _ for the comma."
SIGNS = "+-&^/\\|$!"


def refuse_commas(form: Any) -> None:
    for model in walk(form):
        text = str(model) if isinstance(model, Symbol | Keyword) else model.written
        if "," in text:
            meaning = "a name" if isinstance(model, Symbol | Keyword) else "the number"
            cause = f"a comma does not separate: Hy reads {text} as {meaning}"
            number = "" if meaning == "a name" else f" {text.replace(',', '')}"
            raise mistake(model, cause + number, COMMA_HINT)


def check_count(number: Any) -> None:
    text = number.written or str(number.real)
    if text[0] in "+-":
        cause = f"{text} is read as a repeat count, not as a turn"
        raise mistake(number, cause, f"To turn, write {text[0]}({text[1:]}).")


def check_arguments(arguments: Any) -> None:
    """Hy reads `'X`, `~X` and `A.B` as lists, which would pass for a module's arguments."""
    if type(arguments) is Expression and arguments.written not in ("(", ""):
        hint = 'Write dot for a corner and obj("name") for an object, with spaces around each.'
        raise mistake(arguments, "Hy gives ', `, ~ and . a meaning of its own here", hint)


def warn_of_run_together(written: Iterable[Template], known: Collection[str]) -> None:
    told = set(known)
    for template in written:
        if template.name not in told and (pieces := _split(template.name, known)):
            told.add(template.name)
            cause = f"{template.name} is read as one symbol, which has no rule and draws nothing"
            hint = f"Put spaces between symbols: {' '.join(pieces)}. Or give the rule as a string."
            warn(cause, template.where, hint)


def _split(name: str, known: Collection[str]) -> list[str] | None:
    """The name as known symbols in a row. Next to a sign, any capital will do for one."""
    signed = name[0] in SIGNS or (name.isupper() and any(sign in name for sign in SIGNS))
    splits: dict[int, list[str]] = {0: []}
    for end in range(1, min(len(name), 200) + 1):
        for start in list(splits):
            piece = name[start:end]
            if piece in known or (signed and len(piece) == 1 and piece.isupper()):
                splits.setdefault(end, [*splits[start], piece])
    pieces = splits.get(len(name), [])
    return pieces if len(pieces) > 1 else None
