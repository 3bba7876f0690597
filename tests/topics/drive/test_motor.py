"""The motor: the guide's example, the power of a cycle whose work is known, and the split of the ratio."""

import math
import re
from pathlib import Path

import pytest
from drive_sheets import note, refused, results, solved, task
from pytest import approx
from task_samples import SLIDER_CRANK

RPM = math.pi / 30
PAIR = "[gears]\nteeth = [14, 28]\nmodule = 5\n"
MACHINE = SLIDER_CRANK.partition("[[loads]]")[0]


def pump(angle, stroke='while = "left"'):
    """10 kN over one stroke of 0.2 m, once a second."""
    return f'{MACHINE}[[loads]]\nlink = 3\nat = "C"\nforce = 10000\nangle = {angle}\n{stroke}\n[motor]\n'


def motor(body):
    return task("motor", body)


@pytest.mark.parametrize(
    ("speed", "name", "ratio"),
    [(3000, "160M2", 25), (1500, "160M4", 12.5), (1000, "180M6", 8.33), (750, "200M8", 6.25)],
)
def test_the_guides_example(run, speed, name, ratio):
    found = solved(run, motor(f'power = "15 kW"; rpm = 120; slip = false; synchronous = {speed}'))[0]["motor"]
    assert (found["name"], found["power"]) == (f"AIR{name}", 18500)
    assert (found["required_power"], found["ratio"]) == (approx(15960, abs=5), approx(ratio, abs=0.005))


def test_problem_46_stages_in_series(run):
    """100 N·m at 60 rad/s needs 101 N·m at 100 rad/s."""
    found = solved(run, motor(f"power = {100 * 60}; rpm = {60 / RPM}; efficiency = [0.92, 0.85, 0.76]"))[0]["motor"]
    assert found["required_power"] / 100 == approx(101, abs=0.05)


def test_problem_45_stages_in_series(run):
    """162 N·m at 50 rad/s needs 150 N·m at 100 rad/s."""
    found = solved(run, motor(f"power = {162 * 50}; rpm = {50 / RPM}; efficiency = [0.9, 0.8, 0.75]"))[0]["motor"]
    assert found["required_power"] == approx(150 * 100)


def test_the_power_is_the_work_of_a_cycle_over_its_time(run):
    found = solved(run, pump(0) + "efficiency = [0.9, 0.8]\nreserve = 1.2\n")[0]["motor"]
    assert (found["output_power"], found["required_power"]) == approx((2000, 1.2 * 2000 / 0.72), rel=1e-4)
    assert (found["name"], found["power"], found["ratio"]) == ("AIR100L4", 4000, approx(1410 / 60))


@pytest.mark.parametrize("scheme", ["simple", "external-internal", "external-external", "internal-internal"])
def test_the_planetary_stage_takes_what_the_pair_leaves(run, scheme):
    data, warnings = solved(run, f'{pump(0)}{PAIR}[planetary]\nscheme = "{scheme}"\n')
    found, omegas = data["motor"], data["planetary"]["omega"]
    fast, slow = sorted((abs(omegas["1"]), abs(omegas["H"])), reverse=True)
    assert (found["efficiency"], found["pair_ratio"], fast) == approx((0.94 * 0.97, 2, found["omega"]))
    assert slow / 2 == approx(found["real_output_omega"]) == approx(60 * RPM, rel=0.0102) and not warnings


def test_a_reducer_with_its_own_ratio_takes_the_motor_that_suits_it(run):
    text = motor("power = 2000; rpm = 120") + '[planetary]\nscheme = "simple"\nratio = '
    data, warnings = solved(run, f"{text}6\n")
    assert (data["motor"]["name"], warnings) == ("AIR112MA8", "")
    assert "not 120" in solved(run, f"{text}4\n")[1]


def test_the_tasks_own_motors(run):
    rows = 'motors = [{ name = "A", power = "40 кВт", rpm = 980 }, { name = "B", power = "55 kW", rpm = 985 }]'
    found = solved(run, motor(f"power = 36000; rpm = 98; {rows}"))[0]["motor"]
    assert (found["name"], found["ratio"]) == ("A", approx(10))
    assert solved(run, motor(f"power = 38000; rpm = 100; slip = false; {rows}"))[0]["motor"]["ratio"] == approx(10)


def test_a_power_that_looks_like_kilowatts_is_doubted(run):
    assert '"1.5 kW"' in solved(run, motor("power = 1.5; rpm = 60"))[1]


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (pump(180), "itself an engine: its loads give 2000 J"),
        (pump(0, ""), "no work"),
        (pump(0).replace('rpm = "n"', "rpm = 0"), "at rest"),
        (motor('power = "40 kW"; rpm = 60'), "42.55 kW is needed"),
        (motor("power = 900"), "rpm is missing"),
        (motor("rpm = 60"), "power is missing"),
        (motor("power = 900; rpm = 0"), "at rest"),
        (motor('power = "900 N"; rpm = 60'), "a power"),
        (motor("power = 900; rpm = 60; efficiency = 94"), "0.01 to 1"),
        (motor("power = 900; rpm = 60; reserve = 0.2"), "from 1 to 10"),
        (motor("power = 900; rpm = 60; synchronous = 1450"), "750, 1000, 1500, 3000"),
        (motor("power = 900; rpm = 60; motors = []"), "from 1 to"),
        (motor("power = 900; rpm = 60; motors = [{ power = 2000, rpm = 900 }]"), "name is missing"),
        (motor("power = 900; rpm = 2000") + '[planetary]\nscheme = "simple"\n', "which the motor asks for"),
    ],
    ids=lambda value: "" if "\n" in value else value,
)
def test_refusals(run, text, said):
    assert said in refused(run, text)


@pytest.mark.parametrize("language", ["ru", "uk", "en"])
def test_the_chapter_with_a_calculator(run, language):
    read = note(run, motor('power = "15 kW"; rpm = 120; synchronous = 3000'), language)
    assert list(results(read).values()) == [15.96, 24.25]
    assert [row[0][3:] for row in read.of_kind("table")[-1].rows[1:]] == ["160M2", "160M4", "180M6", "200M8"]


def test_the_chapter_of_a_whole_drive(run):
    found = results(
        note(run, f'{pump(0)}reserve = 1.1\n{PAIR}[planetary]\nscheme = "external-internal"\n', "en", chapter=8)
    )
    assert [found[name] for name in ("T_{c}", "P_{out}", "η", "P_{req}", "u_{g}")] == [1, 2, 0.9118, 2.413, 2]
    assert found["n_{real}"] == approx(60, rel=0.0102)


def test_the_manuals_examples(run):
    page = (Path(__file__).parents[3] / "docs" / "drive.md").read_text(encoding="utf-8")
    reducer, train, drive = (solved(run, text)[0] for text in re.findall("```toml\n(.*?)```", page, re.DOTALL))
    assert f"teeth {', '.join(map(str, reducer['planetary']['teeth']))}." in page
    fields = {*reducer["planetary"], *train["train"], *drive["motor"]}
    assert {field for field in fields if f"`{field}`" not in page.partition("## JSON")[2]} == set()
