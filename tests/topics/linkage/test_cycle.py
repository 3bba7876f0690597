"""Extreme positions, strokes and the loads that follow them, against closed forms."""

import math

import numpy as np
import pytest
from linkage_alone import report
from pytest import approx
from task_samples import read
from test_mechanics_errors import angle_between, column, four_bar, linkage, slotted_lever, solved

FORCE, CRANK = 1000, 0.1
PUSH = f'[[loads]]\nlink = 3\nat = "C"\nforce = {FORCE}\nangle = 0\n'


def slider_crank(cycle, offset=0, omega=10):
    slider = f"C = 0\nslides = {{ on = 0, through = [0, {offset}] }}"
    driver = f"link = 1\nomega = {omega}\nangle = 40"
    return linkage("A = [0, 0]", "A = 0, B = 100", "B = 0, C = 400", slider, driver=driver, tail=f"[cycle]\n{cycle}\n")


def yoke(cycle, load, omega=10):
    """It stands at r·cos φ, so a force F along it asks the drive for F·r·sin φ."""
    links = "A = [0, 0]", "A = 0, B = 100", "B = 0\nslides = { on = 3, angle = 90 }", "C = 0\nslides = { on = 0 }"
    tail = f'[cycle]\noutput = 3\nstart = "right"\n{cycle}\n{PUSH}{load}'
    return linkage(*links, driver=f"link = 1\nomega = {omega}\nangle = 40", tail=tail)


def angles_of(positions):
    return {position["name"]: position["angle"] for position in positions}


def turned(degrees):
    return approx(np.exp(1j * np.radians(list(degrees))), abs=1e-7)


def directions(positions):
    return np.exp(1j * np.radians([position["angle"] for position in positions]))


def assert_load(positions, factors):
    moments = FORCE * CRANK * np.array(factors) * directions(positions).imag
    for key in ("balancing", "lever"):
        assert [position[key] for position in positions] == approx(moments, abs=1e-5)


# With the guide 120 mm above the shaft, crank and rod lie in one line at these angles of the crank.
RIGHT, LEFT = math.degrees(math.asin(120 / 500)), 180 + math.degrees(math.asin(120 / 300))


@pytest.mark.parametrize("omega", [10, -10])
def test_without_an_output_positions_count_from_the_sketch_in_the_direction_of_rotation(omega):
    positions = solved(slider_crank("positions = 8", omega=omega))
    assert list(angles_of(positions)) == list("01234567")
    assert directions(positions) == turned(40 + 4.5 * omega * k for k in range(8))


def test_a_central_slider_needs_no_added_extreme_unless_the_count_is_odd():
    even, odd = (solved(slider_crank(f'output = 3\nstart = "left"\npositions = {count}')) for count in (4, 5))
    assert list(angles_of(even)) == ["0", "1", "2", "3"]
    assert list(angles_of(odd)) == ["0", "1", "2", "2'", "3", "4"]
    assert directions(odd) == turned([180, 252, 324, 0, 36, 108])


@pytest.mark.parametrize(
    ("start", "omega", "first", "added", "other"),
    [("right", 10, RIGHT, "6'", LEFT), ("right", -10, RIGHT, "5'", LEFT), ("left", 10, LEFT, "5'", RIGHT)],
)
def test_an_offset_slider_gets_its_other_extreme_as_a_primed_position(start, omega, first, added, other):
    positions = solved(slider_crank(f'output = 3\nstart = "{start}"', 120, omega))
    expected = [(str(k), first + 3 * omega * k) for k in range(12)]
    expected.insert(index := int(added[0]) + 1, (added, other))
    assert list(angles_of(positions)) == [name for name, _ in expected]
    assert directions(positions) == turned(angle for _, angle in expected)
    travel, speed = (column(positions, "points", "C", key)[[0, index], 0] for key in "rv")
    assert np.ptp(travel) == approx(math.sqrt(0.5**2 - 0.12**2) - math.sqrt(0.3**2 - 0.12**2))
    assert speed == approx(0, abs=1e-7)


@pytest.mark.parametrize(("omega", "first"), [(10, RIGHT), (-10, LEFT)])
def test_with_no_start_the_slower_stroke_comes_first(omega, first):
    assert solved(slider_crank("output = 3", 120, omega))[0]["angle"] == approx(first)


