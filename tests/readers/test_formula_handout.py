"""Exercises that are made of a topic's formulas."""

import math
import re

import pytest
import shapely

from tmm_plans._drawing.display import Text, plain
from tmm_plans._drawing.draft import shapes_of
from tmm_plans._readers.figures.figure import Rendering
from tmm_plans._readers.figures.request import Request
from tmm_plans._topics.reading import parse_task, read_task
from tmm_plans._words.problems import TaskError

GEARS = "[gears]\nteeth = [22, 30]\nmodule = 7\nshift = [0, 0]\n"
SIZING = """unit = "mm"
[sizing]
mechanism = "slider-crank"
stroke = 200
time_ratio = 1.1
rod_ratio = 4
"""
ROTOR = """unit = "mm"
[balancing]
planes = [0, 400]
radius = [80, 80]
masses = [
  { mass = 2, radius = 60, angle = 30, at = 100 },
  { mass = 3, radius = 45, angle = 135, at = 220 },
  { mass = 1.5, radius = 70, angle = 250, at = 480 },
]
"""


def halves(task, view, **options):
    pages = Rendering(task, Request(view, handout=True, **options)).pages()
    return pages[: len(pages) // 2], pages[len(pages) // 2 :]


def lettering(pages, kind):
    items = (item for page in pages for view in page.views if view.kind == kind for item in view.items)
    return " ".join(plain(item.words) for item in items if isinstance(item, Text)).replace("\u00a0", " ")


def test_the_exercise_has_the_data_and_the_formulas_and_only_the_answer_has_the_values():
    exercise, answer = halves(parse_task(GEARS, "task", None, "en"), "mesh")
    for datum in ("m = 7 mm", "z1 = 22", "z2 = 30"):
        assert datum in lettering(exercise, "statement")
    base_radius = f"{77 * math.cos(math.radians(20)):.3f} mm"  # a later formula needs the fifth figure
    assert "r1 = m·z1 / 2" in lettering(exercise, "results")
    assert "r1 = m·z1 / 2 = 7·22 / 2 = 77 mm" in lettering(answer, "results")
    assert base_radius in lettering(answer, "results")
    for value in ("77 mm", base_radius):
        assert value not in lettering(exercise, "statement") + lettering(exercise, "results")


def test_a_formula_comes_after_those_that_it_needs():
    exercise, _ = halves(parse_task(GEARS, "task", None, "en"), "mesh-teeth")
    formulas = re.findall(r"(?:^| )\d+\) (\S+ = [^=]+) =", lettering(exercise, "results"))
    assert len(set(formulas)) == len(formulas)
    asked = asked_in(exercise)
    assert asked.index("r1") < asked.index("rb1") < asked.index("φα1")


def test_a_symbol_with_two_values_is_given_at_each_formula_that_takes_it():
    """The rocker's angle ψ enters the pressure angle on the rise, and with another value that on the return."""
    exercise, _ = halves(read_task("shaper-project", language="en"), "cam")
    assert " ψ = " not in lettering(exercise, "statement")
    assert len(set(re.findall(r" ψ = ([\d.]+)°", lettering(exercise, "results")))) == 2


@pytest.mark.parametrize(
    ("name", "view", "language"),
    [("shaper-project", "mesh", "ru"), ("shaper-project", "planetary", "uk"), ("shaper-project", "cam", "en")],
)
def test_the_lettering_stays_on_the_page_and_clear_of_itself(name, view, language):
    exercise, answer = halves(read_task(name, language=language), view)
    assert [len(page.views) for page in exercise] == [len(page.views) for page in answer]
    for page in (*exercise, *answer):
        texts = [item for each in page.views for item in each.items if isinstance(item, Text)]
        shapes = [shapely.union_all(shapes_of([text])) for text in texts]
        assert all(shapely.box(9, 8, 201, 289).contains(shape) for shape in shapes)
        first, second = shapely.STRtree(shapes).query(shapes, "intersects")
        assert list(first) == list(second)


def asked_in(pages):
    return re.findall(r"(?:^| )\d+\) ([^\s=]+) =", lettering(pages, "results"))


def test_a_view_whose_steps_reach_no_result_asks_for_the_results():
    exercise, _ = halves(read_task("shaper-project", language="en"), "planetary")
    assert {"u1H", "ωH"} <= set(asked_in(exercise))
    assert "z1 = " in lettering(exercise, "statement") and "ωH" not in lettering(exercise, "statement")


def test_an_answer_is_not_among_the_data_and_the_exercise_goes_on_to_the_masses():
    exercise, _ = halves(parse_task(ROTOR, "task", None, "en"), "rotor-forces")
    assert {"αI", "αII", "mI", "mII"} <= set(asked_in(exercise))
    assert "αII" not in lettering(exercise, "statement")


def test_a_given_size_is_not_asked_back():
    task = parse_task("[gears]\nteeth = [14, 28]\nmodule = 3.5\ncentre_distance = 0.075\n", "task", None, "en")
    exercise, _ = halves(task, "mesh")
    assert "aw = 75 mm" in lettering(exercise, "statement") and "aw" not in asked_in(exercise)


def test_a_formula_takes_only_numbers_that_were_printed_before_it():
    _, answer = halves(parse_task(ROTOR, "task", None, "en"), "rotor-forces")
    printed = set(re.findall(r"\d+\.\d+", lettering(answer, "statement")))
    for question in re.split(r"(?:^| )\d+\) (?=\S+ =)", lettering(answer, "results"))[1:]:
        working, value = question.rsplit("=", 1)
        if "√" in working:  # in plain text a square's 2 runs into its number
            working = re.sub(r"2(?= \+|\) *$)", "", working)
        assert set(re.findall(r"\d+\.\d+", working)) <= printed, question
        printed |= set(re.findall(r"\d+\.\d+", value))


def test_a_heading_fits_what_stands_under_it_and_all_are_of_one_size():
    task = parse_task(SIZING, "task", None, "en")
    exercise, _ = halves(task, "transmission")
    text = lettering(exercise, "results")
    for heading, symbol in (("Intermediate quantities", "θ"), ("Intermediate quantities", "h"), ("Rod length", "lBC")):
        assert re.search(rf"{heading} \d\) {symbol} =", text)
    firsts = [view.items[0] for page in exercise for view in page.views if view.kind == "results"]
    assert len({item.height for item in firsts}) == 1


def test_lettering_too_large_for_the_page_is_refused():
    with pytest.raises(TaskError, match="does not fit on A4"):
        halves(read_task("shaper-project", language="en"), "mesh", lettering=14)
