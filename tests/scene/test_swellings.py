"""Collars where limbs leave their parents, and buttresses where trunks meet the ground."""

import numpy as np
import pytest
from sketches import branches, encloses, is_closed, picture, places, sketch, volume

from lsdsl.scene.parts import parts, triangle_count
from lsdsl.scene.values import WHITE

UP = (0, 30, 0)


def fork(angle=90, radii=(4, 3.9, 1), **style):
    """A trunk with one limb, which leaves it at a height of 30."""
    limb = 30 * np.sin(np.radians(angle)), 30 * np.cos(np.radians(angle)), 0
    return sketch(branches([UP, UP, limb], [-1, 0, 0], list(radii)), **style)


def girth(mesh, height):
    """The least and the greatest radius of the ring nearest to a height."""
    heights = mesh.points[:, 1]
    ring = mesh.points[heights == heights[np.abs(heights - height).argmin()]]
    radii = np.hypot(ring[:, 0], ring[:, 2])
    return radii[radii > 0].min(), radii.max()


def test_a_collar_fills_the_corners_and_leaves_the_limb_its_thickness():
    (part,) = parts(fork(sides=16))
    assert encloses(part.mesh, (4.1, 31.3, 0)) and encloses(part.mesh, (4.1, 28.7, 0))
    assert not encloses(part.mesh, (7, 31.1, 0)) and not encloses(part.mesh, (4.1, 34, 0))


@pytest.mark.parametrize("angle", [20, 45, 90, 140])
@pytest.mark.parametrize("limb", [0.3, 2, 3.9])
def test_a_fork_stays_closed_and_as_large_as_counted(angle, limb):
    scene = fork(angle, (4, 3.9, limb), ground=WHITE, bark=picture())
    (part,) = parts(scene)
    assert is_closed(part.mesh) and len(part.mesh.triangles) == triangle_count(scene)
    assert len(scene.segments) == 3


def test_wood_of_one_thickness_and_a_budget_get_no_collar():
    for scene in (fork(radii=(1, 1, 1), sides=16), fork(sides=16, tolerance=1e-4)):
        limb = (points := parts(scene)[0].mesh.points)[points[:, 0] > 4.01]
        assert np.hypot(limb[:, 1] - 30, limb[:, 2]).max() == pytest.approx(1)


def test_a_trunk_with_bark_meets_the_ground_in_buttresses():
    trunk = branches([UP, UP], radius=[2, 1.9])
    mesh = parts(sketch(trunk, ground=WHITE, bark=picture()))[0].mesh
    hollow, ridge = girth(mesh, 0)
    assert 2 < hollow < 2.4 and ridge > 3.4
    assert girth(mesh, 9) == pytest.approx((1.97, 1.97), abs=0.02)
    assert mesh.points[:, 1].min() == 0 and volume(mesh) > 0
    for style in ({"ground": WHITE}, {"bark": picture()}):
        assert girth(parts(sketch(trunk, **style))[0].mesh, 0) == pytest.approx((2, 2))


def test_a_leaning_trunk_has_its_roots_on_the_ground():
    trunk = branches([(9, 30, 0), UP], radius=[2, 1.9])
    mesh = parts(sketch(trunk, ground=WHITE, bark=picture()))[0].mesh
    x, _, z = mesh.points[np.abs(mesh.points[:, 1]) < 1e-4].T
    assert min(-x.min(), x.max(), -z.min(), z.max()) > 4
    assert mesh.points[:, 1].min() > -1e-4 and is_closed(mesh)


def test_a_tree_far_behind_takes_no_roots_or_collars_from_a_near_one():
    def near_points(distance):
        wood = branches([UP, UP, (30, 0, 0), UP], [-1, 0, 0, -1], [4, 3.9, 1, 3])
        wood.start[3, 2] = wood.end[3, 2] = -distance
        points = parts(sketch(wood, ground=WHITE, bark=picture(), sides=24))[0].mesh.points
        return points[points[:, 2] > -25]

    assert near_points(5000) == pytest.approx(near_points(50))


def test_only_the_thickest_trunks_of_a_wood_get_roots():
    wood = branches([UP] * 60, [-1] * 60, np.linspace(1, 2, 60))
    wood.start[:, 0] = wood.end[:, 0] = 20 * np.arange(60)
    x, _, z = parts(sketch(wood, ground=WHITE, bark=picture()))[0].mesh.points.T
    assert np.unique(np.rint(x[np.abs(z) > 2.1] / 20)).tolist() == list(range(20, 60))


def test_a_small_object_gets_no_collars_if_it_is_placed_many_times():
    def triangles_each(copies):
        row = places(np.linspace((0, 0, 0), (9000, 0, 0), copies))
        return triangle_count(sketch(placed={"tree": (fork(sides=8), row)})) / copies

    assert triangles_each(400) < triangles_each(2)


def test_bark_on_a_great_trunk_keeps_a_real_size():
    def copies_up(metres):
        mesh = parts(sketch(branches([UP], radius=5), bark=picture(), height=metres))[0].mesh
        walls = np.hypot(mesh.points[:, 0], mesh.points[:, 2]) > 4.999
        return np.ptp(mesh.uvs[walls, 1])

    assert copies_up(18) == pytest.approx(20) and copies_up(9) == pytest.approx(10)


@pytest.mark.parametrize("angle", [30, 60, 90])
def test_a_trunk_is_not_pinched_under_a_whorl(angle):
    out, up = 30 * np.sin(np.radians(angle)), 30 * np.cos(np.radians(angle))
    limbs = [(out, up, 0), (-out, up, 0), (0, up, out), (0, up, -out)]
    scene = sketch(branches([UP, *limbs], [-1, 0, 0, 0, 0], [4, 2, 2, 2, 2]))
    (part,) = parts(scene)
    assert encloses(part.mesh, (2.2, 26, 2.2)) and not encloses(part.mesh, (3, 26, 3))
    assert is_closed(part.mesh) and len(part.mesh.triangles) == triangle_count(scene)
    assert scene.segments.radius.tolist() == [4, 2, 2, 2, 2]
