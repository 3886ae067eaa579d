"""Tubes, and the parts that a scene is flattened into."""

import gc
import math
import weakref
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from sketches import branches, card, encloses, is_closed, outlines, picture, places, sketch, volume

from lsdsl.scene.parts import baked, bounds, parts, triangle_count
from lsdsl.scene.scene import SPHERE, Style
from lsdsl.scene.wood import Bark
from lsdsl.support import limits
from lsdsl.support.errors import LSystemError

seeded = settings(derandomize=True, deadline=None, max_examples=150, database=None)
UP = (0, 10, 0)


def tube(*args, sides=None, bark=None, **more):
    (part,) = parts(sketch(branches(*args, **more), sides=sides, bark=bark))
    return part.mesh


def heading(degrees, length=10):
    return length * math.sin(math.radians(degrees)), length * math.cos(math.radians(degrees)), 0


@st.composite
def trees(draw, lengths, radii):
    count = draw(st.integers(1, 12))
    direction = st.tuples(*[st.integers(-3, 3)] * 3).filter(any)
    ways = np.array([draw(direction) for _ in range(count)], float)
    steps = [way / np.linalg.norm(way) * draw(lengths) for way in ways]
    parents = [draw(st.just(i - 1) | st.integers(-1, i - 1)) for i in range(count)]
    colors = [draw(st.sampled_from([(255, 0, 0), (0, 0, 255)])) for _ in range(count)]
    return branches(steps, parents, [draw(radii) for _ in range(count)], colors)


any_sides = st.none() | st.integers(3, 30)


@seeded
@given(trees(st.sampled_from([0, 1e-14, 0.1, -4, 10]), st.sampled_from([0, 0.01, 1, 5])), any_sides)
def test_any_tubes_are_closed_and_as_large_as_counted(segments, sides):
    scene = sketch(segments, sides=sides, bark=picture())
    assert triangle_count(scene) == sum(len(part.mesh.triangles) for part in parts(scene))
    for mesh in (part.mesh for part in parts(scene)):
        assert is_closed(mesh)
        assert np.array_equal(np.unique(mesh.triangles), np.arange(len(mesh.points)))
        assert np.isfinite(mesh.points).all() and np.isfinite(mesh.uvs).all()
        assert np.linalg.norm(mesh.normals, axis=1) == pytest.approx(1, abs=1e-5)


@seeded
@given(trees(st.floats(8, 20), st.floats(0.3, 1)), any_sides)
def test_triangles_and_normals_face_outward(segments, sides):
    (part,) = parts(sketch(segments, sides=sides))
    a, b, c = part.mesh.points[part.mesh.triangles.T]
    assert ((np.cross(b - a, c - a) * part.mesh.normals[part.mesh.triangles.T]).sum(2) > 0).all()
    assert all(encloses(part.mesh, middle) for middle in (segments.start + segments.end) / 2)


@seeded
@given(trees(st.floats(8, 20), st.just(1)))
def test_bends_and_forks_have_no_gap_or_pinch(segments):
    (part,) = parts(sketch(segments, sides=12))
    ways = np.random.default_rng(0).normal(size=(6, 3))
    ways *= 0.8 / np.linalg.norm(ways, axis=1, keepdims=True)
    assert all(encloses(part.mesh, joint + way) for joint in segments.end for way in ways)


@pytest.mark.parametrize("angle", [20, 60, 90, 120, 150, 180])
def test_thickness_is_constant_round_a_corner(angle):
    segments = branches([UP, heading(angle)])
    points = parts(sketch(segments))[0].mesh.points
    offsets = points[:, None] - segments.start
    distance = np.linalg.norm(np.cross(offsets, (segments.end - segments.start) / 10), axis=2)
    on_a_wall = np.isclose(distance, 1, atol=1e-5).any(axis=1)
    from_ends = np.linalg.norm(points[:, None] - [(0, 0, 0), *segments.end], axis=2)
    on_a_cap = np.isclose(from_ends, 1, atol=1e-5).any(axis=1) | (from_ends < 0.5).any(axis=1)
    assert (on_a_wall | on_a_cap).all()


def test_a_right_angle_is_mitred_and_shaded_as_a_corner():
    mesh = tube([UP, heading(90)])
    corner = np.isclose(mesh.points, (-1, 11, 0), atol=1e-5).all(axis=1)
    assert mesh.normals[corner] == pytest.approx(np.array([(-1, 0, 0), (0, 1, 0)]), abs=1e-5)


def test_a_gentle_bend_shares_its_ring():
    assert len(tube([UP, heading(20)], sides=8).points) == len(tube([UP], sides=8).points) + 8


