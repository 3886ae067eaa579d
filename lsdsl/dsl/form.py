"""A captured form, and the variables that it can see."""

import json
from collections.abc import Callable, Iterable, Sequence
from types import CellType
from typing import Any

from lsdsl.dsl.capture import decode
from lsdsl.errors import Location, LSystemError

UNBOUND = object()


class Form:
    """Variables stay live, unless the script rebinds them before the system is first compiled.

    That is what a loop does, and each of its rules must keep the value of its own round.
    """

    def __init__(
        self,
        encoded: str,
        anchor: Callable[[], None],
        getters: Sequence[Callable[[], Any]],
        text: Any = None,
        local_macros: dict[str, Any] | None = None,
    ) -> None:
        names, tree = json.loads(encoded)
        self.file, self.globals = anchor.__code__.co_filename, anchor.__globals__
        self.text, self.local_macros = text, local_macros
        closures = (getter.__closure__ for getter in getters)
        self.cells = {n: cells[0] for n, cells in zip(names, closures, strict=True) if cells}
        self._seen = {name: self.value(name) for name in names}
        self.arguments = decode(tree, self)
        self.where = Location(self.file, self.arguments.start_line)

    def value(self, name: str) -> Any:
        if name not in self.cells:
            return self.globals.get(name, UNBOUND)
        try:
            return self.cells[name].cell_contents
        except ValueError:
            return UNBOUND

    def lookup(self, name: str) -> Any:
        if (value := self.value(name)) is UNBOUND:
            raise KeyError(name)
        return value


def settle(forms: Iterable[Form]) -> None:
    """Give each new form its own copy of the variables that were rebound after any of them."""
    seen = [(form, *item) for form in forms for item in form._seen.items()]
    seen = [(form, name, value) for form, name, value in seen if value is not UNBOUND]
    rebound = {name for form, name, value in seen if form.value(name) is not value}
    for form, name, value in seen:
        if name in rebound:
            form.cells[name] = CellType(value)
        form._seen = {}


def location(model: Any) -> Location:
    return Location(model.origin.file, model.start_line, model.start_column)


def mistake(model: Any, cause: str, hint: str | None = None) -> LSystemError:
    return LSystemError(cause, location(model), hint)
