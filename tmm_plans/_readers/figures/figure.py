"""A figure as it was asked for, in each of the formats that it can be written in."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path

from tmm_plans._drawing.deck import Deck, Film, Slide
from tmm_plans._drawing.display import Page
from tmm_plans._drawing.faults import lettering_faults
from tmm_plans._export.files import SUFFIXES, Options, check_dpi, check_suffix, render
from tmm_plans._solution.look import Look, Style
from tmm_plans._task.model import TaskFile
from tmm_plans._words.problems import Problem

from ..findings import warnings_of
from ..missing_letters import letter_warnings
from .pages import figure_pages
from .request import Request, subject_asked, view_asked

SHOWN = (".pptx", ".html", ".gif")  # formats for a screen

_STEP_SECONDS = 4.0  # in a GIF
_DPI = {"figure": 300, "step": 150, "film": 80}


class Rendering:
    """A request with the pages that answer it. Each style is drawn when it is first needed."""

    def __init__(self, task: TaskFile, request: Request) -> None:
        view = view_asked(task, request.view)
        self.task = task
        self.request = replace(request, view=view.name)
        self._subject = subject_asked(task, request)
        self._moves = view.moves and not request.handout
        self._slides: dict[Look, list[Slide]] = {}
        self._filmed: list[Page] = []

    def slides(self) -> list[Slide]:
        return self._drawn(self._look(""))

    def pages(self, suffix: str = "") -> list[Page]:
        return [slide.page for slide in self._drawn(self._look(suffix))]

    def html(self) -> str:
        from tmm_plans._export.html import html_text

        return html_text(replace(self._deck(".html"), film=self._film(".html") if self._moves else None))

    def files(self, path: Path, strokes: bool = False, dpi: int | None = None) -> dict[Path, bytes]:
        """The steps of a construction are numbered from name-01, in a format that holds one page."""
        language, steps = self.task.language, self.request.steps
        suffix = check_suffix(path, language, (*SUFFIXES, *SHOWN))
        options = Options(
            strokes=strokes, dpi=_DPI["step" if steps else "figure"] if dpi is None else dpi, language=language
        )
        if suffix == ".html":
            return {path: self.html().encode("utf-8")}
        if suffix == ".pptx":
            from tmm_plans._export.pptx.package import pptx_bytes

            return {path: pptx_bytes(self._deck(suffix))}
        if suffix == ".gif":
            return {path: self._gif(path, replace(options, dpi=_DPI["film"]) if dpi is None else options)}
        if not steps or suffix == ".pdf":
            return render(self.pages(), path, options)
        digits = max(2, len(str(len(self.pages()))))
        named = (
            (page, path.with_stem(f"{path.stem}-{number:0{digits}}")) for number, page in enumerate(self.pages(), 1)
        )
        return {name: render([page], name, options)[name] for page, name in named}

    @property
    def warnings(self) -> list[Problem]:
        """Of the task, and of what has been drawn so far. Of a construction, its last step has all the labels."""
        pages = [slide.page for slides in self._slides.values() for slide in slides]
        views = {(view.kind, view.links): view for page in pages for view in page.views}
        crowded = [
            self.task.source.problem((), "figure.crowded", view=fault.view.kind, labels=fault.quoted)
            for view in views.values()
            for fault in lettering_faults(view)
        ]
        letters = letter_warnings(self.task, [*pages, *self._filmed])
        return list(warnings_of(self.task, (), *self._subject.warnings(), *crowded, *letters))

    def _gif(self, path: Path, options: Options) -> bytes:
        from tmm_plans._export.gif import gif_bytes

        if self.request.steps:
            pages = tuple(self.pages(".gif"))
            film = Film(pages, _STEP_SECONDS * len(pages))
        elif not self._moves:
            raise self.task.source.error((), "figure.still")
        else:
            film = self._film(".gif")
        check_dpi(film.pages, path, options, together=True)
        return gif_bytes(film, options.dpi)

    def _look(self, suffix: str) -> Look:
        request = self.request
        shown = request.style == "slides" or (request.style is None and (request.steps or suffix in SHOWN))
        style: Style = "slides" if shown else "print"
        return Look(style, complex(*request.size) if request.size else None, request.lettering)

    def _deck(self, suffix: str) -> Deck:
        return Deck(self.task.title, self.task.language, tuple(self._drawn(self._look(suffix))))

    def _film(self, suffix: str) -> Film:
        made = self._subject.film(self._look(suffix))
        self._filmed += made.pages
        return made

    def _drawn(self, look: Look) -> list[Slide]:
        if look not in self._slides:
            self._slides[look] = self._draw(look)
        return self._slides[look]

    def _draw(self, look: Look) -> list[Slide]:
        if self.request.steps:
            from .slides import step_slides

            return step_slides(self._subject, look)
        if self.request.handout:
            from .handout import formula_handout

            return [Slide(page) for page in self._subject.handout(look) or formula_handout(self._subject, look)]
        return [Slide(page) for page in figure_pages(self._subject, look)]
