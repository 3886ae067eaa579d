"""How pictures light a plant, and what they show around it."""

from dataclasses import replace

import numpy as np
import pytest
from staging import SQUARE, ZIGZAG, at, card, scene

from lsdsl.output.view.picture import Studio
from lsdsl.output.view.staging.setting import Setting
from lsdsl.output.view.staging.space import Sight
from lsdsl.scene.camera import frame
from lsdsl.scene.mesh import Texture
from lsdsl.scene.shot import Shot
from lsdsl.scene.surroundings import HORIZONS, SURFACES, Skyscape, Sun, Terrain
from lsdsl.scene.values import WHITE, Color

FRONT = Shot((64, 64), azimuth=0)
POST = [(0, 0, 0), (0, 100, 0)]
GREY, GREEN = Color(0.7, 0.7, 0.7), (0.2, 0.5, 0.1)


@pytest.fixture(scope="module")
def shoot():
    with Studio() as studio:
        yield lambda drawn, shot=FRONT, camera=None: np.array(
            studio.picture(drawn, shot, camera), int
        )


def leaf(places=None, sun=Sun(), color=GREEN, **material):  # noqa: B008 (frozen)
    (mesh,) = card(color=color)
    mesh = replace(mesh, material=replace(mesh.material, **material))
    return scene(placed=[((mesh,), places or at((0, 0, 0)))], sun=sun)


def test_a_glossy_leaf_mirrors_the_sun(shoot):
    matte, glossy = (shoot(leaf(sun=Sun(0, 0), gloss=each))[32, 32] for each in (0, 0.7))
    assert glossy[2] > matte[2] + 80


def test_a_translucent_leaf_glows_against_the_sun(shoot):
    solid, thin = (shoot(leaf(sun=Sun(180, 20), translucency=each))[32, 32] for each in (0, 0.6))
    assert thin[1] > solid[1] + 50


def test_an_underside_has_its_own_colour(shoot):
    drawn = leaf(underside=Color(1, 0, 0))
    front, back = (shoot(drawn, Shot((64, 64), azimuth))[32, 32] for azimuth in (0, 180))
    assert front[0] < front[1] and back[0] > back[1]


@pytest.mark.parametrize("stretch", [(1, 1, 1), (-1, 1, 1), (1, -1, 0.2), (-0.5, -1, 1)])
def test_a_mirrored_leaf_still_shows_its_face(shoot, stretch):
    places = replace(at((0, 0, 0)), stretch=np.array([stretch], float))
    red = Color(1, 0, 0)
    plain, mirrored = (shoot(leaf(each, underside=red))[32, 32] for each in (None, places))
    assert mirrored == pytest.approx(plain, abs=4)


def test_a_stretched_object_is_lit_like_one_made_that_shape(shoot):
    def slope(depth):
        (mesh,) = card([(-1, -1, depth), (1, -1, depth), (1, 1, -depth), (-1, 1, -depth)], GREEN)
        normal = np.array([0, depth, 1]) / np.hypot(depth, 1)
        return (replace(mesh, normals=np.tile(normal, (4, 1)).astype(np.float32)),)

    squashed = replace(at((0, 0, 0)), stretch=np.array([(1, 1, 0.1)]))
    pair = [(slope(3), squashed), (slope(0.3), at((0, 0, 0)))]
    first, second = (shoot(scene(placed=[each], sun=Sun(0, 80)))[32, 32] for each in pair)
    assert first == pytest.approx(second, abs=4)


@pytest.mark.parametrize(("tilt", "sun"), [((220, 128), Sun(70, 0)), ((128, 220), Sun(0, 70))])
def test_a_normal_map_turns_a_surface_to_the_sun(shoot, tilt, sun):
    maps = [
        Texture("n.png", np.full((2, 2, 3), (*each, 215), np.uint8)) for each in (tilt, (128, 128))
    ]
    turned, flat = (shoot(leaf(sun=sun, normal_map=each, gloss=0))[32, 32, 1] for each in maps)
    assert turned > flat + 12


@pytest.mark.parametrize("z_up", [False, True])
@pytest.mark.parametrize(("azimuth", "side"), [(90, -1), (-90, 1)])
def test_the_shadow_falls_away_from_the_sun(shoot, z_up, azimuth, side):
    post = np.array(POST)[:, [0, 2, 1] if z_up else [0, 1, 2]]
    drawn = scene(post, 5, (255, 0, 0), ground=GREY, sun=Sun(azimuth, 45), z_up=z_up)
    row = shoot(drawn, Shot((64, 64), elevation=50, zoom=0.6))[..., 1]
    assert row[:, 32 + 12 * side].min() < row[:, 32 - 12 * side].min() - 40


