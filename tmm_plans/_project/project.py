"""A task, and everything that can be made of it.

Each method imports what it needs when it is called, so that the numbers of a task do not wait for the code that draws.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Literal

from tmm_plans._task.model import TaskFile
from tmm_plans._topics.linkage import LINKAGE
from tmm_plans._topics.reading import parse_task, read_task
from tmm_plans._topics.registry import solution_of, topics_of
from tmm_plans._words.problems import Problem, TaskError, problems_of

from .products import Drawing, Note

if TYPE_CHECKING:
    from tmm_plans._drawing.entries import Entry
    from tmm_plans._geometry.vectors import Reals
    from tmm_plans._marking.answers import Answers
    from tmm_plans._marking.rules import Rules
    from tmm_plans._mechanism.model import Mechanism
    from tmm_plans._solution.steps import Step
    from tmm_plans._solution.topic import Report, Solution, Topic
    from tmm_plans._topics.linkage.analysis.study import Study

    from .checked import Checked
    from .figures import Rendering, Request

Given = Mapping[str, str | float]
SheetChoice = int | tuple[int, ...] | Literal["all"] | None


class Project:
    """It keeps the sheets that it has drawn, since the note and the chapters take their scales from them."""

    def __init__(self, task: TaskFile) -> None:
        self.task = task
        self.language = task.language
        self._drawn: dict[tuple[int, ...], Drawing] = {}

    # The task

    @staticmethod
    def read(name: str, given: Given | None = None, language: str | None = None) -> Project:
        """`name` is a path or a template's name, and `given` replaces values of the task's [given]."""
        return Project(read_task(name, given, language))

    @staticmethod
    def parse(text: str, file: str, given: Given | None = None, language: str | None = None) -> Project:
        """`file` is only named in messages."""
        return Project(parse_task(text, file, given, language))

    def analysing(self, positions: tuple[str, ...]) -> Project:
        """The project with these positions, if there are any, in place of those that its task analyses."""
        task = self.task
        if not (positions and task.mechanism and task.mechanism.cycle):
            return self
        mechanism = replace(task.mechanism, cycle=replace(task.mechanism.cycle, analyse=positions))
        source = replace(task.source, options={("cycle", "analyse"): "--analyse"})
        return Project(replace(task, mechanism=mechanism, source=source))

    def mechanism(self) -> Mechanism:
        """The task's linkage, for work that cannot do without one."""
        if self.task.mechanism is None:
            raise self.task.source.error((), "cli.no_linkage")
        return self.task.mechanism

    @property
    def topics(self) -> list[Topic]:
        return topics_of(self.task)

    @property
    def further_topics(self) -> list[Topic]:
        """The topics that the task has beside its linkage."""
        return [topic for topic in self.topics if topic is not LINKAGE]

    # Numbers

    def solution(self, topic: Topic) -> Solution:
        """A topic that the task lacks is an error."""
        if not topic.is_in(self.task):
            raise topic.missing_from(self.task)
        return solution_of(self.task, topic)

    def study(self) -> Study:
        """The linkage in the task's own positions. All the readers share this study, so it is not to be changed."""
        from tmm_plans._topics.linkage.analysis.study import study_of

        self.mechanism()
        return study_of(self.task)

    def new_study(self, angles: Sequence[float] | Reals | None = None) -> Study:
        """A study for the caller to keep: in the task's own positions, or at these angles of the driver."""
        from tmm_plans._topics.linkage.analysis.study import Study

        return Study(self.task, angles)

    def report(self, angles: Sequence[float] | None = None) -> Report:
        """The JSON and the text of `solve`, with its warnings."""
        from tmm_plans._readers.findings import whole_report

        return whole_report(self.task, angles)

    # Faults and warnings

    def faults(self) -> dict[Topic, tuple[Problem, ...]]:
        """The topics that cannot be worked out. Such a fault spoils its own sheet and no other."""
        faults = {}
        for topic in self.topics:
            try:
                self.solution(topic).results()
                self.solution(topic).warnings()
            except TaskError as error:
                faults[topic] = problems_of(error)
        return faults

    def doubts(self) -> tuple[Problem, ...]:
        """The warnings of the task itself, for which no topic is worked out."""
        from tmm_plans._readers.findings import task_warnings

        return task_warnings(self.task)

    def warnings(self) -> tuple[Problem, ...]:
        """The warnings of the task, and of each of its topics that can be worked out."""
        from tmm_plans._readers.findings import warnings_of

        faulty = self.faults()
        return warnings_of(self.task, [topic for topic in self.topics if topic not in faulty])

    # Sheets

    def sheet_numbers(self, which: SheetChoice = "all") -> list[int]:
        """None chooses the task's first sheet. A sheet that it has no table for is an error."""
        from tmm_plans._readers.sheets import sheets_chosen

        return sheets_chosen(self.task, which)

    def sheets(self, which: SheetChoice = None) -> Drawing:
        """The title blocks count all the project's sheets, whether or not all are drawn."""
        from tmm_plans._readers.sheets import compose_sheets

        numbers = tuple(self.sheet_numbers(which))
        if numbers not in self._drawn:
            composed = compose_sheets(self.task, which)
            self._drawn[numbers] = Drawing(composed.pages, composed.warnings, self.language)
        return self._drawn[numbers]

    def lone_sheet(self) -> Drawing:
        """The task's first sheet. If that is the linkage's, it is a handout whose title block counts no others."""
        from tmm_plans._readers.sheets import compose_sheets

        if not self.task.mechanism or len(self.sheet_numbers()) == 1:
            return self.sheets()
        composed = compose_sheets(self.task, alone=True)
        return Drawing(composed.pages, composed.warnings, self.language)

    def sheet_entries(self, number: int) -> list[Entry]:
        """The views of a sheet before they are laid out."""
        from tmm_plans._readers.sheets import sheet_entries

        return sheet_entries(self.task, number)

    # The note, figures and steps

    def note(self) -> Note:
        """The explanatory note, written to go with all the task's sheets."""
        from tmm_plans._drawing.document import Picture
        from tmm_plans._export.docx.package import docx_bytes
        from tmm_plans._readers.findings import warnings_of
        from tmm_plans._readers.missing_letters import letter_warnings
        from tmm_plans._readers.note.document import note_document

        pages = self.sheets("all").pages if self.sheet_numbers() else ()  # a topic may have a chapter, but no view
        document = note_document(self.task, pages)
        pictures = (block.page for block in document.blocks if isinstance(block, Picture))
        warnings = warnings_of(self.task, self.topics, *letter_warnings(self.task, pictures))
        return Note(docx_bytes(document), warnings, self.language)

    def figure(self, request: Request) -> Rendering:
        from .figures import Rendering

        return Rendering(self.task, request)

    def steps(self, request: Request) -> list[Step]:
        """The steps of a view's construction, as its slides show them."""
        from tmm_plans._readers.figures.steps import steps_of

        return list(steps_of(self.task, request))

    def chapter(self, topic: Topic) -> list[Step]:
        """The steps of a topic's chapter in the note, which measure on the topic's sheet."""
        from tmm_plans._solution.scales import SheetScales

        solution = self.solution(topic)
        pages = self.sheets(topic.sheet).pages if topic.sheet in self.sheet_numbers() else ()
        return solution.steps(SheetScales.of_pages(solution.names, pages))

    # Marking

    def check(self, answers: Path | Answers, rules: Rules) -> Checked:
        """Marks a student's file, or readings that were taken some other way."""
        from tmm_plans._answers.files import read_answers

        from .checked import check

        if isinstance(answers, Path):
            answers = read_answers(answers, self.task, self.further_topics)
        if answers.readings:
            self.mechanism()
        return check(self.task, answers, rules, self.doubts())

    def marked_up(self, checked: Checked) -> Drawing:
        """The student's plans with the right construction over them."""
        from .checked import marked_up

        return marked_up(self.task, checked)

    def blank(self, suffix: str, with_positions: bool) -> bytes:
        """The table of answers for a student to fill in."""
        from tmm_plans._answers.blank import blank_bytes

        return blank_bytes(self.study(), suffix, with_positions)
