"""The linkage as the subject of a figure: in the position that is asked for, with its film and its exercises."""

from __future__ import annotations

from dataclasses import replace

from tmm_plans._drawing.deck import Film
from tmm_plans._drawing.display import Page
from tmm_plans._drawing.paragraphs import Paragraph
from tmm_plans._mechanism.structure import by_number
from tmm_plans._solution.lesson import Lesson
from tmm_plans._solution.look import Look
from tmm_plans._solution.selection import Selection
from tmm_plans._solution.subject import Plate, Subject, at_scale
from tmm_plans._solution.topic import Solution
from tmm_plans._task.model import FURTHER_VIEWS, FixedScale
from tmm_plans._task.spelling import excerpt, position_in

from ..analysis.study import Study, study_of
from ..views.structure import structure_lines
from .entries import context_of, crank_factor, entries_of

# The plans that move beside the mechanism in the film of a view, if not both.
_FILMED = {
    "velocity": ("velocity",),
    "velocities": ("velocity",),
    "lever": ("velocity",),
    "acceleration": ("acceleration",),
}


def linkage_subject(solution: Solution, selection: Selection) -> Subject:
    if selection.view in FURTHER_VIEWS:
        return _FurtherView(solution, selection)
    return _SheetView(solution, selection)


class _LinkageSubject(Subject):
    def __init__(self, solution: Solution, selection: Selection) -> None:
        super().__init__(solution, selection)
        study = _study_for(solution, selection)
        self._check_links(study)
        self.study = study.at(self._position(study))

    @property
    def links(self) -> tuple[str, ...]:
        return tuple(self.study.mechanism.links)

    def warnings(self) -> tuple[()]:
        """Those of the solution are about the whole cycle, and a figure at another angle does not solve that."""
        return ()

    def _check_links(self, study: Study) -> None:
        """A further view checks its links when it is drawn, since each reads them in its own way."""

    def _position(self, study: Study) -> int:
        typed, names = self.selection.position, study.timing.names
        if typed is None:
            return study.analysed[0]
        if position_in(typed) not in names:
            raise self.task.source.error((), "figure.position", name=excerpt(typed), names=names)
        return names.index(position_in(typed))


class _SheetView(_LinkageSubject):
    """The mechanism, its structure, a plan, the table, the groups or the lever."""

    def _check_links(self, study: Study) -> None:
        links = self.selection.links
        if not links:
            return
        groups = [group.links for group in reversed(study.linkage.force_plans)]
        if by_number(set(links)) not in groups:
            known = "; ".join(",".join(group) for group in groups)
            raise self.task.source.error((), "figure.links", links=excerpt(",".join(links)), groups=known)

    def plates(self, look: Look, bare: bool = False) -> list[Plate]:
        """Groups and their force plans have a plate each."""
        view, links, mu = self.selection.view, self.selection.links, self.selection.mu
        if self.selection.at_crank and look.size:  # a size would otherwise choose the scale
            mu = crank_factor(self.study, view)
        context = context_of(self.study, look)
        entries = entries_of(context, view, look, look.box)
        if links:
            entries = [entry for entry in entries if set(links) == set(entry.panel.view.links)]
        entries = at_scale(self.task, entries, mu)
        for panel in (entry.panel for entry in entries):
            if bare and panel.view.kind not in ("detail", "structure"):
                panel.heading, panel.notes = (), ()
        if view in ("group", "force"):
            return [Plate([entry]) for entry in entries]
        if view == "structure" and not bare:
            formulas = [Paragraph(line, context.heights.caption, loose=True) for line in structure_lines(context)]
            return [Plate(entries, formulas)]
        return [Plate(entries)]

    def lesson(self, look: Look, box: complex) -> Lesson:
        from .lessons import lesson_on

        context = context_of(self.study, look, taught=True)
        return lesson_on(context, self.selection.view, self.selection.links, look, box)

    def film(self, look: Look) -> Film:
        from ..film.film import film

        return film(self.study, _FILMED.get(self.selection.view, ("velocity", "acceleration")), look)

    def handout(self, look: Look) -> list[Page]:
        from ..handout.pages import handout_pages

        return handout_pages(self.study, self.selection.view, look)


class _FurtherView(_LinkageSubject):
    """Instant centres, a traced curve, the diagrams or a hodograph."""

    def plates(self, look: Look, bare: bool = False) -> list[Plate]:
        from .further import further_plate

        return [further_plate(context_of(self.study, look), self.selection, look, bare)]

    def lesson(self, look: Look, box: complex) -> Lesson:
        from .further import further_lesson

        return further_lesson(context_of(self.study, look, taught=True), self.selection, box)


def _study_for(solution: Solution, selection: Selection) -> Study:
    """The solution's own study, unless another angle or the crank's scale is asked for."""
    if selection.angle is None and not selection.at_crank:
        return study_of(solution.task)
    task = solution.task
    if selection.at_crank:
        at_crank = dict.fromkeys(("velocity", "acceleration"), FixedScale(crank=True))
        task = replace(task, sheet=replace(task.sheet, scales={**task.sheet.scales, **at_crank}))
    return Study(task, None if selection.angle is None else [selection.angle])
