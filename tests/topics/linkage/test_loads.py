"""Loads as assignments state them, against exact answers, the Newton solver and closed forms."""

import cmath
import json
import math
import re
from pathlib import Path

import numpy as np
import pytest
from agreement import mismatches
from linkage_alone import report
from load_samples import BOXER, CASES, MIXER, SHAPER, TWIN, changed, unloaded
from newton import Linkage
from pytest import approx
from task_samples import SLIDER_CRANK, altered, line_of, read

from tmm_plans._topics.linkage.analysis.firing import firing_phases
from tmm_plans._topics.linkage.analysis.loads import load_powers
from tmm_plans._topics.linkage.analysis.study import Study
from tmm_plans._words.catalogue import LANGUAGES
from tmm_plans._words.problems import TaskError, problem_of

BARE = SLIDER_CRANK.partition("[[loads]]")[0].replace("mass = 5.5\n", "")  # crank 100, rod 400; the head is right
ON_SLIDER = BARE + '[[loads]]\nlink = 3\nat = "C"\n'
ENGINE = "[indicator]\nbore = 80\npressure = 2e6\nexpansion = [[0, 1], [1, 0.1]]\ncompression = [[0, 0.4], [1, 0]]\n"
PUMP = BARE + '[indicator]\npistons = 3\nbore = 100\ndischarge = "0.8 MPa"\nsuction = "-50 kPa"\n'
AREA = math.pi * 0.1**2 / 4
AT_REST = ON_SLIDER.replace('rpm = "n"', "rpm = 0") + "force = 50\nfriction = true\n"
SAMPLES = {
    "shaper": SHAPER,
    "mixer": MIXER,
    "aimed": MIXER + '[[loads]]\nlink = 2\nat = "K"\nforce = 90\ntowards = "B"\n',
    "components": MIXER + '[[loads]]\nlink = 2\nat = "C"\nforce = [-30, 70]\n',
    "V": unloaded("v-engine") + ENGINE + "pistons = [5, 3]\nintake = -0.02\nexhaust = 0.03\n",
    "two-stroke": changed(unloaded("v-engine"), "turns = 2", "") + ENGINE + "pistons = [3, 5]\n",
    "stages": unloaded("v-compressor")
    + '[indicator]\npistons = [3, 5]\nbore = [120, 70]\npressure = [2e5, 8e5]\nover = "travel"\n'
    + "suction = [[0, 1], [15, 0]]\ndischarge = [[0, 1], [30, 1], [100, 0]]\n",
}


def solved(text, angles=None):
    return report(read(text), angles).data["positions"]


def forces(text, angles=None):
    """The sum of the task's forces in each position."""
    values = Study(read(text), angles).forces.value
    return sum(value for action, value in values.items() if action.kind == "load" and action.point)


def fires(text):
    study = Study(read(text))
    phases = firing_phases(study.mechanism, study.mechanism.loads[0].indicator, study.strokes, study.timing.origin)
    return [round(math.degrees(phase)) for phase in phases.values()]


def in_line(cranks, pistons):
    """An engine with a piston 3, 5, 7… for each crank angle."""
    pins = ", ".join(f"B{k} = {{ from = 'A', distance = 50, angle = {angle} }}" for k, angle in enumerate(cranks))
    text = f'unit = "mm"\n[links.0]\npoints = {{ A = 0 }}\n[links.1]\npoints = {{ A = 0, {pins} }}\n'
    for k in range(len(cranks)):
        text += f"[links.{2 * k + 2}]\npoints = {{ B{k} = 0, C{k} = 200 }}\n"
        text += f"[links.{2 * k + 3}]\npoints = {{ C{k} = 0 }}\nslides = {{ on = 0 }}\n"
    cycle = '[driver]\nlink = 1\nrpm = 900\nangle = 20\n[cycle]\noutput = 3\nstart = "right"\nturns = 2\n'
    return f"{text}{cycle}{ENGINE}pistons = {pistons}\n"


@pytest.mark.parametrize(
    ("text", "case"),
    [
        (TWIN, "course-engine"),
        (BOXER, "field-02-boxer-engine"),
        (changed(BOXER, "[5, 3]", '[3, 5]\nstart = "intake"'), "field-02-boxer-engine"),
    ],
    ids=["twin", "boxer", "boxer from intake"],
)
def test_one_indicator_diagram_gives_the_exact_answers(text, case):
    exact = json.loads((CASES / f"{case}.exact.json").read_text(encoding="utf-8"))["positions"]
    assert mismatches(solved(text), exact, half_turns=("3", "5")) == []


@pytest.mark.parametrize("name", SAMPLES)
def test_the_newton_solver_agrees_over_the_cycle(name):
    text = re.sub("positions = .*", "positions = 36", SAMPLES[name])
    positions = solved(text)
    assert mismatches(positions, Linkage(text).answers_at(positions)) == []


def test_an_angle_past_360_degrees_is_in_the_second_turn():
    old = (CASES / "course-engine.toml").read_text(encoding="utf-8")
    assert mismatches(solved(TWIN, [30, 200, 390, 560]), solved(old, [30, 200, 390, 560])) == []


