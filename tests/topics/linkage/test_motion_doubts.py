"""Warnings that come of the motion: a load on the wrong stroke, and a block that leaves its lever."""

import math
from pathlib import Path

import pytest
from load_samples import changed
from task_samples import SLIDER_CRANK, altered, line_of, read

from tmm_plans._readers.findings import task_warnings
from tmm_plans._task.templates import template_names, template_path
from tmm_plans._words.catalogue import LANGUAGES

CASES = sorted(Path(__file__).parents[2].glob("cases/*.toml"))
TEXTS = {name: template_path(name).read_text(encoding="utf-8") for name in template_names()}
SHAPER = TEXTS["shaper"]
REVERSED = changed(SHAPER, 'rpm = "-n"', 'rpm = "n"')
RETURN_FRICTION = '\n[[loads]]\nlink = 5\nforce = 200\nfriction = true\nwhile = "left"\n'


def doubts(text, given=None):
    found = task_warnings(read(text, given))
    assert all(len({problem.text(language) for language in LANGUAGES}) == len(LANGUAGES) for problem in found)
    return found


def keys(text, given=None):
    return [problem.key for problem in doubts(text, given)]


@pytest.mark.parametrize("name", TEXTS)
def test_no_template_is_doubted_either_way_round(name):
    assert keys(TEXTS[name]) == keys("mirror = true\n" + TEXTS[name]) == []


def test_of_the_cases_only_one_that_is_loaded_on_its_quick_stroke_is_doubted():
    found = {path.stem: keys(path.read_text(encoding="utf-8")) for path in CASES}
    assert {name: each for name, each in found.items() if each} == {"class3-hinged-triad": ["loads.quick"]}


def test_a_reversed_shaper_is_told_both_strokes_and_the_remedy():
    (warning,) = doubts(REVERSED)
    quick = 2 * math.degrees(math.acos(80 / 260))
    assert warning.place.line == line_of(REVERSED, 'while = "right"')
    assert f"{quick:.0f}° of the crank’s turn, against {360 - quick:.0f}°" in warning.cause("en")
    assert "mirror = true" in warning.remedy("en")


def test_a_shaper_both_mirrored_and_reversed_is_told_in_the_words_of_its_file():
    (warning,) = doubts("mirror = true\n" + REVERSED)
    assert 'while = "right"' in warning.cause("en") and "before mirroring" in warning.remedy("en")


@pytest.mark.parametrize("name", ["whitworth", "slotter", "slotted-lever", "slotted-lever-pump", "class3-six-bar"])
def test_any_quick_return_machine_is_doubted_when_reversed(name):
    assert keys(TEXTS[name], {"n": -read(TEXTS[name]).given["n"]}) == ["loads.quick"]


@pytest.mark.parametrize(
    "name", ["slider-crank", "crank-press", "compressor", "swinging-conveyor", "two-stroke-engine"]
)
def test_equal_strokes_or_loads_on_both_may_be_reversed(name):
    assert keys(TEXTS[name], {"n": -read(TEXTS[name]).given["n"]}) == []


def test_friction_on_the_return_neither_raises_nor_hides_the_warning():
    assert keys(SHAPER + RETURN_FRICTION) == []
    assert keys(REVERSED + RETURN_FRICTION) == ["loads.quick"]


def test_a_resistance_that_helps_is_doubted():
    assert keys(changed(SHAPER, "angle = 180", "angle = 0")) == ["loads.helps"]
    assert keys(changed(REVERSED, 'while = "right"', 'while = "left"')) == ["loads.helps"]
    assert keys(changed(SHAPER, 'while = "right"', 'while = "left"')) == ["loads.quick", "loads.helps"]
    assert keys(SLIDER_CRANK + 'while = "left"') == ["loads.helps"]


def test_a_pressure_on_a_piston_may_drive():
    assert keys(altered("force = 2800", 'pressure = "2 MPa"\nbore = 80', 'while = "left"')) == []


@pytest.mark.parametrize(
    "command",
    [
        "solve task.toml",
        "sheet task.toml -o x.svg",
        "figure task.toml velocity -o x.svg",
        "note task.toml -o x.docx",
        "check task.toml answers.csv",
        "batch task.toml variants.csv -o out",
    ],
)
def test_every_command_gives_the_warning_once(run, command):
    Path("answers.csv").write_text("plan,item,value\nvelocity,mu,0.01\nvelocity,pb,60.3\n", encoding="utf-8")
    Path("variants.csv").write_text("variant,AB\n1,90\n", encoding="utf-8")
    status, _, errors = run(command, REVERSED + '\n[sheet]\nviews = ["velocity"]\n')
    assert (status, errors.count("falls on the quicker stroke")) == (0, 1)


@pytest.mark.parametrize("length", [150, 200, 300, 339])
def test_a_short_lever_is_told_the_least_length(length):
    """The block is farthest from C when the crank points away from it: AC + AB."""
    (warning,) = doubts(SHAPER, {"CD": length})
    assert f"CD is only {length} mm" in warning.cause("en") and "CD at least 340 mm" in warning.remedy("en")


def test_the_least_length_does():
    assert keys(SHAPER, {"CD": 340}) == []


def test_a_lever_is_named_as_in_given_or_else_by_its_points():
    renamed = changed(SHAPER.replace("CD", "l3"), "l3 = 566", "l3 = 200")
    assert "l3 is only 200 mm" in doubts(renamed)[0].cause("en")
    assert "CD is only 200 mm" in doubts(changed(SHAPER, '"CD / 2", D = "CD"', "100, D = 200"))[0].cause("en")


def test_a_rod_that_leaves_its_rocking_block_is_doubted():
    given = read(TEXTS["swinging-block"]).given
    (warning,) = doubts(TEXTS["swinging-block"], {"BD": 250})
    assert f"BD at least {given['AB'] + given['AC']:g} mm" in warning.remedy("en")


def test_a_bare_levers_last_point_is_its_end_if_it_was_before_the_change():
    bare = changed(SHAPER, 'S3 = "CD / 2", D = "CD" }\nmass = "m3"\ninertia = "J3"\ncentre = "S3"', 'D = "CD" }')
    assert keys(bare, {"CD": 150}) == ["mechanics.short_lever"]
    assert keys(changed(bare, "CD = 566", "CD = 150")) == []  # a hinge on the way to the block
    assert keys(changed(bare, "CD = 566", "CD = 300")) == ["mechanics.short_lever"]
