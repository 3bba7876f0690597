"""The explanatory note of a task: its title page and its chapters, to go with a sheet that has been composed."""

from __future__ import annotations

import re
from collections.abc import Sequence

from .._analysis.study import Study
from .._drawing.display import Page
from .._drawing.document import Document, TitlePage
from .._task.model import FORCE_VIEWS, TaskFile
from .._views.context import Context
from .conclusion import write_conclusion
from .data import write_data
from .forces import write_forces
from .kinematics import write_accelerations, write_velocities
from .lever import write_lever
from .manuscript import Manuscript
from .positions import write_positions
from .structure import write_structure


def note_document(task: TaskFile, sheet: Sequence[Page]) -> Document:
    """Forces and the lever are written of only if the sheet shows them. Everything rests on the kinematics."""
    note = Manuscript(Context.of(Study(task)), sheet)
    lever, forces = note.scales.shows("lever"), note.scales.shows(*FORCE_VIEWS)
    chapters = [write_data, write_structure, write_positions, write_velocities, write_accelerations]
    for write in chapters + [write_forces] * forces + [write_lever] * lever:
        write(note)
    write_conclusion(note, forces, lever)
    fields = {"title": task.title, "subject": note.plain("title.kind"), **task.sheet.title_block}
    return Document(
        fields["title"] or fields["subject"],
        task.language,
        _title_page(note, fields, note.names.say("subject.both" if forces else "subject.kinematics")),
        note.plain("contents"),
        "plain" if task.sheet.notation.frame == "iso" else "eskd",
        fields,
        note.finished(),
    )


def _title_page(note: Manuscript, fields: dict[str, str], subject: str) -> TitlePage:
    group, date = fields.get("group", ""), fields.get("date", "")
    lines = (note.plain("title.course"), subject, fields["title"], fields.get("designation", ""))
    roles = ["author", "checker", *filter(fields.get, ("standards_checker", "approver"))]
    people = [(note.plain(f"title.{role}"), fields.get(role, "")) for role in roles]
    if group:
        people[0] = (note.plain("title.author_of_group", group=group), people[0][1])
    year = re.search(r"\b\d{4}\b", date)
    return TitlePage(
        tuple(fields.get("school", "").splitlines()),
        note.plain("title.kind").upper(),
        tuple(filter(None, lines)),
        tuple(people),
        year[0] if year else date,
    )
