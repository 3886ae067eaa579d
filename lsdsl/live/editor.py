"""The current plant at a prompt or in a notebook, the edits to it, and the way back."""

import sys
from collections import deque
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from pathlib import Path
from types import CodeType, ModuleType
from typing import Any

import hy

from lsdsl.blame import caller
from lsdsl.dsl.draft import Draft
from lsdsl.errors import Location, LSystemError
from lsdsl.hosting import Parameter, declare, nothing_to_undo, outside_definition, system_of
from lsdsl.live import replay
from lsdsl.live.bindings import Bindings
from lsdsl.live.inputs import END, START, Mark, Statement
from lsdsl.live.journal import Journal, Program, Recipe
from lsdsl.live.knobs import Knobs
from lsdsl.live.session import no_plant
from lsdsl.rewrite.chance import outside_rules
from lsdsl.system import Plant, System

UNDO_DEPTH = 100


@dataclass(frozen=True)
class Version:
    """All that it takes to grow a plant again. It holds no plant."""

    system: System
    knobs: Knobs
    draft: Draft | None = None  # None, with no recipe either, if Hy forms did not make it
    recipe: Recipe | None = None
    reload: Callable[[], System] | None = None  # for such a one
    parameters: dict[str, Parameter] = field(default_factory=dict)
    moment: Mark = START
    bindings: Bindings = Bindings({})  # noqa: RUF009 (never changed)


