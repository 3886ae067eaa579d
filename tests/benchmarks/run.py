"""Every speed figure of docs/speed.md: python tests/benchmarks/run.py [GROUP ...]

Both sides of a ratio are timed in this one run, turn about, and the best of each counts.
"""

import gc
import os
import platform
import shutil
import subprocess
import sys
import tempfile
import time
from functools import partial
from pathlib import Path
from unittest import mock

import live
import lsys
import numpy as np
import plain
import pytest
import slider

import lsdsl
from lsdsl.machine.routines import Routines
from lsdsl.support.files import bundled

PLANTS = Path(__file__).parent / "plants"
EXAMPLES = Path(__file__).parents[2] / "examples"
LSDSL = [sys.executable, "-m", "lsdsl"]
ROUNDS = 5


def best(*jobs, rounds=ROUNDS):
    """The least seconds that each job takes."""
    times = np.empty((rounds, len(jobs)))
    for turn, which in np.ndindex(times.shape):
        gc.collect()
        start = time.perf_counter()
        result = jobs[which]()
        times[turn, which] = time.perf_counter() - start
        del result
    return times.min(axis=0)


def load(name, **parameters):
    return lsdsl.load(PLANTS / f"{name}.hy", parameters)


def run(*command, **options):
    return subprocess.run(command, check=True, capture_output=True, text=True, **options)


def peak_megabytes(code):
    """The most memory that a fresh process holds while it runs the code."""
    report = "\nprint(open('/proc/self/status').read().split('VmHWM:')[1].split()[0])"
    return int(run(sys.executable, "-c", f"import lsdsl\n{code}{report}").stdout) / 1024


def growing():
    for name, target in (("weed", 15), ("monopodial", 12), ("pipe", 12)):
        system, derive = load(name), getattr(plain, name)
        drawn = system.grow().scene.segments
        expected = [[*start, *end, radius] for start, end, radius in plain.walk(derive())]
        np.testing.assert_allclose(np.c_[drawn.start, drawn.end, drawn.radius], expected, atol=1e-4)
        del drawn, expected
        ours, theirs = best(system.grow, lambda derive=derive: plain.walk(derive()))
        figure = f"{theirs / ours:.1f}x as fast as plain Python ({ours * 1e3:.0f} ms)"
        yield f"Derive and walk {name}", figure, f"{target}x"

    def with_lsys():
        rule = "X = F[+X][-X]FX, F = FF"
        return lsys.Lsys(
            "X", rule, depth=11, da=25.7, step=10, ignore="X", memory_check=False
        ).coords

    weed = load("weed")
    lengths = np.linalg.norm(np.diff(with_lsys(), axis=1), axis=2)
    assert np.isclose(lengths, 10).sum() == len(weed.grow().scene.segments)
    ours, theirs = best(weed.grow, with_lsys, rounds=3)
    yield "Derive and walk weed", f"{theirs / ours:.0f}x as fast as PyPI's lsys, which is 2D", ""


def gallery():
    def in_python(system):
        with mock.patch.object(Routines, "get", return_value=None):
            system.grow()

    for name in ("oak", "birch", "cherry", "linden"):
        system = lsdsl.load(EXAMPLES / f"{name}.hy")
        plant = system.grow()
        (ours,), (theirs,) = best(system.grow), best(partial(in_python, system), rounds=1)
        counts = f"{len(plant.scene.segments):,} segments, {plant.scene.instance_count:,} objects"
        figure = f"{ours * 1e3:.0f} ms; {theirs / ours:.0f}x as fast as with its code in Python"
        yield f"Grow the gallery's {name} ({counts})", figure, ""


def refusing():
    def refuse(system):
        with pytest.raises(lsdsl.LSystemError, match="modules limit"):
            system.derive()

    for kind in ("guard", "context", "draw"):
        (seconds,) = best(partial(refuse, load(f"runaway-{kind}")), rounds=2)
        yield f"Refuse runaway growth behind a {kind}", f"{seconds:.1f} s", "5 s"


def meshing():
    plants = [load("weed").grow() for _ in range(3)]
    ours, theirs = best(
        lambda: plants.pop().to_pyvista(), lambda: plain.walk(plain.weed()), rounds=3
    )
    yield "Weed's tubes as PyVista meshes", f"{ours / theirs:.2f} of plain Python's weed", "0.5"


