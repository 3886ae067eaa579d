"""Redraws the gallery page and the pictures of the manual: python docs/pictures.py [NAME ...]"""

import re
import sys
import tempfile
from pathlib import Path

import lsdsl
from lsdsl.cli.examples import grouped_examples, summary
from lsdsl.live.knobs import Knobs
from lsdsl.live.watch import Follower
from lsdsl.live.window.controls import Click, Key
from lsdsl.output.view.display import has_display
from lsdsl.output.view.picture import read_pixels

DOCS = Path(__file__).parent
PICTURES = DOCS / "pictures"
COLUMNS = 3
PICKED_LIMB = 222, 333  # a pixel, from the bottom left of the window
# How to show a blade whose keywords match: its pitch, and the camera's azimuth and elevation.
VIEWS = {
    "tulip|rose": (90, 20, 20),
    ":curl|maize|grass": (0, 50, 15),
    ":(fold|cup|wave|thickness)": (60, 25, 12),
    "": (0, 12, 8),
}


def wanted(name: str) -> bool:
    return not sys.argv[1:] or any(each in name for each in sys.argv[1:])


def gallery() -> None:
    lines = [
        "# Gallery\n",
        "`lsdsl examples` lists these, and `lsdsl examples NAME` copies one out to start from.",
        "Each script is a short lesson, and opens with the one idea that it shows.",
        "Many stand in a group; where a script has `company`, `-D company=0` leaves that out.",
        "`python docs/pictures.py` redraws this page.",
    ]
    for title, examples in grouped_examples().items():
        cells = list(map(gallery_cell, examples))
        rows = (
            " | ".join(cells[first : first + COLUMNS]) for first in range(0, len(cells), COLUMNS)
        )
        lines += [f"\n## {title}\n", "|" + "   |" * COLUMNS, "|" + "---|" * COLUMNS]
        lines += [f"| {row} |" for row in rows]
    (DOCS / "gallery.md").write_text("\n".join(lines) + "\n", encoding="utf-8")


def gallery_cell(example: Path) -> str:
    picture = PICTURES / f"{example.name.replace('.', '-')}.jpg"
    if wanted(picture.name):
        lsdsl.load(example).grow().save(picture, size=(640, 640))
    link = f"[`{example.name}`](../examples/{example.name})"
    return f"![{example.stem}](pictures/{picture.name}) {link} {summary(example)}"


def grown(code: str) -> lsdsl.Plant:
    with tempfile.TemporaryDirectory() as folder:
        script = Path(folder, "plant.hy")
        script.write_text(code, encoding="utf-8")
        return lsdsl.load(script).grow()


def scripts(page: str, size: tuple[int, int]) -> None:
    """Each script of a page is drawn into the picture that follows it."""
    text = (DOCS / page).read_text(encoding="utf-8")
    for code, picture in re.findall(r"```hy\n([^`]*)```\s*!\[.*?\]\((.*?)\)", text):
        if wanted(picture):
            grown(code).save(DOCS / picture, size=size)


def blades() -> None:
    """Each picture in a table of blades is drawn from the keywords that follow it."""
    text = (DOCS / "organs.md").read_text(encoding="utf-8")
    for picture, keywords in re.findall(r"\| !\[.*?\]\((.*?)\) `(.*?)`", text):
        if wanted(picture):
            tilt, azimuth, elevation = next(v for k, v in VIEWS.items() if re.search(k, keywords))
            plant = grown(f"""(l-system
                (add-blade "organ" {keywords})
                (set-background-color "#c9d3dc")
                (set-axiom (pitch({tilt}) obj("organ"))))""")
            plant.save(DOCS / picture, size=(180, 180), azimuth=azimuth, elevation=elevation)


def readme() -> None:
    if wanted("readme.jpg"):
        text = (DOCS.parent / "README.md").read_text(encoding="utf-8")
        (code,) = re.findall(r"```hy\n([^`]*)```", text)
        grown(code).save(PICTURES / "readme.jpg", size=(640, 640))


def window() -> None:
    """The tutorial's last tree, with only its wood, coloured by age and picked. Needs a display."""
    if not (wanted("window.jpg") and has_display()):
        return
    code = re.findall(r"```hy\n([^`]*)```", (DOCS / "tutorial.md").read_text(encoding="utf-8"))[-1]
    with tempfile.TemporaryDirectory() as folder:
        (script := Path(folder, "plant.hy")).write_text(code, encoding="utf-8")
        (follower := Follower(script, Knobs(), {"size": (700, 620)})).reload()
    board = follower.viewer.board
    board.controls.requests += [Key("w"), Key("c"), Key("c"), Click(*PICKED_LIMB)]
    follower.viewer.attend()
    board.window.screenshot()  # draws a finished frame
    read_pixels(board.window.plotter.render_window).save(PICTURES / "window.jpg", quality=90)
    board.close()


if __name__ == "__main__":
    (PICTURES / "organs").mkdir(parents=True, exist_ok=True)
    gallery()
    scripts("tutorial.md", (480, 480))
    scripts("sensing.md", (400, 400))
    scripts("organs.md", (480, 340))
    blades()
    readme()
    window()
