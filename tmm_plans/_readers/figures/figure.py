"""A figure as it was asked for, in each of the formats that it can be written in."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path

from tmm_plans._drawing.deck import Deck, Film, Slide
from tmm_plans._drawing.display import Page
from tmm_plans._drawing.faults import lettering_faults
from tmm_plans._export.files import SUFFIXES, Options, check_dpi, check_suffix, render
from tmm_plans._task.model import FixedScale, TaskFile
from tmm_plans._topics.registry import topic_showing
from tmm_plans._words.problems import Problem

from ..findings import warnings_of
from ..missing_letters import letter_warnings
from .look import Look, Style
from .request import FURTHER, Request, check_options, study_asked, view_asked

SHOWN = (".pptx", ".html", ".gif")  # formats for a screen

# The plans that move beside the mechanism in the film of each view.
_BOTH = ("velocity", "acceleration")
_FILMED = {"velocity": _BOTH[:1], "velocities": _BOTH[:1], "lever": _BOTH[:1], "acceleration": _BOTH[1:]}
_STILL = ("structure", "table", "turned", *FURTHER)
_STEP_SECONDS = 4.0  # in a GIF
_DPI = {"figure": 300, "step": 150, "film": 80}


class Figure:
    """Each style is drawn when it is first needed."""

    def __init__(self, task: TaskFile, request: Request) -> None:
        self.request = replace(request, view=view_asked(task, request.view))
        check_options(task, self.request)
        if request.scale == "crank":
            at_crank = dict.fromkeys(("velocity", "acceleration"), FixedScale(crank=True))
            task = replace(task, sheet=replace(task.sheet, scales={**task.sheet.scales, **at_crank}))
        self.task, self._topic = task, topic_showing(self.request.view)
        self._study = None if self._topic else study_asked(task, self.request)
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
        views = {
            (view.kind, view.links): view for slides in self._slides.values() for s in slides for view in s.page.views
        }
        faults = [fault for view in views.values() for fault in lettering_faults(view)]
        crowded = (self.task.source.problem((), "figure.crowded", view=f.view.kind, labels=f.quoted) for f in faults)
        pages = [*(slide.page for slides in self._slides.values() for slide in slides), *self._filmed]
        return list(warnings_of(self.task, filter(None, [self._topic]), *crowded, *letter_warnings(self.task, pages)))

    @property
    def _moves(self) -> bool:
        return not (self._topic or self.request.view in _STILL or self.request.handout)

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
        from tmm_plans._topics.linkage.film.film import film

        assert self._study
        made = film(self._study, _FILMED.get(self.request.view, _BOTH), self._look(suffix))
        self._filmed += made.pages
        return made

    def _drawn(self, look: Look) -> list[Slide]:
        if look not in self._slides:
            self._slides[look] = self._draw(look)
        return self._slides[look]

    def _draw(self, look: Look) -> list[Slide]:
        request = self.request
        mu = None if isinstance(request.scale, str) else request.scale
        if self._topic:
            from .topics import topic_page, topic_slides

            asked = self.task, self._topic, request.view, look
            return topic_slides(*asked) if request.steps else [Slide(topic_page(*asked, mu))]
        assert self._study
        if request.view in FURTHER:
            from tmm_plans._topics.linkage.slides.constructions import construction_page, construction_slides

            drawn = self._study, request, look
            return construction_slides(*drawn) if request.steps else [Slide(construction_page(*drawn))]
        if request.steps:
            from .steps import step_slides

            return step_slides(self._study, request.view, look, request.links)
        if request.handout:
            from tmm_plans._topics.linkage.handout.pages import handout_pages

            return list(map(Slide, handout_pages(self._study, request.view, look)))
        from tmm_plans._topics.linkage.slides.subjects import crank_factor

        from .single import figure_pages

        if request.scale == "crank" and look.size:  # a size would otherwise choose the scale
            mu = crank_factor(self._study, request.view)
        return list(map(Slide, figure_pages(self._study, request.view, look, request.links, mu)))
