"""The explanatory note of a task: its title page and its chapters, to go with a sheet that has been composed."""

from __future__ import annotations

import re
from collections.abc import Sequence
from functools import partial

from tmm_plans._drawing.display import Page
from tmm_plans._drawing.document import Document, TitlePage
from tmm_plans._solution.scales import SheetScales
from tmm_plans._solution.wording import Wording
from tmm_plans._solution.working import Working
from tmm_plans._task.model import FORCE_VIEWS, TaskFile
from tmm_plans._topics.linkage.note.conclusion import write_conclusion
from tmm_plans._topics.linkage.note.constructions import write_constructions
from tmm_plans._topics.linkage.note.data import write_data
from tmm_plans._topics.linkage.note.diagrams import write_diagrams
from tmm_plans._topics.linkage.note.forces import write_forces
from tmm_plans._topics.linkage.note.kinematics import write_accelerations, write_velocities
from tmm_plans._topics.linkage.note.lever import write_lever
from tmm_plans._topics.linkage.note.manuscript import Manuscript
from tmm_plans._topics.linkage.note.positions import write_positions
from tmm_plans._topics.linkage.note.structure import write_structure
from tmm_plans._topics.registry import solution_of, topics_of

from .pictures import picture_of
from .printing import blocks_of


def note_document(task: TaskFile, sheet: Sequence[Page]) -> Document:
    """Forces and the lever are written of only if the sheet shows them. Everything rests on the kinematics."""
    work = Working.begun(task, SheetScales.of_pages(Wording.of(task), sheet), partial(picture_of, task))
    note = Manuscript(work)
    lever, forces = note.scales.shows("lever"), note.scales.shows(*FORCE_VIEWS)
    topics = topics_of(task)
    if task.mechanism:
        write_data(note)
    # The links get their lengths before anything is found from them.
    summaries = [solution_of(task, topic).work_out(work) for topic in topics if topic.name == "sizing"]
    chapters = [write_structure, write_positions, write_velocities, write_accelerations]
    chapters += [write_diagrams] * note.scales.shows("diagrams")
    for write in (
        chapters + [write_forces] * forces + [write_lever] * lever + [write_constructions] if task.mechanism else ()
    ):
        write(note)
    summaries += [solution_of(task, topic).work_out(work) for topic in topics if topic.name != "sizing"]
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
        blocks_of(work.record.parts, work.names),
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
