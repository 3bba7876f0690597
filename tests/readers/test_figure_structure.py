"""The structural scheme, read back from its SVG and held against the task file and the exact positions."""

import json
import re
import tomllib
from functools import cache
from pathlib import Path
from xml.etree import ElementTree

import pytest
from pytest import approx
from svg_sheet import View, tag
from task_samples import read

from tmm_plans._drawing.display import Page, plain
from tmm_plans._export.svg import svg_text
from tmm_plans._task.templates import template_names, template_path
from tmm_plans._topics.linkage.analysis.study import Study
from tmm_plans._topics.linkage.views.context import Context
from tmm_plans._topics.linkage.views.structure import structure_lines, structure_panels

CASES = Path(__file__).parents[1] / "cases"
MU = 0.004


def text_of(name):
    return (template_path(name) if name in template_names() else CASES / f"{name}.toml").read_text(encoding="utf-8")


def lines_of(text, language="en"):
    return [plain(line) for line in structure_lines(Context.of(Study(read(text, language=language))))]


@cache
def parts(name, language="en", index=0):
    """Each part as a view, with the element that it was read from."""
    panels = structure_panels(Context.of(Study(read(text_of(name), language=language))), index)
    page = Page(999, 999, tuple(view for panel in panels for view in panel.draw(MU).at(999j)))
    groups = [group for group in ElementTree.fromstring(svg_text(page).encode()) if tag(group) == "g"]
    return [(View(group, 999), group) for group in groups]


def kind_on(view):
    return next(found.groups() for text in view.texts if (found := re.search(r"kind (\d) \((\w+)\)", text)))


def dashed(group):
    return [element for element in group if element.get("stroke-dasharray")]


LOWER_PAIRS = [name for name in template_names() if not re.search("^(profiles|wheels) =", text_of(name), re.MULTILINE)]


@pytest.mark.parametrize("name", [*LOWER_PAIRS, "random-20", "random-21", "random-23", "ae-185-lone-slider"])
def test_every_link_is_drawn_once_and_after_those_that_carry_it(name):
    file, views = tomllib.loads(text_of(name)), [view for view, _ in parts(name)]
    drivers = [str(each["link"]) for each in (file["driver"] if isinstance(file["driver"], list) else [file["driver"]])]
    assert drivers[0] in views[0].links
    assert sorted(link for view in views for link in view.links) == sorted(set(file["links"]) - {"0"})
    placed = ["0"]
    for view in views:
        assert (view.kind, view.scale) == ("structure", None)
        assert set(view.links) <= set(view.texts)
        # Counted from the file: a group has no mobility, with itself and what is there already, and a driver one.
        known, hinges = {point for link in placed for point in file["links"][link].get("points", {})}, []
        for link in view.links:
            hinges += known & set(file["links"][link]["points"])
            known |= set(file["links"][link]["points"])
        placed += view.links
        guides = {link: str(file["links"][link].get("slides", {}).get("on")) for link in placed}
        slides = [link for link, on in guides.items() if on in placed and {link, on} & set(view.links)]
        assert len(hinges) + len(slides) == (3 * len(view.links) - len(set(drivers) & set(view.links))) / 2
        rings = [line for line in view.lines if line.pen == 0.5 and abs(line.points[0] - line.points[-1]) < 1e-6]
        assert len(rings) == len(hinges)
        if len(view.links) == 2:
            assert kind_on(view)[1].count("R") == len(hinges)
            assert "W = 3·2 − 2·3 = 0" in view.texts


@pytest.mark.parametrize(("name", "index"), [("course-shaper", 2), ("course-engine", 1), ("uk-18-drag-link-feeder", 5)])
def test_parts_keep_their_size_and_their_slope(name, index):
    exact = json.loads((CASES / f"{name}.exact.json").read_text())["positions"][index]
    for view, _ in parts(name, index=index):
        assert view.position == exact["name"]
        shifts = [at - complex(*exact["points"][point]["r"]) / MU for point, at in view.points.items()]
        assert shifts == approx([shifts[0]] * len(shifts), abs=0.02)