def test_the_ground_darkens_at_the_foot(shoot):
    drawn = scene(POST, 15, (255, 0, 0), ground=GREY, sun=Sun(0, 45))
    column = shoot(drawn, Shot((96, 96), elevation=30, zoom=0.8))[48:, 48]
    in_front = column[np.ptp(column, axis=1) < 25, 1]
    assert in_front[:2].mean() < in_front[-1] - 8


@pytest.mark.parametrize("surface", SURFACES)
def test_a_ground_fills_the_view_and_a_bed_has_its_size(shoot, surface):
    def covered(size):
        terrain, magenta = Terrain(surface, size, cover=0.2), Color(1, 0, 1)
        drawn = scene(POST, ground=SURFACES[surface], terrain=terrain, background=magenta)
        image = shoot(drawn, Shot((48, 48), elevation=90, look_at=(0, 0, 0), distance=200))
        return (image[..., 1] > 8).mean()

    side = 400 * np.tan(np.radians(15))
    assert covered(None) == 1
    assert covered(40) == pytest.approx(np.pi * 40**2 / side**2, abs=0.07)


@pytest.mark.parametrize("size", [None, 10])
def test_nothing_shows_through_the_ground_or_under_its_rim(shoot, size):
    buried = 400 * np.array(SQUARE) + (0, -410, -300)
    style = {"ground": GREY, "background": WHITE, "terrain": Terrain(size=size, level=0)}
    drawn = scene(polygons=[buried, 20 * np.array(SQUARE)], color=(255, 0, 0), **style)
    camera = frame(scene(ZIGZAG, ground=GREY), Shot(elevation=20, zoom=0.2))
    image = shoot(replace(drawn, polygons=drawn.polygons.take(slice(1))), FRONT, camera)
    assert np.ptp(image, axis=2).max() < 20


def test_a_lawn_brings_a_sky_unless_the_background_has_a_colour(shoot):
    lawn = scene(ZIGZAG, ground=SURFACES["lawn"])
    shot = Shot((64, 64), elevation=0)
    red, _, blue = shoot(lawn, shot)[0].T
    assert (blue > red + 40).mean() > 0.2  # between the trees and the clouds
    assert (shoot(scene(ZIGZAG, ground=SURFACES["lawn"], background=WHITE), shot)[0] == 255).all()
    red, _, blue = shoot(scene(ZIGZAG, sky=Skyscape(clouds=1), background=WHITE), shot)[0].mean(
        axis=0
    )
    assert abs(blue - red) < 20 and blue < 250


def test_a_transparent_picture_has_a_bed_and_no_sky(shoot):
    shot = Shot((64, 64), elevation=20, zoom=0.5, transparent=True)
    alpha = shoot(scene(ZIGZAG, ground=SURFACES["soil"]), shot)[..., 3]
    assert not alpha[[0, -1]].any() and not alpha[:, [0, -1]].any()
    bare = shoot(scene(ZIGZAG), shot)[..., 3]
    assert (alpha == 255).sum() > (bare == 255).sum() + 60


def test_the_distance_is_blurred_and_the_plant_is_not(shoot):
    def taken(blur):
        drawn = scene(POST, 3, (255, 0, 0), ground=SURFACES["lawn"], sky=Skyscape(blur=blur))
        return shoot(drawn, Shot((128, 128), elevation=2))

    sharp, blurred = taken(0), taken(2)
    detail = [np.abs(np.diff(each[:60, :50], axis=1)).mean() for each in (sharp, blurred)]
    assert detail[1] < 0.5 * detail[0]
    assert (sharp[10:100, 63:65] == blurred[10:100, 63:65]).all()


@pytest.mark.parametrize(("horizon", "rolls"), [("woods", True), ("hills", True), ("sea", False)])
def test_the_land_rises_behind_the_plant_and_is_level_under_it(horizon, rolls):
    drawn = scene(POST, ground=SURFACES["lawn"], sky=Skyscape(horizon=horizon))
    camera = frame(drawn, FRONT)
    setting = Setting.of(drawn, camera, outdoors=True, transparent=False)
    land = setting.land(Sight.of(camera, setting.space, 1))
    under, behind = land.lifted(np.array([(0, 0, 0), (0, 0, -200)]))[:, 1]
    assert under == 0
    assert (behind > 0) == rolls


@pytest.mark.parametrize("horizon", HORIZONS)
def test_every_horizon_has_sky_above_it_and_the_plant_before_it(shoot, horizon):
    drawn = scene(POST, 4, (255, 0, 0), ground=SURFACES["sand"], sky=Skyscape(0, horizon), height=9)
    image = shoot(drawn, Shot((64, 64), elevation=0))
    assert image[0, 0, 2] > image[0, 0, 0] + 40
    assert image[32, 32, 0] > 2 * image[32, 32, 1]
