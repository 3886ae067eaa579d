"""How each kind of ground looks: its grain, and what covers it."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, NamedTuple

from lsdsl.output.view.staging import models
from lsdsl.scene.mesh import Mesh
from lsdsl.scene.values import Color, as_color


@dataclass(frozen=True)
class Cover:
    mesh: Callable[[bool], Mesh]
    size: float  # metres
    spacing: float  # in sizes
    grows: bool = False  # like grass, which spreads to close the gaps
    color: Color | None = None  # None: the ground's
    patchy: bool = False  # it keeps to some parts of the ground
    tint: tuple[float, float, float] = (1, 1, 1)  # multiplies its colour


class Grain(NamedTuple):
    roughness: float  # 0 is rolling, 2 is gritty
    tile: float  # the width of its finest image, in metres
    contrast: float  # between its hollows and its crests
    bump: float
    patches: tuple[float, float, float]  # how far red, green and blue vary


@dataclass(frozen=True)
class Look:
    grain: Grain
    gloss: float = 0.0
    covers: tuple[Cover, ...] = ()
    apron: tuple[Cover, ...] = ()  # what gathers where the plant meets the ground
    bushes: int = 0  # on the whole ground, all well away from the plant
    bush_color: Color = as_color("#4c6034")  # noqa: RUF009 (a tuple)

    @property
    def uniforms(self) -> dict[str, Any]:
        _, tile, contrast, bump, patches = self.grain
        return {"groundGrain": (tile, contrast, bump, self.gloss), "groundPatches": patches}


MOWN = Cover(partial(models.tuft, count=16, width=0.085, straw=0.14), 0.05, 0.5, grows=True)
WILD = Cover(partial(models.tuft, count=13, width=0.05, straw=0.2), 0.2, 0.45, grows=True)
RANK = Cover(partial(models.tuft, count=70, width=0.035, straw=0.3), 0.11, 4.5, patchy=True)
TUSSOCK = replace(RANK, size=0.13, spacing=6, color=as_color("#989268"))
SPROUTS = replace(RANK, mesh=MOWN.mesh, size=0.04, spacing=2.4, color=as_color("#566c34"))
WEEDS = Cover(models.rosette, 0.05, 3, color=as_color("#4a6632"), patchy=True)
REEDY = partial(models.tuft, count=55, width=0.024, straw=0.15)
RUSHES = Cover(REEDY, 0.55, 4.5, patchy=True, tint=(0.68, 0.78, 0.72))
FLOWERS = Cover(models.flowers, 0.3, 3, color=as_color("#a8a8a0"), patchy=True)
STONES = Cover(models.stone, 0.009, 1.1)
ROCKS = Cover(models.stone, 0.035, 4, patchy=True)
LITTER = Cover(models.dead_leaves, 0.055, 1.0)
FALLEN = replace(LITTER, size=0.03, spacing=6, color=as_color("#75614a"), patchy=True)
TWIGS = Cover(models.twigs, 0.08, 2, color=as_color("#94805e"), patchy=True)
DUCKWEED = Cover(models.duckweed, 0.011, 1.2, color=as_color("#505c2c"), patchy=True)
SAGE = as_color("#69704c")

LOOKS = {
    "lawn": Look(
        Grain(1.6, 1.5, 0.13, 0.2, (0.14, 0.09, 0.12)),
        covers=(
            MOWN,
            replace(RANK, size=0.07, spacing=5),
            replace(RUSHES, size=0.085, spacing=7),
            replace(FLOWERS, size=0.055, spacing=8),
            WEEDS,
            replace(FALLEN, size=0.05, spacing=9),
        ),
        apron=(replace(RANK, size=0.09), WEEDS, FALLEN),
        bushes=420,
    ),
    "meadow": Look(
        Grain(1.6, 2.0, 0.12, 0.12, (0.125, 0.095, 0.115)),
        covers=(
            WILD,
            replace(RANK, size=0.36, spacing=5, tint=(1.08, 1.06, 1.12)),
            RUSHES,
            FLOWERS,
            replace(WEEDS, size=0.24, spacing=5),
            Cover(models.stalks, 0.42, 1.3, color=as_color("#8f8a5c"), patchy=True),
        ),
        apron=(replace(RANK, size=0.4),),
        bushes=700,
    ),
    "soil": Look(
        Grain(1.0, 0.35, 0.11, 0.3, (0.08, 0.08, 0.075)),
        covers=(
            STONES,
            replace(ROCKS, size=0.022),
            SPROUTS,
            replace(WEEDS, size=0.03, spacing=4),
            TWIGS,
            FALLEN,
        ),
        apron=(replace(STONES, size=0.022), TWIGS, FALLEN, SPROUTS),
        bushes=1800,
    ),
    "litter": Look(
        Grain(1.2, 1.5, 0.16, 0.2, (0.1, 0.08, 0.07)),
        covers=(LITTER, replace(TWIGS, size=0.25, spacing=1.2), replace(SPROUTS, size=0.07), WEEDS),
        apron=(replace(LITTER, size=0.08), replace(TWIGS, size=0.15), replace(SPROUTS, size=0.07)),
        bushes=3000,
    ),
    "gravel": Look(
        Grain(1.6, 0.6, 0.14, 0.25, (0.06, 0.06, 0.065)),
        covers=(replace(STONES, size=0.016, spacing=0.65), ROCKS, TUSSOCK, TWIGS, FALLEN),
        apron=(ROCKS, TWIGS, FALLEN, replace(WEEDS, size=0.025)),
        bushes=2600,
        bush_color=SAGE,
    ),
    "sand": Look(
        Grain(0.9, 0.9, 0.05, 0.24, (0.045, 0.05, 0.055)),
        covers=(
            replace(STONES, spacing=4),
            TUSSOCK,
            replace(TWIGS, spacing=5),
        ),
        apron=(STONES, TWIGS, FALLEN),
        bushes=2600,
        bush_color=SAGE,
    ),
    "water": Look(Grain(-1.0, 1.2, 0.0, 0.007, (0.05, 0.05, 0.03)), gloss=1.0, covers=(DUCKWEED,)),
    "plain": Look(Grain(1.0, 0.5, 0.0, 0.0, (0, 0, 0))),
}
