"""Running a `.hy` script, with the vocabulary already there."""

import itertools
import linecache
import re
import sys
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from functools import cached_property
from pathlib import Path
from types import CodeType, ModuleType
from typing import Any

import hy
from hy.compiler import hy_compile
from hy.models import Sequence, Symbol
from hy.reader.exceptions import PrematureEndOfInput
from hy.reader.hy_reader import HyReader, as_identifier

from lsdsl.dsl.reading.habits import Habits
from lsdsl.dsl.reading.traps import COMMA_HINT
from lsdsl.support import files
from lsdsl.support.blame import blame
from lsdsl.support.errors import Location, LSystemError, without_comma_advice
from lsdsl.word import chance

SPACES = " \t\n\r\f\v"
PLAIN_NAME = re.compile(r"(?!(?i:inf|nan|j))[A-Za-z][A-Za-z0-9-]*|[-+*/<>=?]+")

RUN_OF_NUMBERS = re.compile(r"[-+]?[\d.]+(,[\d.]+)+")
THOUSANDS = re.compile(r"[-+]?\d{1,3}(,\d{3})+(\.\d*)?")

HEADER = re.compile(r"\((require|import) lsdsl \*\)")
ACTS_WHILE_COMPILING = re.compile(r"defmacro|defreader|require|eval-|do-mac|hy\.R|import[^()]*\*")

_numbers = itertools.count(1)
_latest: dict[tuple[str, str], CodeType] = {}


class Reader(HyReader):
    """Hy's reader, made faster: it does not copy a form for each pair of parentheses around it."""

    def fill_pos(self, model: Any, start: tuple[int, int]) -> Any:
        if not isinstance(model, Sequence) or all(vars(each).get("reader") for each in model):
            model.start_line, model.start_column = start
            model.end_line, model.end_column = self.pos
            return model
        return super().fill_pos(model, start)

    def read_default(self, key: str) -> Any:
        """A plain name need not be tried as three kinds of number."""
        text = key
        while (char := self.peekc()) and char not in self.ends_ident and char not in SPACES:
            text += self.getc()
        if self.peek_and_getc('"'):
            return self.prefixed_string('"', text)
        if RUN_OF_NUMBERS.fullmatch(text) and not THOUSANDS.fullmatch(text):
            raise ValueError(
                f"a comma does not separate: Hy reads {text} as {text.replace(',', '')}"
            )
        if PLAIN_NAME.fullmatch(text):
            return Symbol(text, from_parser=True)
        return as_identifier(text, reader=self)

    def slurp_space(self) -> str:
        space = ""
        while (char := self.peekc()) and char in SPACES:
            space += self.getc()
        return space


class CheckingReader(Reader):
    """For the first reading of what a user wrote: it warns of Lisp habits."""

    @cached_property
    def _habits(self) -> Habits:
        return Habits()

    def parse(self, stream: Any, filename: Any = None, skip_shebang: bool = False) -> Iterator[Any]:
        for form in super().parse(stream, filename, skip_shebang):
            self._habits.check(form, self._filename, self._source)
            yield form


def new_module(names: Mapping[str, Any], macros: Mapping[str, Any]) -> ModuleType:
    module = ModuleType(f"lsdsl_script_{next(_numbers)}")
    vars(module).update(names, hy=hy, _hy_macros=dict(macros))
    return module


def run(path: Path, module: ModuleType) -> None:
    source, file = files.read_text(path), str(path)
    # With no time stamp, the cache keeps these lines, whatever their encoding on disk.
    linecache.cache[file] = (len(source), None, [f"{line}\n" for line in source.split("\n")], file)
    module.__file__ = file
    try:
        with _importable(module, path.parent.absolute()), chance.outside_rules():
            exec(_compiled(source, file, module), vars(module))
    except PrematureEndOfInput as error:
        hint = "A parenthesis, a bracket or a quote that opens here or later is never closed."
        if error.filename != file and Path(error.filename).is_file():  # one that it imports
            source, file = files.read_text(Path(error.filename)), error.filename
        where = Location(file, _line_left_open(source, error.lineno))
        raise LSystemError("the file ends inside this form", where, hint) from error
    except Exception as error:
        raise explain(error, Location(file)) from error


def _compiled(source: str, file: str, module: ModuleType) -> CodeType:
    """A slider runs the same text again and again, so the latest script's code is kept."""
    if code := _latest.get((file, source)):
        return code
    forms = hy.read_many(source, filename=file, reader=CheckingReader(), skip_shebang=True)
    tree = hy_compile(forms, module)
    with without_comma_advice():
        code = compile(tree, file, "exec")
    _latest.clear()
    if not ACTS_WHILE_COMPILING.search(HEADER.sub("", source)):
        _latest[file, source] = code
    return code


def explain(error: BaseException, where: Location | None) -> LSystemError:
    """Any failure of the user's code, with advice on the traps of Hy's reader."""
    told = blame(error, where)
    line = "".join(told.where.quote()[:1]) if told.where else ""
    if "dotted identifier" in told.cause and "," in line:
        told = LSystemError("a comma does not separate numbers", told.where, COMMA_HINT)
    elif told.cause.startswith("a comma does not"):
        told = LSystemError(told.cause, told.where, COMMA_HINT)
    elif told.cause.startswith("Ran into a"):
        hint = "Look for a ), ] or } that is missing before it. Where brackets cannot pair up, "
        hint += "write push and pop for [ and ], and polygon-start and polygon-end for { and }."
        told = LSystemError(f"unbalanced brackets: {told.cause}", told.where, hint)
    elif "#'" in told.cause:
        hint = "A function's name is its value: write sin, or (fn [x] (- x)) for an operator."
        told = LSystemError("Hy has no #'", told.where, hint)
    return told


def _line_left_open(source: str, last_line: int | None) -> int | None:
    """The line of the first top-level form that the reader cannot finish."""
    lines, end = source.split("\n"), 0
    try:
        for form in hy.read_many(source, skip_shebang=True):
            end = form.end_line
    except SyntaxError:
        pass
    starts = (n for n, line in enumerate(lines[end:], end + 1) if line.split(";")[0].strip())
    return next(starts, last_line)


@contextmanager
def _importable(module: ModuleType, folder: Path) -> Iterator[None]:
    """Let the script import the files beside it. They are unloaded after, so edits take effect."""
    before = set(sys.modules)
    registered = (
        sys.modules.setdefault(module.__name__, module) is module and module.__name__ not in before
    )
    sys.path.append(str(folder))  # last, so that a plant called signal.hy hides no library
    try:
        yield
    finally:
        sys.path.remove(str(folder))
        if registered:
            del sys.modules[module.__name__]
        for name in set(sys.modules) - before:
            file, top = getattr(sys.modules.get(name), "__file__", None), name.partition(".")[0]
            if not file or top == "lsdsl":
                continue
            if Path(file).with_suffix("") == folder / top or Path(file).is_relative_to(
                folder / top
            ):
                files.record(Path(file))
                sys.modules.pop(name, None)
