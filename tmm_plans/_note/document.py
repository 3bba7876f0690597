"""The explanatory note of a task: its title page and its chapters, to go with a sheet that has been composed."""

from __future__ import annotations

import re
from collections.abc import Sequence

from .._drawing.display import Page
from .._drawing.document import Document, TitlePage
from .._task.model import FORCE_VIEWS, TaskFile
from .._task.topics import topics_of
from .conclusion import write_conclusion
from .constructions import write_constructions
from .data import write_data
from .diagrams import write_diagrams
from .forces import write_forces
from .kinematics import write_accelerations, write_velocities
from .lever import write_lever
from .manuscript import Manuscript
from .positions import write_positions
from .structure import write_structure


def note_document(task: TaskFile, sheet: Sequence[Page]) -> Document:
    """Forces and the lever are written of only if the sheet shows them. Everything rests on the kinematics."""
    note = Manuscript(task, sheet)
    lever, forces = note.scales.shows("lever"), note.scales.shows(*FORCE_VIEWS)
    topics = topics_of(task)
    if task.mechanism:
        write_data(note)
    # The links get their lengths before anything is found from them.
    summaries = [topic.module(__package__).write(note) for topic in topics if topic.name == "sizing"]
    chapters = [write_structure, write_positions, write_velocities, write_accelerations]
    chapters += [write_diagrams] * note.scales.shows("diagrams")
    for write in (
        chapters + [write_forces] * forces + [write_lever] * lever + [write_constructions] if task.mechanism else ()
    ):
        write(note)
    summaries += [topic.module(__package__).write(note) for topic in topics if topic.name != "sizing"]
    if task.mechanism:
        write_conclusion(note, forces, lever)
    else:
        note.chapter("conclusion.title", numbered=False)
    for summary in summaries:
        note.paragraph(summary)
    subject = (
        "project" if topics and task.mechanism else topics[0].sheet if topics else "both" if forces else "kinematics"
    )
    fields = {"subject": note.plain("title.kind"), **task.title_block}
    return Document(
        fields["title"] or fields["subject"],
        task.language,
        _title_page(note, fields, note.names.say(f"subject.{subject}")),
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