@pytest.mark.parametrize(
    ("cranks", "pistons", "angles"),
    [
        ([0, 180], [3, 5], [0, 180]),
        ([0, 0], [3, 5], [0, 360]),
        ([0, 180, 180, 0], [3, 7, 9, 5], [0, 180, 360, 540]),
        ([0, 240, 120, 120, 240, 0], [3, 11, 7, 13, 5, 9], [0, 120, 240, 360, 480, 600]),
    ],
)
def test_the_usual_firing_orders_come_out_even(cranks, pistons, angles):
    assert fires(in_line(cranks, pistons)) == angles


@pytest.mark.parametrize(("start", "angle"), [("compression", 180), ("exhaust", 540)])
def test_start_names_the_stroke_in_position_0(start, angle):
    assert fires(changed(in_line([0], 3), '"right"', '"left"') + f'start = "{start}"') == [angle]


def test_a_pump_resists_on_both_strokes_and_its_head_may_be_on_the_cranks_side():
    assert forces(PUMP, [90, 270]) == approx([5e4 * AREA, -8e5 * AREA])
    assert forces(PUMP + 'head = "left"', [90, 270]) == approx([8e5 * AREA, -5e4 * AREA])


def test_a_stroke_may_be_listed_as_the_piston_goes():
    ahead, back = "[[0, 8e5], [0.4, 8e5], [0.4, 3e5], [1, 0]]", "[[1, 0], [0.4, 3e5], [0.4, 8e5], [0, 8e5]]"
    one, other = (forces(PUMP.partition('"0.8 MPa"')[0] + line, [200, 270, 340]) for line in (ahead, back))
    # At 270° the piston is 0.5 − √0.15 m from its head end, of a stroke of 0.2 m.
    assert one[1] == approx(-3e5 * AREA * (1 - (0.5 - 0.15**0.5) / 0.2) / 0.6)
    assert other == approx(one)


@pytest.mark.parametrize(
    "lines",
    [
        'force = 900\nover = "travel"\ndiagram = [[0, 0], [150, 1]]',
        'diagram = [[0, 0], ["0,15 м", "0.9 kN"]]',
        'diagram = [[0, 0], [0.75, "900 N"], [1, "900 N"]]',
        'force = 900\nfrom = "end"\ndiagram = [[0, 1], ["5 cm", 1], ["260 mm", -0.4]]',
        f'bore = 100\ndiagram = [[0, 0], ["150 mm", "{900 / AREA} Pa"]]',
    ],
)
def test_one_ramp_in_every_spelling(lines):
    found = forces(ON_SLIDER + f'angle = 0\nwhile = "left"\n{lines}', [90, 170, 270])
    assert found == approx([900 * (0.5 - 0.15**0.5) / 0.15, 900, 0])


def test_friction_at_an_extreme_opposes_the_next_stroke():
    assert forces(ON_SLIDER + "force = 50\nfriction = true") == approx([50, 50, -50, -50])


@pytest.mark.parametrize(("epsilon", "force"), [(0, 50), (-1, -50)])
def test_friction_at_rest_opposes_the_motion_about_to_begin(epsilon, force):
    assert forces(changed(AT_REST, "rpm = 0", f"rpm = 0\nepsilon = {epsilon}"), [90]) == approx([force])


def test_friction_at_a_crank_pin_takes_its_size_times_the_radius():
    text = BARE + '[[loads]]\nlink = 1\nat = "B"\nforce = 50\nfriction = true\n'
    assert [(each["balancing"], each["reduced_moment"]) for each in solved(text)] == [approx((5, -5))] * 4


def test_friction_in_a_slot_takes_power_by_the_sliding_velocity():
    study = Study(read(SHAPER), np.arange(0.0, 360, 15))
    powers, slot = load_powers(study.velocities, study.loads), study.positions.poses["3"].axis
    pin = 1j * study.mechanism.driver.speed * 0.08 * np.exp(1j * study.timing.coordinates)
    assert powers[2] + powers[3] == approx(-400 * abs((pin / slot).real), abs=1e-9)


def test_a_force_turns_with_its_link():
    text = BARE + '[[loads]]\nlink = 1\nat = "B"\nforce = [30, 40]\naxes = "link"\n'
    assert forces(text, [25]) == approx([(30 + 40j) * cmath.rect(1, math.radians(25))])


@pytest.mark.parametrize(
    ("lines", "expected"),
    [
        ("mass = 3\ninertia = 0.04\nmasses = { C = 1 }", (4, 0.07, "S'2", 0.25)),
        ('masses = { B = 1, C = "29.43 N" }', (4, 0.12, "S2", 0.3)),
        ("masses = { c = 2 }", (2, 0, "C", 0.4)),
    ],
)
def test_point_masses_combine_by_steiners_theorem(lines, expected):
    link = read(altered("mass = 5.5", lines)).mechanism.links["2"]
    assert (link.mass, link.inertia, link.centre, link.points[link.centre]) == approx(expected)


