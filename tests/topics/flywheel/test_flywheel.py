"""The flywheel's numbers: against the cases, closed forms, and the machine's equation of motion solved step by step."""

import json
import math
import re
from pathlib import Path

import numpy as np
import pytest
from linkage_alone import report
from newton import Linkage
from pytest import approx
from task_samples import read

from tmm_plans import TaskError
from tmm_plans._readers.findings import whole_report
from tmm_plans._task.templates import template_path

CASES = Path(__file__).parents[2] / "cases"
EXACT = {path.name.split(".")[0]: json.loads(path.read_text()) for path in sorted(CASES.glob("*.exact.json"))}

# A yoke of mass 2 kg on a crank of 0.1 m, in a horizontal plane: J = 0.02·sin²φ.
YOKE = """
gravity = 0
links.0.points = { O = [0, 0] }
links.1.points = { O = 0, A = 0.1 }
links.2 = { points = { A = 0 }, slides = { on = 3, angle = 90 } }
links.3 = { points = { B = 0 }, slides = { on = 0 }, mass = 2 }
driver = { link = 1, omega = 20 }
"""
PUSHED = (
    YOKE.replace(", mass = 2", "") + 'loads = [{ link = 3, at = "B", force = 100, angle = 180, while = "right" }]\n'
)


def with_flywheel(name, table):
    """A case or a template. Keys of the table are parted by semicolons."""
    path = CASES / f"{name}.toml"
    text = (path if path.exists() else template_path(name)).read_text(encoding="utf-8")
    return flywheel_on(re.sub(r"\[flywheel\]\n.*\n", "", text), table)


def flywheel_on(text, table):
    return text + "\n[flywheel]\n" + table.replace("; ", "\n") + "\n"


def found(text):
    return whole_report(read(text)).data["flywheel"]


@pytest.mark.parametrize("name", [name for name, case in EXACT.items() if "positions" in case])
def test_the_reduced_moment_and_inertia_of_a_case(name):
    positions, expected = report(read((CASES / f"{name}.toml").read_text("utf-8"))).data["positions"], EXACT[name]
    for key in ("reduced_moment", "reduced_inertia"):
        values = [position.get(key, 0) for position in expected["positions"]]
        assert [position[key] for position in positions] == approx(values, abs=1e-6 * max(*map(abs, values), 1e-3))


@pytest.mark.parametrize("name", [name for name, case in EXACT.items() if "flywheel" in case])
def test_the_flywheel_of_a_case(name):
    inertia = found((CASES / f"{name}.toml").read_text(encoding="utf-8"))["inertia"]
    assert inertia == approx(EXACT[name]["flywheel"]["inertia"], rel=1e-3)


def test_the_shapers_drive_does_the_work_of_its_cut():
    stroke = 2 * 0.566 * 80 / 260
    assert found(with_flywheel("course-shaper", "delta = 0.025"))["drive_moment"] == approx(
        -2800 * 0.9 * stroke / math.tau, rel=1e-5
    )


def test_a_force_on_one_stroke_with_no_masses():
    # M = 10/π − 10·sin φ on that stroke, so ΔE is greatest and least where sin φ = 1/π.
    first = math.asin(1 / math.pi)
    swing = 20 * math.cos(first) - 10 / math.pi * (math.pi - 2 * first)
    assert found(flywheel_on(PUSHED, "delta = 0.05"))["inertia"] == approx(swing / (0.05 * 20**2), rel=1e-5)


def test_a_mass_with_no_force_keeps_its_energy():
    # J·(1 + δ/2)² = (J + 0.02)·(1 − δ/2)²
    assert found(flywheel_on(YOKE, "delta = 0.1"))["inertia"] == approx(0.02 * 0.95**2 / (1.05**2 - 0.95**2), rel=1e-6)
    ratio = math.sqrt(0.52 / 0.5)
    assert found(flywheel_on(YOKE, "inertia = 0.5"))["delta"] == approx(2 * (ratio - 1) / (ratio + 1), rel=1e-6)


def test_rotors_and_a_geared_flywheel_count_by_the_squares_of_their_speeds():
    alone = found(flywheel_on(YOKE, "delta = 0.01"))["inertia"]
    rotors = 'rotors = [{ inertia = 0.001, ratio = -10 }, { inertia = 0.01, rpm = "60 * 30 / pi" }]'
    geared = found(flywheel_on(YOKE, f"delta = 0.01; ratio = 2; {rotors}"))
    assert geared["inertia"] == approx(alone - 0.1 - 0.09)
    assert geared["wheel"]["inertia"] == approx(geared["inertia"] / 4)


def test_a_machine_with_inertia_enough_gets_no_flywheel_and_its_true_fluctuation():
    result, ratio = found(flywheel_on(YOKE, "delta = 0.1; rotors = { inertia = 2 }")), math.sqrt(2.02 / 2)
    assert (result["inertia"], result["wheel"]) == (0, None)
    assert result["delta"] == approx(2 * (ratio - 1) / (ratio + 1), rel=1e-6)


