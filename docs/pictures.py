"""Redraws the gallery page and the pictures of the manual: python docs/pictures.py [NAME ...]"""

import re
import sys
import tempfile
from pathlib import Path

import lsdsl
from lsdsl.cli.examples import bundled_examples, summary

DOCS = Path(__file__).parent
PICTURES = DOCS / "pictures"
COLUMNS = 3


def wanted(name: str) -> bool:
    return not sys.argv[1:] or any(each in name for each in sys.argv[1:])


def gallery() -> None:
    cells = []
    for example in sorted(bundled_examples(), key=lambda path: path.suffix):
        picture = PICTURES / f"{example.name.replace('.', '-')}.jpg"
        if wanted(picture.name):
            lsdsl.load(example).grow().save(picture, size=(640, 640))
        link = f"[`{example.name}`](../examples/{example.name})"
        cells.append(f"![{example.stem}](pictures/{picture.name}) {link} {summary(example)}")
    rows = [" | ".join(cells[first : first + COLUMNS]) for first in range(0, len(cells), COLUMNS)]
    lines = [
        "# Gallery\n",
        "`lsdsl examples` lists these, and `lsdsl examples NAME` copies one out to start from.",
        "`python docs/pictures.py` redraws this page.\n",
        "|" + "   |" * COLUMNS,
        "|" + "---|" * COLUMNS,
        *(f"| {row} |" for row in rows),
    ]
    (DOCS / "gallery.md").write_text("\n".join(lines) + "\n", encoding="utf-8")


def tutorial() -> None:
    """Each script of the tutorial is drawn into the picture that follows it."""
    page = (DOCS / "tutorial.md").read_text(encoding="utf-8")
    with tempfile.TemporaryDirectory() as folder:
        script = Path(folder, "plant.hy")
        for code, picture in re.findall(r"```hy\n([^`]*)```\s*!\[.*?\]\((.*?)\)", page):
            if wanted(picture):
                script.write_text(code, encoding="utf-8")
                lsdsl.load(script).grow().save(DOCS / picture, size=(480, 480))


def film() -> None:
    if wanted("growth.gif"):
        cherry = lsdsl.load(DOCS.parent / "examples" / "cherry.hy").grow()
        cherry.save(PICTURES / "growth.gif", size=(400, 340))


if __name__ == "__main__":
    PICTURES.mkdir(exist_ok=True)
    gallery()
    tutorial()
    film()
