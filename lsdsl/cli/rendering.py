"""`lsdsl render`: one plant or several, into each of the outputs."""

from contextlib import nullcontext
from pathlib import Path
from typing import Any

import lsdsl
from lsdsl import output
from lsdsl.cli.options import Growth
from lsdsl.errors import LSystemError
from lsdsl.progress import progress
from lsdsl.scene.shot import Shot

SEED = "{seed}"


def render_all(
    file: Path,
    outputs: list[Path],
    seeds: list[int] | None,
    growth: Growth,
    picture: dict[str, Any],
) -> None:
    sheets = [path for path in outputs if seeds and SEED not in str(path)]
    singles = [path for path in outputs if path not in sheets]
    asked = Shot(**{name: value for name, value in picture.items() if value is not None})
    for path in outputs:
        output.check(_named(path, seeds[0] if seeds else growth.seed or 0), asked)
        if path in sheets and path.suffix.lower() not in output.PICTURES:
            hint = f"For one file a seed, put {SEED} in its name."
            raise LSystemError(f"a contact sheet is a picture, which {path} is not", hint=hint)

    if file.suffix.lower() == ".obj":
        from lsdsl.specimen import specimen

        system = specimen(file)
    else:
        system = lsdsl.load(file, growth.parameters)
    plants = []
    with progress("Growing", len(seeds)) if seeds else nullcontext(int) as report:
        for done, seed in enumerate(seeds or [growth.seed], 1):
            plant = system.grow(growth.steps, seed)
            for path in singles:
                plant.save(_named(path, plant._seed), **picture)
            plants += [plant] * bool(sheets)
            report(done)
    for path in sheets:
        from lsdsl.film.sheet import contact_sheet

        output.save_image(contact_sheet(plants, plants[0]._shot(**picture)), path)


def _named(path: Path, seed: int) -> Path:
    return Path(str(path).replace(SEED, str(seed)))
