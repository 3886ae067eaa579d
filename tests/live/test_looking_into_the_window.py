"""Picking, the following view and cancelled work, in real windows."""

import shlex
import shutil
import subprocess
import sys

import numpy as np
import pytest
from displays import virtual_display, xdotool
from PIL import Image
from terminals import Screen, enter, environment, pexpect, terminal, until

from lsdsl.cli.commands import app
from lsdsl.output.view.window.density import pixel_density

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="needs X and a pseudo-terminal")

# A pole with a ball on it. At more than three steps, it takes a minute to grow.
POLE = """(defparameter tall 10 :range #(1 40))
(defn pause [] (when (> (iterations-so-far) 2) (print "slow" "now") (for [_ (range 6000)] (hy.I.time.sleep 0.01))) 1)
(with-graphics (iteration-count 2) (set-background-color "white")
  (set-axiom (color("blue") radius(2) Bud))
  (add-rule (Bud ? (pause) -> F(tall) Bud))
  (add-option Bud (turtle-sphere 4)))"""  # noqa: E501


def is_pink(screen):
    red, green, blue = screen.pixels().transpose(2, 0, 1)
    return (red > 240) & (green < 60) & (blue > 130)


def test_a_click_shows_the_module_and_keys_colour_and_strip_the_plant(display, tmp_path):
    screen = Screen(display)
    (tmp_path / "pole.hy").write_text(POLE)
    with terminal(["lsdsl", "repl", "pole.hy"], tmp_path, display) as child:
        child.expect_exact("=> ")
        screen.click(400, 650)
        child.expect_exact("F(10), made in step 1 by the rule at pole.hy:5")
        child.expect_exact("Bud ? (pause) -> F(tall) Bud")
        child.expect_exact("=> ")
        until(lambda: is_pink(screen)[700, 400] and screen.is_busy())
        assert not is_pink(screen)[300, 400]
        assert enter(child, "[(. (picked) args) (. (picked) age)]") == "[#(10) 1]"
        screen.click(400, 60)
        child.expect_exact("Bud, made in step 2")
        child.expect_exact("=> ")
        screen.click(30, 300)
        until(lambda: not is_pink(screen).any())
        assert enter(child, "(print (picked))") == "None"

        screen.press("c", "c")  # by age: the older segment is violet, and the younger yellow
        until(lambda: screen.plant()[700, 400] and np.diff(screen.pixels()[350, 400, 1:]) < -60)
        screen.press("c", "c", "w")
        until(lambda: screen.plant()[350, 400] and not screen.plant()[60, 400])

        enter(child, "(oops)")
        until(screen.has_error)
        enter(child, "1")
        until(lambda: not screen.has_error())


def test_the_view_follows_until_it_is_moved_and_its_flags_render_it(display, tmp_path):
    screen = Screen(display)
    (tmp_path / "pole.hy").write_text(POLE)
    with terminal(["lsdsl", "repl", "pole.hy"], tmp_path, display) as child:
        child.expect_exact("=> ")
        assert screen.slider_count() == 2
        enter(child, "(add-rule (Bud -> F(60) [ +(60) F(20) ] [ &(60) F(20) ] Bud))")
        assert 0.85 < screen.height() < 0.95
        assert screen.slider_count() == 1  # nothing is `tall` now

        xdotool(display, "mousemove", 400, 400, "click", "--repeat", 7, "--delay", 1, 5)
        child.expect(r"--distance \S+\s+=> ")
        enter(child, "(iteration-count 1)")
        assert screen.height() < 0.3
        enter(child, '(set-axiom (color("blue") radius(2) move(#(9000 0 0)) Bud))')
        assert screen.height() > 0.85  # it had left the view
        enter(child, "(set-camera :zoom 0.5 :look-at #(9000 0 0))")
        assert screen.plant()[390, 400] and not screen.plant()[450:].any()

        screen.drag((300, 400), (500, 480))
        child.expect(r"(-n 1 .*--distance \S+)\s+=> ")
        flags = shlex.split(child.match[1])
        enter(child, '(save "pole.hy")')
        screen.press("s", "e", "q")
        child.expect_exact("saved pole.png")
        child.expect_exact("saved pole.glb")
        until(lambda: not screen.windows())
    command = ["render", tmp_path / "pole.hy", "-o", tmp_path / "again.png", "--size", 800, *flags]
    app(list(map(str, command)), result_action="return_value")
    seen, rendered = (np.asarray(Image.open(tmp_path / n), int) for n in ("pole.png", "again.png"))
    differs = np.abs(seen - rendered).max(axis=2) > 100  # the two smooth their edges differently
    assert differs.sum() < 0.01 * (seen[..., 0] < 128).sum()


