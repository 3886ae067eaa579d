"""Randomness that belongs to the organ, and the step counters.

A draw is a hash of the seed, a module's identity, the place of the draw, the number of earlier
draws there, and the step. No stream is shared, so one part of a plant never disturbs another.
"""

import hashlib
import math
from collections.abc import Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager
from contextvars import ContextVar
from functools import cached_property, lru_cache
from numbers import Integral
from typing import Any, NamedTuple

import numpy as np

from lsdsl.support.arrays import Floats, Hashes, Indices
from lsdsl.word import hashes


@lru_cache(4096)
def digest(*parts: object) -> int:
    """63 bits that depend on the parts' text alone."""
    text = "\0".join(map(str, parts)).encode(errors="surrogatepass")
    return int.from_bytes(hashlib.blake2b(text, digest_size=8).digest(), "little") >> 1


class Moment(NamedTuple):
    """When code runs: all that a draw or a step counter needs to know of the growth."""

    seed: int
    step: int | None  # from 1; 0 for the axiom, None while drawing
    finished: int  # steps
    total: int  # steps that were asked for
    passes: int = 0  # of the decomposition after that step, this one included

    @property
    def noise_salt(self) -> int:
        return digest(self.seed, "noise")

    @property
    def rewriting(self) -> int | None:
        """A number that differs for each step, and for each pass of a decomposition."""
        return None if self.step is None else self.step + (self.passes << 32)


def salt_of(moment: Moment, place: str) -> int:
    return digest(moment.seed, place, moment.rewriting)


class Dice:
    """The draws that some modules make at one place."""

    def __init__(self, moment: Moment, place: str, identities: Hashes) -> None:
        self.moment, self.place, self.identities = moment, place, identities

    @cached_property
    def counts(self) -> Indices:
        """How many draws each module has made here."""
        return np.zeros(len(self.identities), np.int64)

    @cached_property
    def salt(self) -> int:
        return salt_of(self.moment, self.place)

    def roll(self, row: int, normal: bool = False) -> float:
        return hashes.draw(self.identities, self.counts, self.salt, normal, row)

    def roll_once(self, rows: Indices) -> Floats:
        """The only draw of each of these modules."""
        out = np.empty(len(rows))
        hashes.first_draws(self.identities, self.salt, rows, out)
        return out


class _Turn(NamedTuple):
    """Which module a draw in Python code belongs to: that of `rows[len(done)]`."""

    dice: Dice
    rows: Sequence[int] | Indices
    done: Sequence[Any]  # has an item for each module whose code has finished


BEFORE_GROWTH = Moment(0, None, 0, 0)


def unowned_dice(moment: Moment) -> Dice:
    """For draws that no module makes, such as a script's own or a tropism's."""
    return Dice(moment, "script", np.zeros(1, np.uint64))


_NO_TURN = _Turn(unowned_dice(BEFORE_GROWTH), [0], ())
_turn: ContextVar[_Turn] = ContextVar("turn", default=_NO_TURN)


@contextmanager
def rolling(dice: Dice, rows: Sequence[int] | Indices, done: Sequence[Any]) -> Iterator[None]:
    """Give draws to one module after another, as the caller appends to `done`."""
    token = _turn.set(_Turn(dice, rows, done))
    try:
        yield
    finally:
        _turn.reset(token)


def outside_rules(moment: Moment = BEFORE_GROWTH) -> AbstractContextManager[None]:
    """A block in which draws that no module makes start afresh."""
    return rolling(unowned_dice(moment), [0], ())


def whose_turn() -> tuple[Dice, int]:
    """The dice of the code that is running, and its module's row among them."""
    dice, rows, done = _turn.get()
    return dice, rows[len(done)]


def roll(normal: bool = False) -> float:
    dice, row = whose_turn()
    return dice.roll(row, normal)


def random(limit: float = 1.0) -> float:
    """From 0 to just under the limit: `(random 360)` is an integer, `(random 1.0)` a real."""
    if isinstance(limit, float) or not isinstance(limit, Integral):
        return roll() * limit
    if limit < 1:
        raise ValueError(f"there is no whole number from 0 up to {limit}")
    return int(roll() * limit)


def uniform(low: float = 0.0, high: float = 1.0) -> float:
    """A real between two numbers: `(uniform -10 10)`."""
    return low + (high - low) * roll()


def gauss(mean: float = 0.0, deviation: float = 1.0) -> float:
    """A normally distributed real: `(gauss 30 5)`."""
    return mean + deviation * roll(normal=True)


def noise(x: Any, y: float = 0.0, z: float = 0.0) -> float:
    """A smooth field from -1 to 1, with hills about 1 apart: `(noise x y z)`, `(noise point)`."""
    if isinstance(x, tuple):
        x, y, z = x
    if not math.isfinite(x + y + z):
        raise ValueError("noise needs finite coordinates")
    return noise_at(x, y, z)


def noise_at(x: float, y: float, z: float) -> float:
    return hashes.noise(float(x), float(y), float(z), _turn.get().dice.moment.noise_salt)


def iterations_so_far() -> int:
    """The steps that are finished: 0 during the first, and all of them while drawing."""
    return _turn.get().dice.moment.finished


def total_iterations() -> int:
    """The steps that were asked for."""
    if (askers := _asking_for_total.get(None)) is not None:
        askers.add(_turn.get().dice.moment)
    return _turn.get().dice.moment.total


_asking_for_total: ContextVar[set[Moment]] = ContextVar("asking for the total")


@contextmanager
def watching_the_total() -> Iterator[set[Moment]]:
    """Gather the moments at which code asks for the number of steps, and so depends on it."""
    token = _asking_for_total.set(askers := set[Moment]())
    try:
        yield askers
    finally:
        _asking_for_total.reset(token)