@pytest.mark.parametrize(
    ("name", "kinds", "outer_slides"),
    [
        ("four-bar", [("1", "RRR")], [0]),
        ("slider-crank", [("2", "RRP")], [1]),
        ("shaper", [("3", "RPR"), ("5", "RPP")], [0, 1]),
        ("tangent-shaper", [("3", "RPR"), ("4", "PRP")], [0, 2]),
    ],
)
def test_kinds_are_the_textbooks_and_outer_guides_are_dashed(name, kinds, outer_slides):
    assert [kind_on(view) for view, _ in parts(name)[1:]] == kinds
    assert [len(dashed(group)) for _, group in parts(name)[1:]] == [2 * count for count in outer_slides]


@pytest.mark.parametrize(
    ("language", "note"),
    [("ru", "II класс, 2-й порядок, 2-й вид (ВВП)"), ("uk", "II клас, 2-й порядок, 2-й вид (ООП)")],
)
def test_kinds_have_the_letters_of_the_language(language, note):
    assert note in parts("slider-crank", language)[1][0].texts


@pytest.mark.parametrize(("name", "sense"), [("course-shaper", -1), ("course-engine", 1)])
def test_the_arrow_turns_as_the_crank_does(name, sense):
    view, _ = parts(name)[0]
    ((tip, way),) = view.arrowheads
    assert sense * (way / (tip - view.points["A"])).imag > 0
    assert {"0", "ω1"} <= set(view.texts)


@pytest.mark.parametrize(
    ("name", "lines"),
    [
        ("shaper", ["3·5 − 2·7 = 1", ": I(0, 1) → II(2, 3) → II(4, 5)", ": II"]),
        ("v-engine", ["3·5 − 2·7 = 1", ": II(2, 3) ← I(0, 1) → II(4, 5)", ": II"]),
        ("articulated-engine", ["3·5 − 2·7 = 1", ": I(0, 1) → II(2, 3) → II(4, 5)", ": II"]),
        ("ae-185-lone-slider", ["3·1 − 2·1 = 1", ": I(0, 1)", ": I"]),
    ],
)
def test_formulas(name, lines):
    assert [line[-len(end) :] for line, end in zip(lines_of(text_of(name))[:-2], lines, strict=True)] == lines


def test_a_fork_further_on_takes_a_line_for_each_branch():
    rods = "".join(
        f"[links.{k}]\npoints = {{ C = 0, {end} = 900 }}\n"
        f"[links.{k + 1}]\npoints = {{ {end} = 0 }}\nslides = {{ on = 0, angle = {angle} }}\n"
        for k, end, angle in ((4, "D", 90), (6, "E", 45))
    )
    text = (
        'format = 1\nunit = "mm"\n[links.0]\npoints = { A = 0 }\n[links.1]\npoints = { A = 0, B = 100 }\n'
        "[links.2]\npoints = { B = 0, C = 400 }\n[links.3]\npoints = { C = 0 }\nslides = { on = 0 }\n"
        f"{rods}[driver]\nlink = 1\nrpm = 60\nangle = 40\n"
    )
    assert lines_of(text)[2:4] == ["I(0, 1) → II(2, 3) → II(4, 5)", "I(0, 1) → II(2, 3) → II(6, 7)"]


def test_a_higher_pair_is_counted_and_its_replacing_link_joins_the_follower():
    assert [view.links for view, _ in parts("eccentric-cam")] == [["1"], ["2", "4"]]
    assert {"Roller 3 has a local freedom", "Link 4 replaces the higher pair K"} < set(
        lines_of(text_of("eccentric-cam"))
    )
    assert "W = 3·1 − 2·1 − 1 = 0" in parts("planet-slider")[1][0].texts
