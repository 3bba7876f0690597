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
    base_radius = f"{77 * math.cos(math.radians(20)):.2f} mm"
    assert "r1 = m·z1 / 2" in lettering(exercise, "results")
    assert "r1 = m·z1 / 2 = 7·22 / 2 = 77 mm" in lettering(answer, "results")
    assert base_radius in lettering(answer, "results")
    for value in ("77 mm", base_radius):
        assert value not in lettering(exercise, "statement") + lettering(exercise, "results")


def test_a_formula_comes_after_those_that_it_needs():
    exercise, _ = halves(parse_task(GEARS, "task", None, "en"), "mesh-teeth")
    asked = re.findall(r"(?:^| )\d+\) ([^\s=]+) =", lettering(exercise, "results"))
    assert len(set(asked)) == len(asked)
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


def test_lettering_too_large_for_the_page_is_refused():
    with pytest.raises(TaskError, match="does not fit on A4"):
        halves(read_task("shaper-project", language="en"), "mesh", lettering=14)
