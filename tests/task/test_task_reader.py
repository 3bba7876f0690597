"""What a good task file is read as."""

import math
from dataclasses import replace

import pytest
from pytest import approx
from task_samples import SLIDER_CRANK, altered, line_of, read

from tmm_plans._mechanism.model import Cycle, GearDrive, Guide, Load
from tmm_plans._task.model import PRESETS, FixedScale, Nudge, Pin, ViewChoice
from tmm_plans._task.templates import template_description, template_names
from tmm_plans._topics.reading import read_task
from tmm_plans._words.catalogue import LANGUAGES


def test_everything_comes_out_in_si_and_radians():
    task = read()
    mechanism = task.mechanism
    assert task.given == {"AB": 100, "BC": 400, "n": 60}
    assert list(mechanism.links) == ["0", "1", "2", "3"]
    assert mechanism.links["1"].points == approx({"A": 0, "B": 0.1})
    assert mechanism.links["3"].slides == Guide("0", 0j, 0)
    assert (mechanism.driver.coordinate, mechanism.driver.speed) == approx((math.pi / 2, 2 * math.pi))
    assert mechanism.sketch == {"C": "right"}
    assert mechanism.cycle == Cycle(4, "3", "right", ("1",), 1)
    assert mechanism.loads == (Load("3", 2800, "C", math.pi),)
    assert (mechanism.gravity, mechanism.unit, task.warnings) == (9.81, 0.001, ())


def test_links_are_ordered_by_number_not_by_spelling_or_place():
    text = altered("[links.1]", "[links.10]").replace("link = 1", "link = 10")
    assert list(read(text).mechanism.links) == ["0", "2", "3", "10"]


@pytest.mark.parametrize(
    ("form", "place"),
    [
        ("120", 0.12),
        ("[120, -35]", 0.12 - 0.035j),
        ('{ from = "C", distance = 50, angle = 90 }', 0.4 + 0.05j),
        ('{ from = ["B", "C"], distances = [500, 300], side = "left" }', 0.4 + 0.3j),
        ('{ from = ["C", "B"], distances = [300, 500], side = "left" }', 0.4 - 0.3j),
        ('{ from = ["B", "C"], distances = [500, 300], side = "right" }', 0.4 - 0.3j),
        ('{ from = ["B", "C"], distances = [700, 300] }', 0.7),
    ],
)
def test_forms_of_a_point_even_before_those_it_is_measured_from(form, place):
    link = read(altered("{ B = 0,", f"{{ D = {form}, B = 0,")).mechanism.links["2"]
    assert link.points["D"] == approx(place)


def test_centres_of_mass():
    links = read().mechanism.links
    assert (links["2"].centre, links["2"].points["S2"]) == ("S2", approx(0.2))
    assert (links["1"].centre, list(links["1"].points)) == (None, ["A", "B"])
    own = read(altered("{ B = 0,", "{ B = 0, S2 = 50,")).mechanism.links["2"]
    assert (own.centre, own.points["S2"]) == ("S2", approx(0.05))
    named = read(altered("mass = 5.5", 'weight = 98.1\ncenter = "B"')).mechanism.links["2"]
    assert (named.centre, named.mass, list(named.points)) == ("B", approx(10), ["B", "C"])
    assert read(altered(extra="[links.4]\nslides = { on = 0 }")).mechanism.links["4"].points == {"S4": 0}


def test_a_guide_passes_through_a_point_of_the_guiding_link():
    by_name = read(altered("{ on = 0 }", '{ on = 2, through = "C", angle = 90 }')).mechanism.links["3"].slides
    assert (by_name.on, by_name.through, by_name.angle) == ("2", approx(0.4), approx(math.pi / 2))
    assert read(altered("on = 0", "on = 0, through = [0, 20]")).mechanism.links["3"].slides.through == approx(0.02j)


def test_a_sliding_driver_has_its_position_in_the_files_unit_and_the_rest_in_si():
    text = altered('link = 1\nrpm = "n"\nangle = 90', "link = 3\nposition = 450\nvelocity = 2\nacceleration = -3")
    driver = read(text).mechanism.driver
    assert (driver.coordinate, driver.speed, driver.acceleration) == approx((0.45, 2, -3))


def test_balancing():
    def balancing(value):
        return read(altered("angle = 90", f"balancing = {value}")).mechanism.driver.balancing

    assert balancing('"force"') == "force"
    assert balancing("{ radius = 500 }") == GearDrive(0.5, math.radians(90), math.radians(20))
    assert balancing("{ radius = 500, towards = 0, pressure_angle = 15 }") == GearDrive(0.5, 0, math.radians(15))