def test_a_helix_does_not_twist():
    angles = np.arange(200) * 0.5
    segments = branches(np.column_stack([5 * np.cos(angles), np.full(200, 2), 5 * np.sin(angles)]))
    rings = parts(sketch(segments, sides=5))[0].mesh.points[6:-1].reshape(-1, 5, 3)
    steps = (segments.end - segments.start)[:, None]
    assert np.abs(np.cross(np.diff(rings, axis=0), steps)).max() < 1e-3


def test_a_segment_tapers_into_its_thickest_child():
    mesh = tube([UP, UP, heading(10)], [-1, 0, 0], [3, 0.5, 2], sides=8)
    reach = np.linalg.norm(mesh.points - UP, axis=1)
    assert set(reach[(reach > 0.2) & (reach < 5)].round(1).tolist()) == {0.5, 2}


def test_the_straightest_of_equal_children_continues_the_tube():
    forked = tube([UP, heading(30), UP, heading(-30)], [-1, 0, 0, 0], sides=8)
    straight = tube([UP, UP], sides=8)
    assert np.array_equal(forked.points[: len(straight.points)], straight.points)


def test_no_radius_makes_a_point_and_no_length_makes_nothing():
    thorn = tube([UP, UP], radius=[1, 0], sides=30)
    assert thorn.points[:, 1].max() == 10
    assert volume(thorn) == pytest.approx(math.pi * 10 / 3, rel=0.01)
    assert np.array_equal(tube([UP, (0, 0, 0), UP]).points, tube([UP, UP]).points)
    assert parts(sketch(branches([(0, 0, 0)]))) == parts(sketch(branches([UP], radius=0))) == []


def test_colours_change_at_the_joint():
    mesh = tube([UP, UP], color=[(255, 0, 0), (0, 0, 255)])
    heights = mesh.points[mesh.triangles, 1].mean(axis=1)
    assert (mesh.colors[mesh.triangles[heights < 10]] == (255, 0, 0)).all()
    assert (mesh.colors[mesh.triangles[heights > 10]] == (0, 0, 255)).all()


@pytest.mark.parametrize(("sides", "fewer"), [(None, True), (10, False)])
def test_twigs_have_fewer_sides_unless_told_otherwise(sides, fewer):
    mesh = tube([UP, UP], [-1, -1], [2, 0.1], sides=sides)
    reach = np.linalg.norm(mesh.points - UP, axis=1)
    trunk, twig = (np.isclose(reach, r) & (mesh.points[:, 1] == 10) for r in (2, 0.1))
    assert twig.sum() < trunk.sum() if fewer else twig.sum() == trunk.sum() == sides


@pytest.mark.parametrize("radius", [4, 1.3, 0.1])
def test_bark_has_no_seam_and_one_scale(radius):
    mesh = tube([UP, UP], [-1, -1], [4, radius], sides=16, bark=picture(size=(16, 8)))
    walls = mesh.triangles[np.ptp(mesh.points[mesh.triangles, 1], axis=1) == 10]
    edges = np.diff(mesh.points[walls], axis=1)
    in_pixels = np.diff(mesh.uvs[walls], axis=1) * (8, 16)
    density = np.linalg.norm(in_pixels, axis=2) / np.linalg.norm(edges, axis=2)
    assert density == pytest.approx(8 / (4 * math.pi), rel=0.01)


def test_bark_runs_on_through_corners_and_changes_of_colour():
    colors = [(9, 9, 9), (99, 9, 9), (99, 9, 9)]
    mesh = tube([UP, heading(20), heading(110)], radius=[3, 2, 1], color=colors, bark=picture())
    mapped = np.unique(np.hstack([mesh.points, mesh.uvs]), axis=0)
    assert len(mapped) == len(np.unique(mesh.points, axis=0)) < len(mesh.points)


def test_a_long_chain_is_one_tube():
    mesh = tube(np.tile([UP, heading(15)], (60_000, 1)), sides=4)
    assert len(mesh.triangles) == 8 * 120_000 + 8


@pytest.mark.parametrize("tip", [1, 0])
def test_a_straight_stem_of_tiny_segments_has_a_ring_every_hundredth_of_the_plant(tip):
    mesh = tube([UP] * 1000, radius=np.linspace(1, tip, 1000), sides=4)
    heights = np.unique(mesh.points[:, 1])
    assert 100 < len(heights) < 120
    assert np.diff(heights).max() <= 100
    assert is_closed(mesh)
    assert volume(mesh) == pytest.approx(20_000 * (1 + tip + tip**2) / 3, rel=2e-3)


