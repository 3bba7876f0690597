"""A linkage that jams is told which length to change. The ranges are checked against Grashof's rule and r + |e| < l."""

import math
import re

import pytest
from task_samples import altered, read
from test_mechanics_errors import CYCLE, four_bar, slotted_lever

from tmm_plans import TaskError
from tmm_plans._task.templates import template_path
from tmm_plans._topics.linkage.analysis.linkage import Linkage
from tmm_plans._topics.linkage.analysis.study import Study
from tmm_plans._words.catalogue import LANGUAGES
from tmm_plans._words.problems import problem_of

pytestmark = pytest.mark.slow

_RANGE = re.compile(r"  (.+?) (?:from (\S+)\D*? to (-?[\d.]+)|at least ([\d.]+)|at most ([\d.]+)) ?(\w*) \(it is")


def template(name):
    return template_path(name).read_text(encoding="utf-8")


def ranges(text, given=None):
    """By name, in the order of the message: the least value, the greatest and their unit. None is no limit."""
    with pytest.raises(TaskError) as caught:
        assert Study(read(text, given)).loads
    problem = problem_of(caught.value)
    assert len({problem.text(language) for language in LANGUAGES}) == len(LANGUAGES)
    return {
        name: (*(float(end) if end else None for end in (low or least, high or most)), unit)
        for name, low, high, least, most, unit in _RANGE.findall(problem.remedy("en"))
    }


def assert_just_inside(found, low, high, unit="mm"):
    """Three figures leave a limit up to 1% short of the true one."""
    assert found[2] == unit
    for end, exact, way in ((found[0], low, 1), (found[1], high, -1)):
        assert end is None if exact is None else 0 < way * (end - exact) <= 0.0101 * abs(exact)


def test_a_four_bar_is_told_grashofs_limits():
    crank, rod, rocker, frame = 120, 250, 150, 300
    found = ranges(four_bar(crank, rod, rocker, frame) + CYCLE)
    # The diagonal BD runs from frame − crank to frame + crank, and the rod and the rocker have to span it.
    exact = {
        "AB": (None, rod + rocker - frame),
        "BC": (frame + crank - rocker, frame - crank + rocker),
        "DC": (frame + crank - rod, frame - crank + rod),
        "AD": (crank + rod - rocker, rod + rocker - crank),
    }
    assert len(found) == 3 and next(iter(found)) == "AB"
    for name, each in found.items():
        assert_just_inside(each, *exact[name])


def test_an_offset_slider_is_told_its_crank_its_rod_and_its_offset():
    found = ranges(altered("on = 0", "on = 0, through = [0, 350]"))
    assert_just_inside(found["AB"], None, 400 - 350)
    assert_just_inside(found["BC"], 100 + 350, None)
    assert_just_inside(found["the distance from A to the guide of link 3"], None, 400 - 100)


def test_the_replaced_value_comes_first_and_an_offset_may_be_negative():
    text = altered("on = 0", 'on = 0, through = [0, "e"]').replace("n = 60", "n = 60\ne = 20")
    found = ranges(text, {"e": 350})
    assert next(iter(found)) == "e"
    assert_just_inside(found["e"], -300, 300)


def test_an_offset_slot():
    found = ranges(slotted_lever(100, 200, offset=140) + CYCLE)
    assert_just_inside(found["AB"], None, 200 - 140)
    assert_just_inside(found["AC"], 100 + 140, None)


@pytest.mark.parametrize(("unit", "times"), [("m", 0.001), ("cm", 0.1)])
def test_the_range_is_in_the_unit_of_the_file(unit, times):
    text = four_bar(*(round(times * length, 6) for length in (120, 250, 150, 300))).replace('"mm"', f'"{unit}"')
    assert_just_inside(ranges(text + CYCLE)["AB"], None, 100 * times * (1 - 1e-12), unit)


def test_a_ratio_is_named_where_the_rod_is_given_by_one():
    text = altered('C = "BC"', 'C = "k * AB"').replace("BC = 400", "k = 0.9").replace("angle = 90", "angle = 0")
    found = ranges(text)
    assert list(found) == ["k"]
    assert_just_inside(found["k"], 1, None, "")


def test_a_narrow_range_is_not_stepped_over():
    assert_just_inside(ranges(four_bar(100, 250, 103, 300, angle=30) + CYCLE)["BC"], 297, 303)


def test_links_that_cannot_meet_are_told_what_the_whole_task_needs():
    assert_just_inside(ranges(altered("BC = 400", "BC = 50"))["BC"], 100, None)
    one_position = four_bar(100, 120, 80, 300)
    assert_just_inside(ranges(one_position)["BC"], math.hypot(100, 300) - 80, math.hypot(100, 300) + 80)


def test_a_length_in_the_wrong_unit_is_found():
    assert_just_inside(ranges(altered("AB = 100", "AB = 100000"))["AB"], None, 400)


def test_a_diagram_needs_the_turn_even_without_a_cycle():
    text = re.sub(r"\[cycle\].*?\n\n", "", altered("BC = 400", "BC = 80"), flags=re.DOTALL)
    text = text.replace("angle = 90", "angle = 10") + 'while = "left"\ndiagram = [[0, 0], [1, 1]]\n'
    assert_just_inside(ranges(text)["BC"], 100, None)


def test_an_engine_whose_rod_misses_its_cylinder_is_told_so_too():
    text = template("two-stroke-engine")
    given = read(text).given
    assert_just_inside(ranges(text, {"l": 20})["l"], given["r"], None)


@pytest.mark.parametrize(("name", "key", "value"), [("link-shaper", "AB", 330), ("class3-six-bar", "OA", 200)])
def test_each_end_of_a_range_works_and_a_little_past_it_does_not(name, key, value):
    found = ranges(template(name), {key: value})
    assert next(iter(found)) == key
    for other, (low, high, _) in found.items():
        for end in filter(None, (low, high)):
            assert Study(read(template(name), {key: value, other: end})).timing.names
    assert not Linkage(read(template(name), {key: 1.02 * found[key][1]}).mechanism).branch.period