@pytest.mark.parametrize(
    ("value", "given", "names"),
    [
        ("3", {}, ("3",)),
        ('"7\'"', {}, ("7'",)),
        ('"7′"', {}, ("7'",)),
        ('"n / 20"', {}, ("3",)),
        ('"k"', {"k": "2'"}, ("2'",)),
        ('[2, "0", "2\'", 2]', {}, ("2", "0", "2'")),
    ],
)
def test_analysed_positions(value, given, names):
    text = altered("analyse = 1", f"analyse = {value}").replace("n = 60", "n = 60\nk = 1")
    assert read(text, given).mechanism.cycle.analyse == names


def test_a_pressure_acts_on_the_bore_through_its_diagram():
    keys = 'pressure = "2 MPa"\nbore = 100\nwhile = "left"\nturn = 1\ndiagram = [[0, 1], ["25%", 1], [1, 0]]'
    (load,) = read(altered("force = 2800", keys)).mechanism.loads
    assert (load.size, load.area) == approx((15707.963, 0.007853982))
    assert (load.during, load.turn, load.diagram) == ("left", 1, ((0, 1), (0.25, 1), (1, 0)))


def test_sheet_settings():
    sheet = read(
        altered(
            extra="""
[sheet]
paper = "а3"
views = ["lever", "kinematics"]
forces_apart = true
[[sheet.pin]]
view = "force"
links = "3 2"
at = [20, "3 cm"]
scale = { first = 60 }
[[sheet.nudge]]
view = "velocity"
position = 1
label = "b"
by = [2, -3]
[scales]
velocity = 0,02
[notation]
preset = "iso"
force = "P"
scale = "mm-per"
[title_block]
group = 21
date = 2025-05-01
title = "Лист 1"
"""
        )
    ).sheet
    assert (sheet.paper, sheet.forces_apart, sheet.common_pole) == ("A3", True, None)
    assert sheet.views == ("mechanism", "velocity", "acceleration", "table", "lever")
    assert sheet.pins == (Pin(ViewChoice("force", None, ("2", "3")), 20 + 30j, FixedScale(first_mm=60)),)
    assert sheet.nudges == (Nudge(ViewChoice("velocity", "1"), "b", 2 - 3j),)
    assert sheet.scales == {"velocity": FixedScale(mu=0.02)}
    assert sheet.notation == replace(PRESETS["iso"], force="P", scale="mm-per")
    assert sheet.title_block == {"group": "21", "date": "2025-05-01", "title": "Лист 1"}


def test_language_is_the_one_asked_for_then_the_files_then_the_systems(monkeypatch):
    monkeypatch.setenv("LC_ALL", "ru_RU.UTF-8")
    text = altered('"Насос"', '{ en = "Pump", ru = "Насос", uk = "Помпа" }')
    assert read(text, language=None).title == "Насос"
    assert read('language = "uk"\n' + text, language=None).title == "Помпа"
    assert read('language = "uk"\n' + text, language="en").title == "Pump"
    assert read(altered('"Насос"', '{ en = "Pump" }'), language="uk").title == "Pump"


def test_tables_of_other_sheets_are_left_alone():
    assert read("[gears]\nteeth = [14, 28]\nanything = true").mechanism is None
    assert read(altered(extra="[flywheel]\ndelta = 0.02")).mechanism.links.keys() == {"0", "1", "2", "3"}


def test_keys_keep_their_lines_under_their_standard_spelling():
    text = altered("[[loads]]", "[[Loads]]").replace("at =", "AT =").replace("B = 0, C", "B = 0,\n С")
    source = read(text).source
    assert source.place("loads", 0, "at").line == line_of(text, "AT =")
    assert source.place("links", "2", "points", "C").line == line_of(text, "С =")
    assert source.place("cycle", "turns").line == line_of(text, "[cycle]")


@pytest.mark.parametrize(
    ("old", "new", "key"),
    [
        ('unit = "mm"', "", "long"),
        ("AB = 100", "AB = 0.1", "short"),
        ("mass = 5.5", 'mass = 5.5\ninertia = "5.5 * BC^2 / 12"', "inertia"),
        ("mass = 5.5", "mass = 5500", "mass"),
        ("force = 2800", "pressure = 5.97\nbore = 80", "pressure"),
        ("format = 1", "gravity = 9810", "gravity"),
        ("force = 2800", "force = 2,800", "thousands"),
    ],
)
def test_a_surely_wrong_unit_earns_one_warning(old, new, key):
    (warning,) = read(altered(old, new)).warnings
    assert warning.key == f"task.warning.{key}"
    assert all(warning.text(language) for language in LANGUAGES)


def test_a_file_wins_over_a_template_but_a_folder_does_not(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "shaper").write_text(SLIDER_CRANK, encoding="utf-8")
    (tmp_path / "engine").mkdir()
    assert read_task("shaper").title == "Насос"
    assert "engine" in read_task("engine", language="en").title.lower()


@pytest.mark.parametrize("name", template_names())
def test_each_template_is_read_without_warnings_and_described(name):
    assert read_task(name, language="en").warnings == ()
    assert len({template_description(name, language) for language in LANGUAGES} - {""}) == 3