def scaling():
    weed = load("weed")
    counts = [len(weed.grow(steps).scene.segments) for steps in (11, 13)]
    usual, large = best(weed.grow, lambda: weed.grow(13)) / counts
    yield "Weed at nine times the size", f"{large / usual:.2f}x the cost a segment", "2x"
    peak = peak_megabytes(f"lsdsl.load({str(PLANTS / 'weed.hy')!r}).grow(13)")
    yield "Its peak memory, without meshes", f"{peak:.0f} MB", "2 GB"

    shallow, deep = best(*(load("chain", depth=n).grow for n in (100_000, 400_000)))
    figure = f"{shallow * 1e3:.0f} ms; {deep / shallow:.1f}x that at 4x the depth"
    yield "A chain 100,000 branches deep", figure, "linear"
    (seconds,) = best(load("small").derive, rounds=3)
    yield "5,000 steps of a small word", f"{seconds / 5000 * 1e3:.2f} ms a step", "0.5 ms"


def expressions():
    leafy, monopodial = load("leafy"), load("monopodial")
    leaves = len(leafy.grow().scene.instances["leaf"])
    sizes = [len(each.derive()) for each in (leafy, monopodial)]
    ours, theirs = best(leafy.grow, monopodial.grow) / sizes
    figure = f"{ours / theirs:.2f}x monopodial's cost a module"
    yield f"A stochastic plant with {leaves:,} leaves", figure, "3x"

    calling = load("calling")
    assert [(name, *args) for name, args in calling.derive()] == plain.calling()
    ours, theirs = best(calling.derive, plain.calling)
    yield "Rules that call the user's function", f"{ours / theirs:.2f}x a plain loop's time", "2x"


def instancing():
    word = '100000 [ \\((random 360)) +((random 180)) f(300) obj("it") ]'
    peaks = {}
    with tempfile.TemporaryDirectory() as folder:
        script, picture = f"{folder}/many.hy", f"{folder}/many.png"
        Path(script).write_text(f'(l-system (read-wavefront "it.obj") (set-axiom ({word})))')
        for triangles in (20, 200):
            rim = (f"v {np.cos(a)} {np.sin(a)} 0" for a in np.linspace(0, 6, triangles + 2))
            face = " ".join(map(str, range(1, triangles + 3)))
            Path(folder, "it.obj").write_text("\n".join([*rim, f"f {face}"]))
            code = f"lsdsl.load({script!r}).grow().save({picture!r}, size=512)"
            peaks[triangles] = peak_megabytes(code)
    figure = "; ".join(f"peak {peak:.0f} MB at {n} triangles each" for n, peak in peaks.items())
    yield "100,000 instances on screen", figure, "by count alone"


def starting():
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "tree.hy").write_text(live.TREE.replace("{angle}", "20"))
        render = [*LSDSL, "render", f"{folder}/tree.hy", "-o", f"{folder}/tree.png"]
        sphere = (
            "import pyvista; p = pyvista.Plotter(off_screen=True, window_size=(1024, 1024)); "
            f"p.add_mesh(pyvista.Sphere()); p.screenshot({folder!r} + '/sphere.png')"
        )
        ours, bare = best(lambda: run(*render), lambda: run(sys.executable, "-c", sphere))
        figure = f"{ours / bare:.2f}x a bare PyVista screenshot ({ours:.1f} s)"
        yield "`lsdsl render` of a blossoming tree, warm", figure, "2x"

        listing = run(*LSDSL, "--help", env=os.environ | {"PYTHONPROFILEIMPORTTIME": "1"}).stderr
        imported = {line.split("|")[-1].strip() for line in listing.splitlines()}
        heavy = ", ".join(sorted(imported & {"numba", "pyvista", "hy"})) or "none"
        yield "`lsdsl --help`", f"imports {heavy} of numba, PyVista and Hy", "none"

        # A file in the place of each cache folder makes the copy unwritable, even for root.
        package, skip = Path(lsdsl.__file__).parent, shutil.ignore_patterns("__pycache__")
        copy = shutil.copytree(package, Path(folder, "lsdsl"), ignore=skip)
        shutil.copytree(bundled("assets"), copy / "assets", dirs_exist_ok=True)
        for source in list(copy.rglob("__init__.py")):
            source.with_name("__pycache__").touch()
        fresh = {"cwd": folder, "env": os.environ | {"XDG_CACHE_HOME": f"{folder}/cache"}}
        said = []
        (first,) = best(lambda: said.append(run(*render, **fresh).stderr), rounds=1)
        once = "compiling" in said[0] and "compiling" not in run(*render, **fresh).stderr
        figure = f"{first:.1f} s; {'says' if once else 'does NOT say'} just once that it compiles"
        yield "First render from a read-only install", figure, "20 s"


def editing():
    for label, figure in [*live.measure(), *slider.measure()]:
        yield label, figure, ""


GROUPS = [gallery, growing, meshing, scaling, expressions, refusing, instancing, starting, editing]

if __name__ == "__main__":
    print(f"{os.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}\n")
    print("| What | Measured | Aim |\n|---|---|---|")
    for group in GROUPS:
        if group.__name__ in (sys.argv[1:] or [group.__name__]):
            for row in group():
                print(f"| {' | '.join(row)} |", flush=True)
