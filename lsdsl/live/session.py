"""The host for code that plain Hy runs."""

import sys
from contextlib import AbstractContextManager
from typing import Any

from lsdsl.dsl.draft import Draft
from lsdsl.errors import Location
from lsdsl.hosting import outside_definition, system_of
from lsdsl.system import Plant


class Session:
    def define(self, draft: Draft, purpose: str) -> Any:
        system = system_of(draft)
        if purpose == "debug":
            for line in system._trace():
                print(line)
        if purpose != "graphics":
            return system
        self.show(plant := system.grow())
        return plant

    def edit(self, where: Location | None) -> AbstractContextManager[Draft]:
        raise outside_definition(where)

    def parameter(self, name: str, default: Any, span: tuple[float, float] | None) -> Any:
        return default

    def show(self, plant: Plant) -> None:
        from lsdsl.view.display import has_display

        if not has_display():
            print("lsdsl: there is no display, so the plant is not shown", file=sys.stderr)
            return
        from lsdsl.view.window import Window

        window = Window("lsdsl", plant._shot())
        window.show(plant.scene)
        window.wait()


session = Session()
