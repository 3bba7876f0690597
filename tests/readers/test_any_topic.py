"""A topic that the readers have never heard of gets its JSON, its sheet and its chapter."""

from dataclasses import replace

import pytest

from tmm_plans._drawing.display import Span, Text, View, plain, words
from tmm_plans._drawing.document import Heading, Paragraph
from tmm_plans._drawing.draft import Draft
from tmm_plans._drawing.entries import Entry, Scale
from tmm_plans._drawing.panel import Figure, Panel
from tmm_plans._readers.findings import whole_report
from tmm_plans._readers.note.document import note_document
from tmm_plans._readers.sheets import compose_sheets, sheets_of
from tmm_plans._solution.expression import derived, given, whole
from tmm_plans._solution.topic import Result, Solution, Topic, ViewSpec
from tmm_plans._task.templates import template_path
from tmm_plans._topics.reading import parse_task, read_task
from tmm_plans._topics.registry import TOPICS
from tmm_plans._words.problems import TaskError, problems_of

GEARS = "[gears]\nteeth = [14, 28]\nmodule = 5\n"


class Belt(Solution):
    gap = 12  # between the two letters of its view
    diameter = derived(Span("d"), whole(2) * given(Span("r"), 0.25, "length"), "length")

    def results(self):
        return [Result.of(self.diameter, "Diameter", "diameter")]

    def work_out(self, work):
        work.chapter_called("The belt")
        work.find(self.diameter)
        return words("The belt holds.")

    def entries(self, setting):
        def figure(mu):
            draft = Draft([Text(words("A"), 0j, 5), Text(words("B"), self.gap + 0j, 5)])
            draft.line(-5j, 40 - 25j)
            return Figure(draft)

        return [Entry(Panel(View("belt", ()), (), None, figure, 40 + 30j, 0j), Scale([1.0], 1.0), "belt", "belt")]


@pytest.fixture
def register():
    before = list(TOPICS)

    def add(sheet, solution=Belt, **changes):
        topic = Topic("belt", "Belt drive", sheet, lambda: solution, (ViewSpec("belt"),), given=lambda task: True)
        TOPICS.append(replace(topic, **changes))

    yield add
    TOPICS[:] = before


def slider_crank():
    task = read_task("slider-crank", language="en")
    return replace(task, sheet=replace(task.sheet, views=("mechanism",)))


def lettering(page):
    return " ".join(plain(item.words) for item in page.views[-1].items if isinstance(item, Text))


def chapters(document):
    return [block.text for block in document.blocks if isinstance(block, Heading) and block.level == 1]


@pytest.mark.parametrize("sheet", [1, 3, 7])
def test_it_is_solved_drawn_and_written_of_on_any_sheet(register, sheet):
    register(sheet)
    task = slider_crank()
    report = whole_report(task)
    assert report.data["belt"] == {"diameter": 0.5}
    assert report.text().endswith("Belt drive\n  Diameter: 0.5 m")
    assert sheets_of(task) == sorted({1, sheet})
    pages = compose_sheets(task, "all").pages
    assert "belt" in [view.kind for view in pages[-1].views]
    assert "mechanism" in [view.kind for view in pages[0].views]
    assert ("Belt drive" in lettering(pages[-1])) == (sheet == 7)
    note = note_document(task, pages)
    assert chapters(note)[-2:] == ["The belt", "Conclusion"]
    assert note.blocks[-1] == Paragraph(words("The belt holds."))


def test_a_preliminary_chapter_follows_the_statement_of_the_task(register):
    register(7, preliminary=True)
    assert chapters(note_document(slider_crank(), ())).index("The belt") == 1


def test_a_task_that_lacks_it_is_told_which_table_to_add(register):
    register(7, given=None)
    with pytest.raises(TaskError, match=r"no \[belt\] table"):
        compose_sheets(parse_task(GEARS, "task", None, "en"), 7)


def test_a_crowded_view_of_its_sheet_is_not_sent_to_the_nudges_of_the_linkage(register):
    register(7, type("Crowded", (Belt,), {"gap": 1}))
    (warning,) = compose_sheets(slider_crank(), 7).warnings
    assert (warning.key, warning.values["labels"]) == ("sheet.cramped", ['"A"', '"B"'])


@pytest.mark.parametrize(
    "ask", [whole_report, lambda task: compose_sheets(task, "all"), lambda t: note_document(t, ())]
)
def test_the_faults_of_several_topics_are_told_together(ask):
    with pytest.raises(TaskError) as raised:
        ask(parse_task(GEARS.replace("= 5", "= -5") + '[cam]\nfollower = "none"\n', "task", None, "en"))
    assert {problem.path[0] for problem in problems_of(raised.value)} == {"gears", "cam"}


def test_a_fault_of_the_linkage_is_not_told_again_by_the_topics_that_rest_on_it():
    text = template_path("four-bar").read_text(encoding="utf-8") + "\n[flywheel]\ndelta = 0.05\n"
    with pytest.raises(TaskError) as raised:
        whole_report(parse_task(text, "task", {"AB": "250"}, "en"))
    assert [problem.key for problem in problems_of(raised.value)] == ["mechanics.cannot_turn_with"]
