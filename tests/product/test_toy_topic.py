"""A whole topic in one file. With one line to register it, every command and reader takes it."""

import json
import math
import zipfile
from dataclasses import replace
from functools import cached_property
from pathlib import Path
from xml.etree import ElementTree

import pytest
from openpyxl import load_workbook
from pytest import approx

import tmm_plans
from tmm_plans._drawing.display import Part, Pen, Span, View, words
from tmm_plans._drawing.draft import Draft
from tmm_plans._drawing.entries import Entry, ScaleChoice
from tmm_plans._drawing.panel import Panel, PanelInk
from tmm_plans._solution.expression import derived, given, trig
from tmm_plans._solution.topic import Result, Section, Solution, Topic, ViewSpec
from tmm_plans._task.keys import TableSpec
from tmm_plans._task.topics import table_of
from tmm_plans._task.units import ANGLE, FORCE
from tmm_plans._topics.registry import TOPICS

WEIGHT, NORMAL, HOLDING = (Part("force", name) for name in "GNF")


class Slope(Solution):
    """A block on a smooth slope, held by a force along it."""

    @cached_property
    def forces(self):
        table = table_of(self.task, "slope", "weight", "angle")
        weight = given(Span("G"), table["weight"].positive(FORCE), "force")
        angle = given(Span("α"), table["angle"].number(ANGLE), "degree")
        normal = derived(Span("N"), weight * trig("cos", angle), "force")
        return weight, angle, normal, derived(Span("F"), weight * trig("sin", angle), "force")

    def results(self):
        _, _, normal, holding = self.forces
        return [Result.of(normal, "Normal reaction", "normal"), Result.of(holding, "Holding force", "holding")]

    def work_out(self, work):
        weight, _, normal, holding = self.forces
        work.chapter_called("The block on a slope")
        work.paragraph(words("Lay off the weight ", work.stated(weight), "."), "slope.weight")
        work.draw(words("the weight"), WEIGHT)
        for quantity, part, reason in ((normal, NORMAL, "Across the slope"), (holding, HOLDING, "Along the slope")):
            work.paragraph(words(f"{reason} the forces balance:"), f"slope.{quantity.id}")
            work.find(quantity)
            work.draw(words(reason.lower()), part)
        return words("The block is held by ", work.stated(holding), ".")

    def entries(self, setting):
        weight, angle, normal, _ = self.forces
        corners = [0j, -1j * weight.size, -1j * weight.size + normal.size * 1j * 1j ** (angle.size / 90), 0j]

        def figure(mu):
            draft = Draft()
            for part, tail, head in zip((WEIGHT, NORMAL, HOLDING), corners, corners[1:], strict=False):
                with draft.showing(part):
                    draft.line(tail / mu, head / mu, Pen.VECTOR)
            return PanelInk(draft)

        def scale_line(mu):
            return setting.names.scale("force", mu), setting.heights.caption

        heading = [(words("Triangle of forces"), setting.heights.heading)]
        panel = Panel(View("slope", ()), heading, scale_line, figure, weight.size * (0.5 + 1j), 10 + 10j)
        return [Entry(panel, ScaleChoice([10.0, 5.0, 2.0], 2.0), "slope", panel)]


SLOPE = Topic(
    name="slope",
    title="Slope",
    sheet=6,
    solution=lambda: Slope,
    views=(ViewSpec("slope", has_steps=True),),
    table=TableSpec({"": {"weight": FORCE, "angle": ANGLE}}),
)
TASK = '[given]\nG = 0.4\n[slope]\nweight = "1000 * G"\nangle = 30\n'


@pytest.fixture(autouse=True)
def registered():
    TOPICS.append(SLOPE)
    yield
    TOPICS.remove(SLOPE)


def labels(path):
    return [element.get("data-label") for element in ElementTree.parse(path).iter() if element.get("data-label")]


def test_it_gets_its_json_with_the_units_of_its_names(run):
    status, output, errors = run(["solve", "task.toml", "--json", "--set", "G=600 N"], TASK)
    assert (status, errors) == (0, "")
    assert json.loads(output)["slope"] == approx({"normal": 300 * math.sqrt(3), "holding": 300})
    assert tmm_plans.solve(tmm_plans.loads(TASK)).slope.holding == approx(200)


def test_it_gets_its_sheet_and_its_figure(run):
    assert run("sheet task.toml --sheet 6 -o sheet.svg", TASK)[0] == 0
    assert run("figure task.toml slope --scale 5 -o figure.svg", TASK)[0] == 0
    assert "Triangle of forces" in labels("sheet.svg")
    assert "μF = 5 N/mm" in labels("figure.svg")


def test_it_gets_its_slides_and_its_steps(run):
    assert run("figure task.toml slope --steps -o step.svg", TASK)[0] == 0
    first, _, last = sorted(Path().glob("step-*.svg"))
    assert "Triangle of forces. Step 1: the weight" in labels(first)
    assert {"F = G·sin α", "200 N"} <= set(labels(last))
    steps = tmm_plans.steps(tmm_plans.loads(TASK), "slope")
    assert [(step.id, tuple(step.finds)) for step in steps][1:] == [("slope.N", ("N",)), ("slope.F", ("F",))]


def test_it_gets_its_chapter(run):
    assert run("note task.toml -o note.docx", TASK)[0] == 0
    text = "".join(ElementTree.fromstring(zipfile.ZipFile("note.docx").read("word/document.xml")).itertext())
    assert all(part in text for part in ("The block on a slope", "400·sin30°", "The block is held by"))


class SlopeWithSection(Slope):
    def results(self):
        section = Section("Forces on the block", 0, worksheet="Block")
        return [replace(each, section=section, symbol=each.quantity.name[0]) for each in super().results()]

    def drawbacks(self):
        return [self.task.source.problem(self.path, "mechanics.straight_both", name="0", others=["1"])]


def test_its_sections_and_drawbacks_reach_the_summary_of_the_answer_key(run, monkeypatch):
    monkeypatch.setitem(vars(SLOPE), "solution", lambda: SlopeWithSection)
    Path("variants.csv").write_text('variant,"G, N"\n1,500\n', encoding="utf-8")
    assert run("batch task.toml variants.csv --format json --jobs 1 -o out", TASK)[0] == 0
    book = load_workbook("out/answers.xlsx")
    assert book.sheetnames == ["Answers", "Block"]
    bands, headings, row = book["Answers"].values
    first = bands.index("Forces on the block")
    assert headings[first : first + 2] == ("N, N", "F, N")
    assert row[first : first + 2] == approx((250 * math.sqrt(3), 250))
    assert "little to construct" in row[1]


def test_it_gets_its_exercise_its_answer_key_and_its_marking(run):
    assert run("figure task.toml slope --handout -o exercise.pdf", TASK)[0] == 0
    Path("variants.csv").write_text('variant,"G, N"\n1,500\n', encoding="utf-8")
    assert run("batch task.toml variants.csv --format json --jobs 1 -o out", TASK)[0] == 0
    assert json.loads(Path("out/variant-1.json").read_text(encoding="utf-8"))["slope"]["holding"] == approx(250)
    for holding, status in ((200, 0), (346, 1)):
        Path("answers.csv").write_text(f"plan,item,value\nslope,F,{holding}\n", encoding="utf-8")
        assert run("check task.toml answers.csv", TASK)[0] == status
