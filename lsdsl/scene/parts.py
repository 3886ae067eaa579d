"""A scene as a flat list of meshes, each with the places where it is drawn."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Literal, NamedTuple, TypeVar
from weakref import WeakKeyDictionary

import numpy as np

from lsdsl.scene import placing, surfaces
from lsdsl.scene.mesh import Mesh
from lsdsl.scene.scene import LARGEST, SPHERE, Instances, Scene
from lsdsl.scene.stems import tubes
from lsdsl.support import limits
from lsdsl.support.arrays import Floats
from lsdsl.support.errors import LSystemError

SPHERE_SIDES = 24

Kind = Literal["tubes", "polygons", "spheres", "object"]
Given = TypeVar("Given")


@dataclass(frozen=True, eq=False)
class Part:
    """One mesh, and every place where the plant draws it.

    Pictures and exports work from parts, so they need not know about nested plants or how tubes
    are built. The name is only for people to read: a user's object may have any name.
    """

    name: str
    mesh: Mesh
    instances: Instances | None  # None: drawn once, as it is
    kind: Kind = "object"

    @property
    def copies(self) -> int:
        return 1 if self.instances is None else len(self.instances)


@dataclass(frozen=True)
class _Piece:
    """Meshes that one scene draws, counted but maybe not yet built."""

    name: str
    kind: Kind
    triangles: int
    source: object  # pieces with equal sources are the same meshes
    build: Callable[[], list[Mesh]]
    instances: Instances | None = None


@dataclass
class _Level:
    """What one scene draws: the outermost scene, or one nested in it.

    It must not refer to its scene, or the caches below would keep that scene alive.
    """

    name: str = ""
    copies: int = 0
    largest_scale: float = 0.0
    pieces: list[_Piece] = field(default_factory=list)
    nested: list["_Nested"] = field(default_factory=list)


class _Nested(NamedTuple):
    """The places of one level in another."""

    level: _Level
    instances: Instances
    tints_wood: bool


_levels: WeakKeyDictionary[Scene, list[_Level]] = WeakKeyDictionary()
_parts: WeakKeyDictionary[Scene, list[Part]] = WeakKeyDictionary()
_bounds: WeakKeyDictionary[Scene, Floats | None] = WeakKeyDictionary()


def triangle_count(scene: Scene) -> int:
    """The triangles drawn, counting every instance. No tube is built to find it."""
    return sum(
        level.copies * piece.triangles * (1 if piece.instances is None else len(piece.instances))
        for level in _survey(scene)
        for piece in level.pieces
    )


def parts(scene: Scene) -> list[Part]:
    """Every mesh once. None is empty, and no instance has a scale of zero."""
    if scene not in _parts:
        limits.check("triangles", triangle_count(scene), "the plant has {} triangles")
        _parts[scene] = _flatten(_survey(scene))
    return list(_parts[scene])


def bounds(scene: Scene) -> Floats | None:
    """The lowest and the highest corner of the box round all triangles, if there are any."""
    if scene not in _bounds:
        boxes = np.array([placing.box(part.mesh, part.instances) for part in parts(scene)])
        _bounds[scene] = placing.box_of(boxes.reshape(-1, 3)) if len(boxes) else None
    box = _bounds[scene]
    return None if box is None else box.copy()


def baked(part: Part) -> Mesh:
    """A part's instances written out as plain triangles."""
    return part.mesh if part.instances is None else placing.bake(part.mesh, part.instances)


def _survey(scene: Scene) -> list[_Level]:
    """A level for each scene that is drawn, outer ones first."""
    if scene in _levels:
        return _levels[scene]
    order = outer_first(scene)
    levels = {each: _Level() for each in order}
    levels[scene].copies, levels[scene].largest_scale = 1, 1.0
    span = 0.0
    for each, level in levels.items():
        if not level.copies:
            continue
        own_span = _span(each, level.largest_scale)
        span = max(span, own_span * level.largest_scale)
        seen_span = max(own_span, span / max(level.largest_scale, 1 / LARGEST))
        level.pieces += _own_pieces(each, level.name, seen_span, level.copies)
        for name, instances in each.instances.items():
            instances = placing.visible(instances)
            if not len(instances):
                continue
            inner, tints_wood = each.objects.get(name), name not in each.style.untinted_wood
            if not isinstance(inner, Scene):
                level.pieces += _object_pieces(each, name, instances)
            elif instances.stretch is not None:
                level.pieces += _stretched_pieces(inner, name, instances, tints_wood)
            else:
                nested, scale = levels[inner], float(np.abs(instances.scale).max())
                nested.name = nested.name or f"{name} "
                nested.copies += level.copies * len(instances)
                nested.largest_scale = max(nested.largest_scale, level.largest_scale * scale)
                level.nested.append(_Nested(nested, instances, tints_wood))
    # Drop what is empty, so that a million places of an empty plant are never worked out.
    for level in reversed(levels.values()):
        level.pieces = [piece for piece in level.pieces if piece.triangles]
        level.nested = [each for each in level.nested if each.level.pieces or each.level.nested]
    _levels[scene] = list(levels.values())
    return _levels[scene]


