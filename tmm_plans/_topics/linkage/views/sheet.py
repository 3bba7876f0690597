"""Sheet 1 of the course project: on one page if it fits, else kinematics and forces on pages of their own."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace

from tmm_plans._drawing.display import Page, Text, View, plain
from tmm_plans._drawing.entries import Entry
from tmm_plans._drawing.faults import faults
from tmm_plans._drawing.frames import Frame, frame, paper_size
from tmm_plans._drawing.layout import Orders, Pages, TooLargeError, on_many_pages, on_one_page
from tmm_plans._readers.missing_letters import letter_warnings
from tmm_plans._record import record
from tmm_plans._task.model import FORCE_VIEWS, KINEMATIC_VIEWS, TaskFile
from tmm_plans._words.catalogue import Phrase, say
from tmm_plans._words.problems import Problem, TaskError

from ..analysis.constraints import constraint_warnings
from ..analysis.doubts import task_warnings
from ..analysis.study import Study
from .contents import FORCES, KINEMATICS, Contents, chosen
from .context import Context

# Before they take another page: how many times smaller than wanted views may be on average, and how crowded any may
# be. The course expects the usual assignment, with up to two groups, on one sheet A1, so that is pressed harder,
# as are the kinematics or the forces by themselves.
_CRAMPED, _USUAL = (1.55, 2.5), (2.3, 9.9)


@record
class Composed:
    pages: tuple[Page, ...]
    warnings: tuple[Problem, ...]


@record
class Leaf:
    """A page before it has its frame, since its number may depend on other sheets."""

    subject: str  # a key of the catalogue's sheet.subject
    views: Sequence[View]
    skipped: int = 0  # how many sheets of the project come before it and are not drawn


def compose(task: TaskFile) -> Composed:
    """As if the project had no other sheet."""
    leaves, warnings = linkage_leaves(task)
    return framed(task, leaves, [*task_warnings(task), *warnings], 1, len(leaves))


def linkage_entries(study: Study) -> list[Entry]:
    return Contents(Context.of(study), study.task.sheet).entries()


def linkage_leaves(task: TaskFile) -> tuple[list[Leaf], list[Problem]]:
    study = Study(task)
    for index in study.flat:
        if index in study.analysed or study.linkage.undrawable(study.timing.coordinates)[index]:
            raise TaskError(study.dead_point(index, "mechanics.flat_analysed"), task.language)
    entries = linkage_entries(study)
    if not entries:
        raise task.source.error(("sheet", "views"), "sheet.nothing_to_draw")
    with within_paper(task) as border:
        spread = _spread(study, entries, border)
    zones = ({FORCES if view.kind in FORCE_VIEWS else KINEMATICS for view in views} for views in spread)
    subjects = ("both" if len(kinds) > 1 else kinds.pop() for kinds in zones)
    warnings = [*constraint_warnings(study), *_idle_loads(study)]
    return list(map(Leaf, subjects, spread)), [*warnings, *_idle_nudges(task, spread)]


def _idle_loads(study: Study) -> list[Problem]:
    """A `while` that names the wrong stroke would otherwise give a sheet with no load, and no sign of it."""
    if not study.strokes or not set(FORCE_VIEWS).intersection(study.task.sheet.views):
        return []
    acting = [index for index in range(len(study.timing.names)) if any(size[index] for size in study.loads.values())]
    if not acting or set(acting).intersection(study.analysed):
        return []
    analysed, loaded = ([study.timing.names[index] for index in each] for each in (study.analysed, acting[:30]))
    return [study.task.source.problem(("cycle", "analyse"), "sheet.no_load", name=analysed, names=loaded)]


@contextmanager
def within_paper(task: TaskFile) -> Iterator[Frame]:
    """Gives a frame to lay views out in, and reports one that is too large for it."""
    try:
        yield _frame(task, "both", 1, 1)
    except TooLargeError as error:
        raise _too_large(task, error.entry) from None


def _too_large(task: TaskFile, entry: Entry) -> TaskError:
    """The error points at what the task has fixed of this view, if it has fixed anything."""
    view, sheet = entry.panel.view, task.sheet
    values = {"view": _view_words(view), "paper": sheet.paper}
    for number, pin in enumerate(sheet.pins):
        if chosen(pin.which, view) or (pin.scale and pin.which.view == view.kind == "velocity"):
            return task.source.error(("sheet", "pin", number), "sheet.pinned_too_large", **values)
    if sheet.scales and entry.scale.fixed and view.kind in (*KINEMATIC_VIEWS, *FORCE_VIEWS, "velocities"):
        return task.source.error(("scales",), "sheet.scaled_too_large", **values)
    return task.source.error(("sheet", "paper"), "sheet.too_large", **values)


def framed(task: TaskFile, leaves: Sequence[Leaf], earlier: Sequence[Problem], first: int, count: int) -> Composed:
    pages, warnings = [], list(earlier)
    for number, leaf in enumerate(leaves, first):
        border = _frame(task, leaf.subject, number + leaf.skipped, count)
        pages.append(Page(*paper_size(task.sheet.paper), (*leaf.views, border.view), task.title))
        for fault in faults(leaf.views, border):
            # Pins, nudges and the choice of views are remedies on the linkage's sheet alone.
            key = f"sheet.{fault.kind}" if leaf.subject in (KINEMATICS, FORCES, "both") else "sheet.cramped"
            if fault.kind == "overlap" and not task.sheet.pins:
                key = "sheet.cramped"
            view = _view_words(fault.view)
            warnings.append(task.source.problem(("sheet",), key, view=view, labels=fault.quoted or "—"))
    return Composed(tuple(pages), (*warnings, *letter_warnings(task, pages)))


def _spread(study: Study, entries: Sequence[Entry], border: Frame) -> list[list[View]]:
    task = study.task
    structure = study.linkage.structure
    usual = task.sheet.paper == "A1" and len(structure.groups) * len(study.analysed) <= 2 and structure.rank <= 2
    zones = [zone for name in (KINEMATICS, FORCES) if (zone := [entry for entry in entries if entry.zone == name])]
    together = len(zones) > 1 and not task.sheet.forces_apart
    if together and (pages := on_one_page(_orders(entries), border, *(_USUAL if usual else _CRAMPED))):
        return pages
    spreads = (
        _from_one_pole(study, zone, border)
        or on_one_page(_orders(zone), border, *_USUAL)
        or on_many_pages(zone, border)
        for zone in zones
    )
    return [page for pages in spreads for page in pages]


def _from_one_pole(study: Study, zone: Sequence[Entry], border: Frame) -> Pages | None:
    """On small paper, many separate velocity plans would be too small to measure, or take another page."""
    sheet = study.task.sheet
    free = sheet.common_pole is None and not sheet.pins and not sheet.nudges
    if not free or sheet.paper not in ("A3", "A4") or sum(bool(entry.banner) for entry in zone) < 5:
        return None
    contents = Contents(Context.of(study), replace(sheet, common_pole=True))
    entries = [entry for entry in contents.entries() if entry.zone == KINEMATICS]
    return on_one_page(_orders(entries), border, _USUAL[0], 1.2)


def _orders(entries: Sequence[Entry]) -> list[Orders]:
    """The table follows the kinematics or stands over the title block. If that wastes paper, it may come before the
    plans, and the velocity plans may flow round the mechanism."""
    tables = [entry for entry in entries if entry.panel.view.kind == "table"]
    others = [entry for entry in entries if entry not in tables]
    kinds = [entry.panel.view.kind for entry in others]
    tidy = [entries]
    if tables and others and others[-1].zone == FORCES:
        tidy.append([*others, *(replace(entry, zone=FORCES) for entry in tables)])
    places = [kinds.index(kind) for kind in ("acceleration", "velocity") if tables and kind in kinds]
    loose = [*tidy, *([*others[:place], *tables, *others[place:]] for place in places)]
    if not places and not any(entry.banner for entry in entries):
        return [tidy]
    return [tidy, [[replace(entry, flows=True) for entry in order] for order in loose]]


def _frame(task: TaskFile, subject: str, number: int, count: int) -> Frame:
    fields = {"subject": say(task.language, f"sheet.subject.{subject}"), **task.title_block}
    return frame(task.sheet.paper, task.sheet.notation.frame, task.language, fields, number, count)


def _view_words(view: View) -> str:
    """As the task's [[sheet.pin]] and [[sheet.nudge]] name it."""
    parts = [f'view = "{view.kind}"']
    parts += [f'position = "{view.position}"'] if view.position and view.kind == "velocity" else []
    parts += [f"links = [{', '.join(view.links)}]"] if view.links else []
    return ", ".join(parts)


def _idle_nudges(task: TaskFile, pages: Sequence[Sequence[View]]) -> list[Problem]:
    problems = []
    for number, nudge in enumerate(task.sheet.nudges):
        views = [view for views in pages for view in views if chosen(nudge.which, view)]
        labels = [plain(item.words) for view in views for item in view.items if isinstance(item, Text)]
        if nudge.label not in labels:
            short = [f'"{label}"' for label in dict.fromkeys(labels) if len(label) < 14] or Phrase("mechanics.none")
            problems.append(
                task.source.problem(("sheet", "nudge", number), "sheet.no_such_label", label=nudge.label, labels=short)
            )
    return problems