def test_factors_with_no_pressure_earn_one_warning():
    (warning,) = read(changed(TWIN, 'pressure = "p"\n', "")).warnings
    assert warning.key == "task.warning.pressure"


DOCS = (Path(__file__).parents[3] / "docs" / "loads.md").read_text(encoding="utf-8")


@pytest.mark.parametrize("block", re.findall(r"```toml\n(\[+(?:loads|indicator).*?)```", DOCS, re.DOTALL))
def test_the_manuals_examples_load_a_slider_crank(block):
    result = report(read(BARE + block), [20, 340])
    assert result.warnings == ()
    assert any(abs(position["balancing"]) > 1 for position in result.data["positions"])


LEFT = ON_SLIDER + 'angle = 0\nwhile = "left"\n'
FAULTS = [
    (LEFT + 'diagram = [[0, "1 kN"],\n[1, 0.5]]', "task.load.bare", "0.5"),
    (LEFT + 'diagram = [[0, "1 kN"], [1, 0]]\nforce = 5', "task.load.twice", "force"),
    (LEFT + 'force = 5\ndiagram = [[0, 1], ["9 mm", 1],\n["8 mm", 1]]', "task.load.backwards", "8 mm"),
    (LEFT + 'force = 5\ndiagram = [["1 mm", 1], ["9 mm", 1]]', "task.load.begins", "diagram"),
    (LEFT + 'force = 5\ndiagram = [[0, 1], ["9°", 1]]', "task.load.over_angle", "while"),
    (LEFT + 'force = 5\nover = "travel"\ndiagram = [[0, 1], [0.2, 1]]', "loads.misfit", "diagram"),
    (changed(MIXER, '"angle"', '"travel"'), "task.load.over_travel", "while"),
    (changed(MIXER, "[45, 0.2]", "[90, 0.2]"), "loads.misfit", "diagram"),
    (ON_SLIDER + "force = [1, 2]\nangle = 5", "task.load.components", "angle"),
    (ON_SLIDER + 'force = 1\ntowards = "C"', "task.load.towards", "towards"),
    (ON_SLIDER + "force = 1\nfriction = 0.1", "task.load.coefficient", "friction"),
    (ON_SLIDER + "force = 1\nfriction = true\nangle = 0", "task.load.friction", "angle"),
    (ON_SLIDER + "friction = true\nforce = -1", "task.load.helping", "force"),
    (changed(SHAPER, "force = 400", 'force = 400\nwhile = "up"'), "task.load.slot_stroke", 'while = "up"'),
    (changed(SHAPER, "on = 3", "on = 3, through = [0, 9]"), "task.load.slot_point", "friction = true\n\n"),
    (changed(MIXER, 'centre = "S2"\n', "").replace("S2 = 140, ", ""), "task.link.own_centre", "masses"),
    (changed(MIXER, "K = 2,", "Z = 2,"), "task.point.unknown", "masses"),
    (changed(MIXER, "K = 2,", "K = -2,"), "task.negative", "masses"),
    (changed(PUMP, "pistons = 3", "pistons = 2"), "task.indicator.not_piston", "pistons"),
    (changed(PUMP, "pistons = 3", "pistons = [3, 3]"), "task.indicator.again", "pistons"),
    (changed(PUMP, "bore = 100", "bore = [1, 2]"), "task.indicator.count", "bore"),
    (PUMP + "expansion = 0", "task.indicator.mixed", "discharge"),
    (PUMP + 'head = "up"', "task.indicator.across", "head"),
    (PUMP + "firing = 0", "task.indicator.pump", "firing"),
    (PUMP + "pressure = 1e6", "task.load.twice", "pressure"),
    (PUMP.partition("discharge")[0], "task.indicator.empty", "[indicator]"),
    (changed(PUMP, '"0.8 MPa"', "[1, 2]"), "task.indicator.no_travel", "discharge"),
    (changed(BOXER, "0.115, 0.05]", "0.115]"), "task.indicator.row", "expansion"),
    (changed(BOXER, "turns = 2", ""), "task.indicator.turns", "intake"),
    (unloaded("scotch-yoke") + ENGINE + "pistons = 3", "task.indicator.head", "pistons"),
    (changed(TWIN, "[0, 540]", "0"), "task.indicator.firings", "firing"),
    (changed(TWIN, "[0, 540]", "[0, 360]"), "loads.firing", "firing"),
    (changed(TWIN, "firing = [0, 540]", 'start = "exhaust"'), "loads.start", "start"),
    (in_line([0, 180, 180, 0], [3, 9, 5, 7]), "loads.order", "pistons"),
]


@pytest.mark.parametrize(("text", "key", "fragment"), FAULTS, ids=[fault[1] for fault in FAULTS])
def test_a_fault_is_named_at_its_line_in_three_languages(text, key, fragment):
    with pytest.raises(TaskError) as caught:
        solved(text)
    problem = problem_of(caught.value)
    assert (problem.key, problem.place.line) == (key, line_of(text, fragment))
    assert len({problem.text(language) for language in LANGUAGES}) == 3