@pytest.mark.parametrize("name", ["course-shaper", "scheme-swinging-conveyor", "v-compressor"])
def test_the_machine_runs_as_told_under_its_equation_of_motion(name):
    """J·ω·dω/dφ + (ω²/2)·dJ/dφ = M, by the midpoint rule, with the Newton solver's velocities and loads."""
    text = with_flywheel(name, "delta = 0.1")
    result, linkage, count = found(text), Linkage(text), 2880
    phi = np.linspace(0, math.tau, 2 * count + 1)
    q = linkage.poses(linkage.zero + linkage.sense * phi)
    motion = linkage.motion(q)
    rates = motion[0] / linkage.speed
    moment = linkage.sense * ((linkage.loads(q, 0) * rates).sum(axis=(1, 2)) + result["drive_moment"])
    inertia = np.full(len(phi), result["inertia"])
    for link, mass, own, centre in linkage.bodies():
        velocity = linkage.point_motion(q, *motion, link, centre)[1] / linkage.speed
        inertia += mass * abs(velocity) ** 2 + own * rates[:, link, 2] ** 2
        moment -= linkage.sense * mass * linkage.gravity * velocity.imag
    slope, omega = np.gradient(inertia, phi), [abs(result["positions"][0]["omega"])]

    def gain(at, speed):
        return (moment[at] - speed**2 / 2 * slope[at]) / (inertia[at] * speed)

    for at in range(0, 2 * count, 2):
        omega.append(omega[-1] + 2 * phi[1] * gain(at + 1, omega[-1] + phi[1] * gain(at, omega[-1])))
    mean = abs(linkage.speed)
    assert (max(omega), min(omega), omega[-1]) == approx((1.05 * mean, 0.95 * mean, omega[0]), rel=4e-4)
    positions = report(read(text)).data["positions"]
    turned = linkage.turned(np.radians([position["angle"] for position in positions[1:]]))
    speeds = np.interp(turned, phi[::2], omega)
    epsilons = speeds * gain(np.rint(turned / phi[1]).astype(int), speeds) * linkage.sense
    assert [abs(each["omega"]) for each in result["positions"][1:]] == approx(speeds, rel=4e-4)
    assert [each["epsilon"] for each in result["positions"][1:]] == approx(epsilons, abs=0.01 * abs(epsilons).max())


@pytest.mark.parametrize(("shape", "density"), [("disc", 7800), ("rim", 7300)])
def test_a_wheel_of_those_sizes_has_that_inertia_and_mass(shape, density):
    wheel = found(flywheel_on(PUSHED, f'delta = 0.01; shape = "{shape}"'))["wheel"]
    outer, inner = (wheel["diameter"] + wheel["thickness"]) / 2, (wheel["diameter"] - wheel["thickness"]) / 2
    inner *= shape == "rim"
    mass = density * math.pi * (outer**2 - inner**2) * wheel["width"]
    assert wheel["mass"] == approx(mass)
    assert 1 - 1e-9 <= mass * (outer**2 + inner**2) / 2 / wheel["inertia"] <= 1.015  # the rim is taken as thin


def test_the_guides_two_wheels():
    rim = found(flywheel_on(PUSHED, "inertia = 320.065").replace("omega = 20", "omega = 7.53"))["wheel"]
    disc = found(flywheel_on(PUSHED, "inertia = 0.3609").replace("omega = 20", "omega = 251.3"))["wheel"]
    assert (rim["shape"], rim["diameter"], rim["mass"]) == ("rim", approx(1.18, abs=0.005), approx(919, rel=0.01))
    assert (disc["shape"], disc["diameter"], disc["mass"]) == ("disc", approx(0.298, abs=5e-4), approx(32.5, abs=0.1))


@pytest.mark.parametrize(
    ("text", "key"),
    [
        (flywheel_on(PUSHED, "inertia = 0.1; delta = 0.01"), "flywheel.too_light"),
        (flywheel_on(PUSHED, "inertia = 1; ratio = 100"), "flywheel.too_fast"),
        (flywheel_on(PUSHED, "delta = 0.1; shap = 1"), "task.warning.key"),
    ],
)
def test_warnings(text, key):
    assert [warning.key for warning in whole_report(read(text)).warnings] == [key]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (flywheel_on(PUSHED, ""), "delta = 0.05"),
        (flywheel_on(PUSHED, "delta = 0"), "delta"),
        (flywheel_on(PUSHED, "delta = 5"), "delta"),
        (flywheel_on(PUSHED, "inertia = 0.001"), "stops"),
        (flywheel_on(PUSHED, "delta = 0.1; ratio = 0"), "times the crank"),
        (flywheel_on(PUSHED, 'delta = 0.1; method = "mercalov"'), "mertsalov"),
        (flywheel_on(PUSHED.replace("omega = 20", "omega = 0"), "delta = 0.1"), "speed is 0"),
        (flywheel_on(YOKE.replace(", mass = 2", ""), "delta = 0.1"), "no masses"),
        (flywheel_on("", "delta = 0.1"), "crank"),
    ],
    ids=range(9),
)
def test_a_flywheel_that_cannot_be_found_is_explained(text, words):
    with pytest.raises(TaskError, match=words):
        found(text)


def test_a_faulty_table_does_not_stand_in_the_way_of_sheet_1(run):
    text = flywheel_on(PUSHED, "delta = -1")
    assert run("sheet task.toml -o a.svg", text)[0] == 0
    assert run("sheet task.toml --sheet 2 -o b.svg", text)[0] == 2 and not Path("b.svg").exists()