@pytest.mark.parametrize("column", ["radius", "color", "bark"])
def test_a_straight_stem_changes_at_the_very_segment(column):
    segments = replace(branches([UP] * 1000), bark=np.zeros(1000, np.int32))
    getattr(segments, column)[504] = 0 if column == "color" else 2
    scene = replace(sketch(segments), style=Style(barks=(Bark(), Bark(), Bark("odd"))))
    heights = np.concatenate([part.mesh.points[:, 1] for part in parts(scene)])
    assert {5040, 5050} <= set(heights.tolist())
    assert len(np.unique(heights)) < 120


def test_polygons_may_be_concave_or_empty():
    ell = [(0, 0, 1), (2, 0, 1), (2, 1, 1), (1, 1, 1), (1, 2, 1), (0, 2, 1)]
    scene = sketch(polygons=outlines([(9, 9, 9), (8, 8, 8)], ell, color=[(1, 1, 1), (9, 8, 7)]))
    (part,) = parts(scene)
    assert 3 * volume(part.mesh) == pytest.approx(3)
    assert (part.mesh.normals == (0, 0, 1)).all() and (part.mesh.colors == (9, 8, 7)).all()
    assert bounds(scene).tolist() == [[0, 0, 1], [2, 2, 1]]


@pytest.mark.parametrize("sides", [3, 7, 32])
@pytest.mark.parametrize("scale", [2, -2])
def test_spheres_are_closed_and_face_outward_at_any_scale(sides, scale):
    scene = sketch(placed={SPHERE: (None, places([(5, 0, 0)], scale))}, sphere_sides=sides)
    mesh = baked(parts(scene)[0])
    assert is_closed(mesh) and volume(mesh) > 0 and len(mesh.triangles) == triangle_count(scene)
    assert 2 * mesh.normals == pytest.approx(mesh.points - (5, 0, 0), abs=1e-5)


def test_nested_scenes_compose_and_share_their_meshes():
    leaf, inner = card(), places([(0, 10, 0), (1, 5, 0)], [1, 0.5], (255, 128, 0), seed=1)
    outer = places([(7, 0, 0), (0, 0, 9), (1, 1, 1)], [2, -3, 0], (128, 255, 255), seed=2)
    twig = sketch(branches([UP]), placed={"leaf": (leaf, inner)})
    scene = sketch(placed={"twig": (twig, outer), "leaf": (leaf, places([(0, 0, 0)]))})
    leaves, wood = parts(scene)
    assert (leaves.mesh, leaves.copies, wood.copies) == (leaf[0], 5, 2)
    assert (leaves.instances.color[1:] == (128, 128, 0)).all()
    on_twig = baked(parts(twig)[1]).points
    expected = [outer.position[i] + outer.scale[i] * on_twig @ outer.frame[i] for i in (0, 1)]
    assert baked(leaves).points[4:] == pytest.approx(np.vstack(expected), abs=1e-4)
    assert triangle_count(scene) == 10 + 2 * len(wood.mesh.triangles)


@pytest.mark.parametrize("seed", range(5))
def test_bounds_are_those_of_the_triangles(seed):
    random = np.random.default_rng(seed)
    at = places(random.normal(size=(300, 3)) * 9, random.normal(size=300), seed=seed)
    scene = sketch(branches([UP]), placed={"leaf": (card(), at)})
    points = np.vstack([baked(part).points for part in parts(scene)])
    assert bounds(scene) == pytest.approx(np.array([points.min(0), points.max(0)]), abs=1e-5)


def nest(scene, depth):
    for _ in range(depth):
        scene = sketch(placed={name: (scene, places([UP] * 5)) for name in "ab"})
    return scene


def test_an_explosion_of_instances_is_counted_and_refused():
    scene = nest(sketch(placed={"leaf": (card(), places([UP]))}), 40)
    assert triangle_count(scene) == 2 * 10**40
    with pytest.raises(LSystemError, match="triangles limit"):
        parts(scene)
    assert bounds(nest(sketch(), 40)) is None


def test_too_many_sides_or_too_great_a_size_is_refused():
    with pytest.raises(LSystemError, match="triangles limit"):
        tube([UP], sides=10**12)
    with limits.raised({"triangles": 10}), pytest.raises(LSystemError, match="limit of 10"):
        tube([UP])
    with pytest.raises(LSystemError, match="too large"):
        tube([(0, 1e200, 0)])


def test_meshes_live_exactly_as_long_as_their_scene():
    scene = nest(sketch(branches([UP])), 1)
    gc.disable()
    try:
        mesh = weakref.ref(parts(scene)[0].mesh)
        assert parts(scene)[0].mesh is mesh()
        del scene
        assert mesh() is None
    finally:
        gc.enable()