class Editor:
    """Nothing becomes current until it has grown and been shown."""

    def __init__(
        self, module: ModuleType, show: Callable[[Plant, Version], None], knobs: Knobs
    ) -> None:
        self.module, self._show, self.knobs = module, show, knobs
        self.journal = Journal(vars(module))
        self.parameters: dict[str, Parameter] = {}
        self.plant: Plant | None = None
        self._versions: deque[Version] = deque(maxlen=UNDO_DEPTH + 1)
        self._edited: Draft | None = None  # by the input that is running, and not yet grown
        self._marks: list[Mark] = []
        self._stepped: object = None  # the input or the drag that made the current version

    @contextmanager
    def entering(self, source: str, file: str) -> Iterator[None]:
        """One input: its edits are drawn once, and are undone or refused together."""
        self.journal.begin(source, file).stop = 0, 0  # unless it gets as far as running
        try:
            yield
        finally:
            self.leave()

    def evaluate(self, statements: CodeType, expression: CodeType) -> Any:
        """The value of the input that was entered, or else the plant that it edited."""
        entry, namespace = self.journal.inputs[-1], vars(self.module)
        try:
            entry.stop = END
            exec(statements, namespace)
            value = eval(expression, namespace)
        except BaseException as error:
            entry.fail(error)
            raise
        plant = self.flush()
        return plant if value is None else value

    def leave(self) -> None:
        self._edited, self._marks = None, []
        self.journal.end()

    def define(self, draft: Draft) -> Plant:
        self._edited, self._marks = None, []
        knobs = replace(self.knobs, steps=None, seed=None) if self._versions else self.knobs
        return self.commit(
            Version(system_of(draft), knobs, draft, Recipe(draft, self.journal.act()))
        )

    def adopt(self, plant: Plant) -> None:
        """Make current a plant that was grown by other means."""
        if plant is not self.plant:
            self.journal.act()
            knobs = replace(self.knobs, steps=plant._steps, seed=plant._seed)
            self.commit(Version(plant._system, knobs), plant)
        else:
            self._show(plant, self._current())

    @contextmanager
    def edit(self, where: Location | None) -> Iterator[Draft]:
        current, mark = self._current(), self.journal.act()
        if mark is None:
            raise outside_definition(where)
        draft = self._edited or self._blank(current)
        yield (draft := draft.for_editing())
        if current.draft is None and replace(draft, steps=None, seed=None) != replace(
            self._blank(current), steps=None, seed=None, live=True
        ):
            file = current.system._grammar.where.file
            hint = f"Only iteration-count and set-seed apply. For the rest: lsdsl show {file}"
            raise LSystemError(f"a plant read from {file} is edited in that file", where, hint)
        self._edited = draft
        self._marks.append(mark)

    def declare(self, name: str, default: Any, span: tuple[float, float] | None) -> Any:
        """A `defparameter` that is typed a second time wins over flags and sliders."""
        if name in self.parameters:
            self.knobs = self.knobs.without(name)
        self.parameters[name] = declare(name, default, span, self.knobs.parameters)
        return self.parameters[name].value

    def flush(self) -> Plant | None:
        """Grow the edits that have been made so far, if there are any."""
        if self._edited is None:
            return None
        version = self._with_edits()
        seen = version.bindings
        if version.recipe and (rebound := seen.changed() & seen.names):
            program = self._program(version)
            if rebound & program.reach(program.plant):
                return self._rebuild(version)
        return self.commit(version)

    def regrow(self) -> Plant:
        self.journal.act()
        version = self._with_edits()
        if version.reload:
            version = replace(version, system=version.reload())
        return self._rebuild(version) if version.recipe else self.commit(version)

    def turn(self, knobs: Knobs, gesture: object) -> None:
        """What a slider or a key does. One gesture is one step to undo."""
        version, old = self._current(), self.knobs.parameters
        moved = {n for n, value in knobs.parameters.items() if n not in old or old[n] != value}
        with self.journal.aside(gesture):
            if version.recipe and (moved or version.bindings.changed()):
                self._rebuild(replace(version, knobs=knobs), set(map(hy.mangle, moved)))
            else:
                self.commit(replace(version, knobs=knobs))

    def undo(self) -> Plant:
        self.journal.act()
        self._edited, self._marks = None, []
        if not self._versions:
            raise nothing_to_undo()
        version = self._versions[-min(2, len(self._versions))]
        names, taken_back = self._redefined(version)
        if len(self._versions) == 1 and not names:
            raise nothing_to_undo()
        with self._or_else_unchanged():
            self.journal.withdrawn = self.journal.withdrawn | taken_back
            version.bindings.restore(names)
            self.parameters = self.parameters | version.parameters
            if altered := names & version.bindings.changed():  # in place, as a list may be
                self._redefine(self._program(version), altered, version.knobs)
            plant = version.system.grow(version.knobs.steps, version.knobs.seed)
            self._show(plant, version)
        if len(self._versions) > 1:
            self._versions.pop()
        self._versions[-1] = self._stamped(version)
        self.plant, self.knobs, self._stepped = plant, version.knobs, None
        return plant

    def save(self, path: Path, **options: Any) -> None:
        self.journal.act()
        self.flush()
        version = self._current()
        assert self.plant
        if path.suffix.lower() != ".hy":
            return self.plant.save(path, **options)
        if version.recipe is None or options:
            file = version.system._grammar.where.file
            cause = "a script takes no options" if options else f"this plant's text is {file}"
            raise LSystemError(f"cannot write {path}: {cause}", caller())
        from lsdsl.live.saving import save_script

        names, pending = self._redefined(version)
        program = self._program(version, pending)
        save_script(path, program, version, self.journal.foreign, self.plant)
        if names:
            listed = ", ".join(sorted(map(hy.unmangle, names)))
            note = (
                f"{path} has the old {listed}, as the plant does. To use the new, (regrow) first."
            )
            print(note, file=sys.stderr)

    def commit(self, version: Version, plant: Plant | None = None) -> Plant:
        plant = plant or version.system.grow(version.knobs.steps, version.knobs.seed)
        self._show(plant, version := self._stamped(version))
        if self._versions and self._stepped is self.journal.occasion is not None:
            self._versions.pop()
        self._versions.append(version)
        self.plant, self.knobs, self._stepped = plant, version.knobs, self.journal.occasion
        return plant

    def _stamped(self, version: Version) -> Version:
        bindings = Bindings(vars(self.module)).forget(Plant)
        parameters = dict(self.parameters)
        return replace(version, parameters=parameters, moment=self.journal.now(), bindings=bindings)

    def _current(self) -> Version:
        if not self._versions:
            raise no_plant()
        return self._versions[-1]

    def _blank(self, version: Version) -> Draft:
        """A draft to edit. Its steps and seed are unset, so that setting them shows."""
        draft = version.draft or Draft(version.system._grammar.where)
        return replace(draft, steps=None, seed=None)

    def _with_edits(self) -> Version:
        version, draft, marks = (
            replace(self._current(), knobs=self.knobs),
            self._edited,
            self._marks,
        )
        self._edited, self._marks = None, []
        if draft is None:
            return version
        chosen: Any = {n: v for n in ("steps", "seed") if (v := getattr(draft, n)) is not None}
        if version.draft is None or version.recipe is None:
            return replace(version, knobs=replace(self.knobs, **chosen))
        draft = replace(
            draft, **{"steps": version.draft.steps, "seed": version.draft.seed} | chosen
        )
        recipe = replace(version.recipe, edited=(*version.recipe.edited, *marks))
        knobs = replace(self.knobs, **dict.fromkeys(chosen))  # type: ignore[arg-type]
        system = system_of(draft)
        system._grammar  # noqa: B018 (compiling drops the rules that were replaced)
        return replace(version, system=system, knobs=knobs, draft=draft, recipe=recipe)

    def _program(self, version: Version, without: set[Statement] | None = None) -> Program:
        assert version.recipe and version.draft
        return self.journal.program(version.recipe, version.draft, without or set())

    def _redefined(self, version: Version) -> tuple[set[str], set[Statement]]:
        """The names that a version uses and that have changed since, and what changed them."""
        if version.recipe is None:
            return set(), set()
        later = set(self.journal.definitions(version.moment))
        program = self._program(version, later)
        names = program.reach(program.plant) & version.bindings.changed() & version.bindings.names
        return names, {each for each in later if each.binds & names}

    def _rebuild(self, version: Version, moved: set[str] | None = None) -> Plant:
        """Run the definition and the edits again, so that settings follow their variables too."""
        assert version.recipe
        with self._or_else_unchanged(), outside_rules(0):
            knobs, moved = version.knobs, set(moved or ())
            for each in self.journal.definitions(version.moment):
                # Setting a parameter's variable is moving its slider.
                for name in (n for n in self.parameters if each.declares == {hy.mangle(n)}):
                    if each.head == "setv":
                        self.journal.withdrawn = self.journal.withdrawn | {each}
                        if hy.mangle(name) not in moved:
                            knobs = knobs.with_value(name, vars(self.module)[hy.mangle(name)])
                    moved |= each.declares
            program = self._program(version)
            parameter = self._redefine(program, moved, knobs)
            draft = replay.rebuild(program, version.recipe.original, self.module, parameter)
            return self.commit(replace(version, system=system_of(draft), draft=draft, knobs=knobs))

    def _redefine(self, program: Program, names: set[str], knobs: Knobs) -> Callable[..., Any]:
        def parameter(name: str, default: Any, span: tuple[float, float] | None) -> Any:
            self.parameters[name] = declare(name, default, span, knobs.parameters)
            return self.parameters[name].value

        replay.redefine(program.following(names), self.module, parameter)
        return parameter

    @contextmanager
    def _or_else_unchanged(self) -> Iterator[None]:
        bindings, kept = (
            Bindings(vars(self.module)),
            (dict(self.parameters), self.journal.withdrawn),
        )
        try:
            yield
        except BaseException:
            bindings.restore(bindings.changed())
            self.parameters, self.journal.withdrawn = kept
            raise