def test_a_newer_edit_cancels_a_slow_one_and_builds_on_it(display, tmp_path):
    screen = Screen(display)
    (tmp_path / "pole.hy").write_text(POLE)
    with terminal(["lsdsl", "repl", "pole.hy"], tmp_path, display) as child:
        child.expect_exact("=> ")
        first = screen.plant()
        child.sendline("(do (iteration-count 9) (add-option F (turtle-forward 3)))")
        until(screen.is_busy)
        screen.drag((400, 300), (400, 600))
        until(lambda: not screen.shows(first))  # it orbits meanwhile
        child.sendline("(iteration-count 3)")
        child.expect_exact("<Plant at step 3", timeout=20)
        child.expect_exact("=> ")
        assert not screen.is_busy()
        # The moved camera's flags come with a prompt of their own, before or after the answer.
        child.sendline('(print "height" (. (regrow) scene segments end [-1] [1]))')
        child.expect(r"height (\S+)\r\n")
        assert child.match[1] == "9.0"

        screen.press("plus")
        child.expect_exact("slow now")
        child.sendline("(iteration-count 1)")
        child.expect_exact("<Plant at step 1", timeout=20)


def test_a_newer_slider_value_or_save_cancels_a_slow_plant(display, tmp_path):
    screen, script = Screen(display), tmp_path / "pole.hy"
    script.write_text(POLE.replace("(defn", "(defparameter spare 1 :range #(0 9)) (defn"))
    with terminal(["lsdsl", "show", "pole.hy"], tmp_path, display) as child:
        child.expect_exact("Watching")
        assert screen.slider_count() == 2
        screen.click(1000, 46)
        until(screen.is_busy)
        screen.click(865, 46)
        child.expect_exact("-n 1 --seed 0\r", timeout=20)
        assert not screen.is_busy()

        script.write_text(POLE.replace("count 2", "count 9"))
        until(screen.is_busy)
        script.write_text(POLE.replace("count 2", "count 3"))
        child.expect_exact("<Plant at step 3", timeout=20)
        screen.press("plus")
        until(screen.is_busy)
        screen.press("q")
        child.expect(pexpect.EOF, timeout=20)


def test_the_density_is_the_desktops_setting_or_else_the_screens(monkeypatch):
    with virtual_display("400x300", dpi=192) as name:
        monkeypatch.setenv("DISPLAY", name)
        assert pixel_density() == 2
        setting = ["-f", "RESOURCE_MANAGER", "8s", "-set", "RESOURCE_MANAGER", "Xft.dpi:\t144"]
        if shutil.which("xprop"):
            subprocess.run(["xprop", "-root", *setting], check=True)
            assert pixel_density() == 1.5


def test_a_pipe_is_utf8_whatever_the_locale(tmp_path):
    done = subprocess.run(
        [sys.executable, "-m", "lsdsl", "repl"],
        input='\ufeff(print (list (map ord "Á→")))\n'.encode(),
        env=environment(tmp_path) | {"PYTHONIOENCODING": "cp1252"},
        capture_output=True,
    )
    assert b"[193, 8594]" in done.stdout
