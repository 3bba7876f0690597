"""Rebuilds the gallery from the templates: a picture of each sheet, a few PDFs and figures, and the index page.

Run it as `python run.py gallery`. Nothing is written unless every sheet is drawn and the whole is small enough.
"""

from __future__ import annotations

import io
import multiprocessing
import re
import sys
from collections.abc import Mapping, Sequence
from concurrent.futures import ProcessPoolExecutor
from contextlib import redirect_stdout
from dataclasses import dataclass
from itertools import chain
from pathlib import Path
from tempfile import TemporaryDirectory

from PIL import Image

from tmm_plans._cli.main import main
from tmm_plans._export.files import Options, render, write_all
from tmm_plans._readers.sheets import compose_sheets
from tmm_plans._task.templates import template_names, template_path
from tmm_plans._topics.reading import read_task
from tmm_plans._topics.registry import topics_of
from tmm_plans._words.problems import TaskError

SHOWCASE = "shaper"  # comes first, and in every language
PROJECTS = ("shaper-project", "engine-project")
PRINTED = (SHOWCASE, *PROJECTS)  # these get a PDF too; one for each template would pass the limit
LANGUAGES = {"ru": "Russian", "en": "English", "uk": "Ukrainian"}
MOST_BYTES = 15_000_000
PREVIEW_PIXELS = 2100
PREVIEW_COLOURS = 16
INDEX = "README.md"
# Each file, and the rest of the command that makes it.
LECTURE = {
    "steps.gif": "figure shaper acceleration --steps --dpi 100",
    "steps.pdf": "figure shaper acceleration --steps",
    "motion.gif": "figure shaper mechanism",
    "structure.png": "figure knuckle-press structure --style slides --dpi 120",
    "exercise.pdf": "figure four-bar acceleration --handout",
    "note.docx": "note shaper-project",
}
INTRODUCTION = f"""# Gallery

## Figures and the note

A construction [step by step](../docs/figures.md). Click it for the PDF.

[![The acceleration plan of a shaper, step by step](steps.gif)](steps.pdf)

![A shaper beside its moving plans](motion.gif)

![A press taken apart into its Assur groups](structure.png)

See also [an exercise with its answer](exercise.pdf), and the shaper project's [explanatory note](note.docx).

## Sheets

Two whole projects, and a sheet of every other template, as the program draws them. Click a picture to enlarge it; those
of `shaper` and of the projects open a PDF, which is true to scale.
`python run.py new {SHOWCASE} -o task.toml` copies a template for editing; `python run.py gallery` rebuilds this folder.
"""


@dataclass(frozen=True)
class Exhibit:
    template: str
    language: str

    def file(self, suffix: str) -> str:
        return self.template + ("" if self.language == "ru" else f"-{self.language}") + suffix

    @property
    def is_project(self) -> bool:
        return self.template in PROJECTS

    @property
    def pictures(self) -> dict[int, str]:
        """By page. A project's first sheet is that of the template that it is made from."""
        return (
            {page: self.file(f"-{page + 1}.png") for page in (1, 2, 3)} if self.is_project else {0: self.file(".png")}
        )

    @property
    def full(self) -> str:
        return self.file(".pdf" if self.template in PRINTED else ".png")


def exhibits_of(templates: Sequence[str]) -> list[Exhibit]:
    ordered = sorted(templates, key=lambda name: (name != SHOWCASE, name not in PROJECTS, name))
    return [Exhibit(name, language) for name in ordered for language in (LANGUAGES if name == SHOWCASE else ["ru"])]


def draw(exhibit: Exhibit) -> dict[str, bytes]:
    task = read_task(template_path(exhibit.template), language=exhibit.language)
    sheet = compose_sheets(task, "all" if exhibit.is_project else max((t.sheet for t in topics_of(task)), default=1))
    for warning in sheet.warnings:
        print(warning.text("en"), file=sys.stderr)
    options = Options(dpi=150, language=exhibit.language)
    pngs = render([sheet.pages[page] for page in exhibit.pictures], Path("sheet.png"), options).values()
    pdf = render(sheet.pages, Path(exhibit.full), options) if exhibit.template in PRINTED else {}
    previews = dict(zip(exhibit.pictures.values(), map(preview, pngs), strict=True))
    return previews | {str(path): content for path, content in pdf.items()}


def run_command(name: str) -> dict[str, bytes]:
    with TemporaryDirectory() as folder, redirect_stdout(io.StringIO()):
        if main([*LECTURE[name].split(), "--lang", "ru", "-o", str(Path(folder, name))]):
            sys.exit(f"{name} could not be made.")
        return {name: Path(folder, name).read_bytes()}


def preview(png: bytes) -> bytes:
    """Scaled down from a larger picture, which keeps thin lines even, and reduced to a palette."""
    picture = Image.open(io.BytesIO(png)).convert("RGB")
    picture.thumbnail((PREVIEW_PIXELS, PREVIEW_PIXELS), Image.Resampling.HAMMING, reducing_gap=None)
    result = io.BytesIO()
    picture.quantize(PREVIEW_COLOURS, Image.Quantize.MAXCOVERAGE).save(result, "PNG", optimize=True)
    return result.getvalue()


def description(template: str) -> str:
    found = re.search(r"^# en: (.+)$", template_path(template).read_text(encoding="utf-8"), re.MULTILINE)
    if found is None:
        sys.exit(f"{template_path(template)}: the template has no description. Begin it with a line '# en: ...'.")
    return found[1].strip()


def index_page(exhibits: Sequence[Exhibit]) -> str:
    templates = list(dict.fromkeys(exhibit.template for exhibit in exhibits))
    parts = [INTRODUCTION, " · ".join(f"[{name}](#{name})" for name in templates) + "\n"]
    for name in templates:
        parts += [f"### {name}\n", f"{description(name).rstrip('.')}. [Task file](../templates/{name}.toml).\n"]
        parts += [
            f"[![{name}, in {LANGUAGES[exhibit.language]}]({picture})]({exhibit.full})\n"
            for exhibit in exhibits
            if exhibit.template == name
            for picture in exhibit.pictures.values()
        ]
    return "\n".join(parts)


def replace_gallery(folder: Path, files: Mapping[str, bytes]) -> None:
    """Also removes what the old index showed and the new one does not."""
    index = folder / INDEX
    shown = (
        re.findall(r"\(([\w-]+\.(?:png|pdf|gif|docx))\)", index.read_text(encoding="utf-8")) if index.exists() else []
    )
    write_all({folder / name: content for name, content in files.items()}, "en")
    for name in set(shown) - set(files):
        (folder / name).unlink(missing_ok=True)


def build(folder: Path, templates: Sequence[str]) -> None:
    exhibits = exhibits_of(templates)
    files = {INDEX: index_page(exhibits).encode("utf-8")}
    with ProcessPoolExecutor(mp_context=multiprocessing.get_context("spawn")) as pool:
        for drawn in chain(pool.map(run_command, LECTURE), pool.map(draw, exhibits)):
            print(*drawn, flush=True)
            files |= drawn
    size = sum(map(len, files.values()))
    if size > MOST_BYTES:
        sys.exit(f"The gallery would take {size / 1e6:.1f} MB, over its limit of {MOST_BYTES / 1e6:g} MB.")
    replace_gallery(folder, files)
    print(f"{len(exhibits)} sheets, {size / 1e6:.1f} MB, in {folder}")


if __name__ == "__main__":
    try:
        build(Path(__file__).resolve().parent, template_names())
    except TaskError as error:
        sys.exit(str(error))