def test_the_two_strokes_of_a_slotted_lever_are_divided_separately():
    """At an extreme the lever touches the crank's circle: 60° from the line of centres if that is twice the crank."""
    positions = solved(slotted_lever(100, 200, tail='[cycle]\noutput = 3\nstart = "cw"\npositions = [6, 4]'))
    assert directions(positions) == turned([60, 100, 140, 180, 220, 260, 300, 330, 0, 30])
    assert column(positions, "links", "3", "angle")[[0, 6]] == approx([150, 210])


@pytest.mark.parametrize("start", ["cw", "right", "ccw", "left"])
def test_a_rocker_is_at_an_extreme_when_crank_and_coupler_are_in_line(start):
    stretched, folded = angle_between(400, 350, 250), 180 + angle_between(200, 350, 250)
    angles = angles_of(solved(four_bar(100, 300, 250, 350) + f'[cycle]\noutput = 3\nstart = "{start}"'))
    (added,) = (angle for name, angle in angles.items() if name.endswith("'"))
    assert (angles["0"], added) == approx((stretched, folded) if start in ("cw", "right") else (folded, stretched))


def test_two_turns_number_on_and_each_has_its_added_extreme():
    positions = solved(slider_crank('output = 3\nstart = "right"\npositions = 4\nturns = 2', 120))
    assert list(angles_of(positions)) == ["0", "1", "2", "2'", "3", "4", "5", "6", "6'", "7"]
    assert directions(positions) == turned([RIGHT, RIGHT + 90, RIGHT + 180, LEFT, RIGHT + 270] * 2)


def test_the_analysed_positions_are_those_named_or_else_where_the_load_works_hardest():
    named = slider_crank('output = 3\nstart = "right"\nanalyse = ["6\'", 2]', 120)
    assert report(read(named)).analysed == ("6'", "2")
    assert report(read(yoke("", 'while = "right"'))).analysed == ("9",)


@pytest.mark.parametrize("omega", [10, -10])
@pytest.mark.parametrize(("way", "factors"), [("left", [1] * 4 + [0] * 4), ("right", [0] * 4 + [1] * 4)])
def test_a_load_acts_from_the_start_of_its_stroke_to_just_before_the_end(way, factors, omega):
    positions = solved(yoke("positions = 8", f'while = "{way}"', omega))
    assert_load(positions, factors)
    pins = [next(r for r in position["reactions"] if (r["on"], r["by"]) == ("1", "2")) for position in positions]
    assert [pin["force"][0] / FORCE for pin in pins] == approx(factors, abs=1e-9)


def test_a_diagram_runs_over_the_travel_and_not_over_the_angle():
    positions = solved(yoke("", 'while = "left"\ndiagram = [[0, 0], [1, 2]]'))
    assert_load(positions, [1 - math.cos(math.radians(30 * k)) if k < 6 else 0 for k in range(12)])


def test_at_a_step_of_a_diagram_the_load_is_that_after_it():
    """Positions 2 and 4 are at exactly a quarter and three quarters of the stroke."""
    steps = "[[0, 0], [0.25, 0], [0.25, 1], [0.75, 1], [0.75, 0.5], [1, 0.5]]"
    assert_load(solved(yoke("", f'while = "left"\ndiagram = {steps}')), [0, 0, 1, 1, 0.5, 0.5] + [0] * 6)


@pytest.mark.parametrize(("way", "turn", "stroke"), [("left", 1, 0), ("right", 1, 1), ("left", 2, 2), ("right", 2, 3)])
def test_a_load_keeps_to_one_of_the_four_strokes(way, turn, stroke):
    positions = solved(yoke("positions = 6\nturns = 2", f'while = "{way}"\nturn = {turn}'))
    assert_load(positions, [k // 3 == stroke for k in range(12)])


def test_an_angle_past_a_full_turn_lies_in_the_second_turn_of_the_cycle():
    assert_load(solved(yoke("turns = 2", 'while = "left"\nturn = 2'), [90, 270, 450, 630]), [0, 0, 1, 0])


def test_a_moment_on_a_rocker_acts_while_it_swings_one_way():
    """The lever turns at ω·r·(r − d·cos φ) / (r² + d² − 2·r·d·cos φ)."""
    positions = solved(slotted_lever(100, 200, tail='[cycle]\n[[loads]]\nlink = 3\nmoment = 50\nwhile = "cw"'))
    cos = directions(positions).real
    ratio = (1 - 2 * cos) / (5 - 4 * cos)
    assert [position["balancing"] for position in positions] == approx(-50 * np.minimum(ratio, 0), abs=1e-7)
