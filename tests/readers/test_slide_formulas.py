"""How the topics' slides set their formulas and values."""

import math

import pytest

from tmm_plans._drawing.display import Text, plain
from tmm_plans._readers.figures.figure import Rendering
from tmm_plans._readers.figures.request import Request
from tmm_plans._topics.reading import parse_task, read_task

GEARS = "[gears]\nteeth = [14, 28]\nmodule = 3.5\n"


def rows(task, view):
    """For each slide, the rows of its equations."""
    slides = []
    for page in Rendering(task, Request(view, steps=True)).pages():
        found = {}
        for item in (item for each in page.views if each.kind == "equation" for item in each.items):
            if isinstance(item, Text):
                found.setdefault(round(item.at.imag, 3), []).append(plain(item.words).replace("\u00a0", " "))
        slides.append([" ".join(row) for row in found.values()])
    return slides


@pytest.fixture(scope="module")
def circles():
    return rows(parse_task(GEARS + "shift = [0.2, 0]\n", "task", None, "en"), "mesh-circles")


def test_the_centre_distance_is_found_from_the_working_angle(circles):
    assert "aw = m·(z1 + z2)·cos α / (2·cos αw)" in " ".join(circles[0])


def test_a_given_centre_distance_comes_before_the_angle_that_it_fixes():
    first = rows(parse_task(GEARS + "centre_distance = 0.075\n", "task", None, "en"), "mesh-circles")[0]
    angle = math.degrees(math.acos(73.5 * math.cos(math.radians(20)) / 75))
    assert first[0] == "aw = 75 mm" and first[-1].endswith(f"{angle:.2f}°")


def test_a_long_formula_is_written_once_for_both_wheels(circles):
    assert len(circles[5]) == 4
    assert circles[5][3] == "rf1 = 20.83 mm rf2 = 44.63 mm"  # 3.5·(7 − 1.25 + 0.2) and 3.5·(14 − 1.25)


def test_a_length_has_the_name_that_the_drawing_gives_it(circles):
    assert circles[6][0].startswith("AB = gα = ")


def test_a_formula_of_friction_stands_with_its_value():
    first = " ".join(rows(read_task("slider-crank-friction", language="en"), "friction")[0])
    assert "ρA = fA·dA / 2 = 2.4 mm" in first  # 0.08·60 / 2
    assert f"φ3 = arctan f3 = {math.degrees(math.atan(0.12)):.3f}°" in first