def outer_first(scene: Scene) -> list[Scene]:
    """The scene and all that are nested in it, each before any that it holds."""
    finished: dict[Scene, None] = {}
    pending = [scene]
    while pending:
        objects = (pending[-1].objects.get(name) for name in pending[-1].instances)
        if inner := [each for each in objects if isinstance(each, Scene) and each not in finished]:
            pending += inner
        else:
            finished.setdefault(pending.pop())
    return list(reversed(finished))


def _span(scene: Scene, scale: float) -> float:
    """Roughly the size of a scene, nested ones aside. Refuses one too large to draw at `scale`."""
    segments, placed = scene.segments, scene.instances.values()
    places = [segments.start, segments.end, scene.polygons.corners, *(i.position for i in placed)]
    boxes = [placing.box_of(each) for each in places if len(each)]
    corners = np.concatenate(boxes) if boxes else np.zeros((1, 3))
    sizes = (corners, segments.radius, *(each.scale for each in placed))
    if not max(float(np.abs(each).max(initial=0)) for each in sizes) * max(scale, 1) < LARGEST:
        hint = "Look for a length, a radius or a scale that is multiplied at every step."
        raise LSystemError(f"the plant is too large to draw: it reaches {LARGEST:g}", hint=hint)
    return float(np.ptp(corners, axis=0).max())


def _own_pieces(scene: Scene, prefix: str, span: float, copies: int) -> Iterator[_Piece]:
    if len(scene.segments):
        style = scene.style
        plan = tubes.plan(scene.segments, span, style, copies)
        build = partial(plan.meshes, style.barks)
        yield _Piece(f"{prefix}branching", "tubes", plan.triangle_count, plan, build)
        build = partial(plan.ribbon_meshes, style.barks)
        yield _Piece(f"{prefix}ribbons", "polygons", plan.ribbon_triangle_count, build, build)
    if len(scene.polygons):
        yield _ready(f"{prefix}polygons", "polygons", surfaces.polygon_mesh(scene.polygons))


def _object_pieces(scene: Scene, name: str, instances: Instances) -> Iterator[_Piece]:
    model = scene.objects[name] if name != SPHERE else None
    if not isinstance(model, tuple):
        sides = scene.style.sphere_sides or SPHERE_SIDES
        count, build = surfaces.sphere_triangle_count(sides), _later(surfaces.sphere_mesh, sides)
        yield _Piece("spheres", "spheres", count, sides, build, instances)
        return
    for mesh in model:
        if not mesh.variants or instances.variant is None:
            yield replace(_ready(name, "object", mesh), instances=instances)
            continue
        picked = instances.variant % len(mesh.variants)
        for n in np.unique(picked).tolist():
            pose, places = _later(mesh.posed, mesh.variants[n]), instances.take(picked == n)
            yield _Piece(name, "object", len(mesh.triangles), (mesh, n), pose, places)


def _stretched_pieces(
    plant: Scene, name: str, instances: Instances, tints_wood: bool
) -> Iterator[_Piece]:
    """Three scales would shear what a plant places, so its own instances are written out."""
    for part in parts(plant):
        count = len(part.mesh.triangles) * part.copies
        places = instances if tints_wood or part.kind != "tubes" else _untinted(instances)
        yield _Piece(f"{name} {part.name}", part.kind, count, part, _later(baked, part), places)


def _untinted(instances: Instances) -> Instances:
    return replace(instances, color=np.full_like(instances.color, 255))


def _ready(name: str, kind: Kind, mesh: Mesh) -> _Piece:
    return _Piece(name, kind, len(mesh.triangles), mesh, lambda: [mesh])


def _later(build: Callable[[Given], Mesh], given: Given) -> Callable[[], list[Mesh]]:
    return lambda: [build(given)]


def _flatten(levels: list[_Level]) -> list[Part]:
    """Build each piece once, with its places in all the levels brought out to the outermost."""
    places = wood_places = _places(levels, of_wood=False)
    if not all(each.tints_wood for level in levels for each in level.nested):
        wood_places = _places(levels, of_wood=True)
    uses: dict[object, tuple[_Piece, list[Instances | None]]] = {}
    for level in levels:
        for piece in level.pieces if id(level) in places else ():
            outer = (wood_places if piece.kind == "tubes" else places)[id(level)]
            _, found = uses.setdefault(piece.source, (piece, []))
            found.append(placing.compose(outer, piece.instances))
    return [
        Part(piece.name, mesh, placing.join(found), piece.kind)
        for piece, found in uses.values()
        for mesh in piece.build()
    ]


def _places(levels: list[_Level], of_wood: bool) -> dict[int, Instances | None]:
    """Where the outermost level draws each level, by its id."""
    found: dict[int, list[Instances | None]] = {id(levels[0]): [None]}
    places = {}
    for level in levels:
        if id(level) not in found:
            continue
        outer = places[id(level)] = placing.join(found.pop(id(level)))
        for inner, instances, tints_wood in level.nested:
            at = placing.compose(outer, instances)
            if at is not None and of_wood and not tints_wood:
                at = _untinted(at)
            found.setdefault(id(inner), []).append(at)
    return places
