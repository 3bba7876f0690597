"""The package against the known answers in cases/."""

import json
import re
from pathlib import Path

import pytest
from agreement import mismatches
from linkage_alone import report
from newton import Linkage, Task
from pytest import approx

from tmm_plans._topics.reading import read_task
from tmm_plans._words.problems import TaskError

CASES = Path(__file__).parents[2] / "cases"
NAMES = sorted(path.name.removesuffix(".exact.json") for path in CASES.glob("*.exact.json"))


def text(name):
    return (CASES / f"{name}.toml").read_text(encoding="utf-8")


def exact(name):
    return json.loads((CASES / f"{name}.exact.json").read_text(encoding="utf-8"))["positions"]


def solved(name, angles=None):
    return report(read_task(CASES / f"{name}.toml", language="en"), angles).data["positions"]


def one_point_links(name):
    task = Task(text(name))
    return [link for link, points in zip(task.names, task.points, strict=True) if len(points) == 1]


@pytest.mark.parametrize("name", NAMES)
def test_the_package_gives_the_exact_answer(name):
    positions, expected = solved(name), exact(name)
    assert [position["name"] for position in positions] == [position["name"] for position in expected]
    assert mismatches(positions, expected, half_turns=one_point_links(name)) == []


@pytest.mark.parametrize("name", NAMES)
def test_the_newton_solver_gives_the_exact_answer(name):
    linkage, expected = Linkage(text(name)), exact(name)
    answers = linkage.answers_at(expected) if "cycle" in linkage.file else linkage.answers(linkage.home)
    assert mismatches(answers, expected, half_turns=one_point_links(name)) == []


def test_the_comparison_sees_a_small_error_and_a_missing_point():
    spoiled = exact("course-shaper")
    spoiled[2]["lever"] *= 1.00001
    del spoiled[3]["points"]["D"]
    found = [line.split(":")[0] for line in mismatches(spoiled, exact("course-shaper"))]
    assert found == ["position 2, balancing lever", "position 3, r D", "position 3, v D", "position 3, a D"]


def test_a_parallelogram_stays_one_through_its_flat_positions():
    positions = solved("report-parallelogram")
    assert [position["angle"] for position in positions] == approx([30 * (k + 1) % 360 for k in range(12)])
    for position in positions:
        links, b, c = position["links"], position["points"]["B"], position["points"]["C"]
        assert (links["2"]["omega"], links["3"]["omega"]) == approx((0, 10), abs=1e-5)
        assert (links["2"]["epsilon"], links["3"]["epsilon"]) == approx((0, 0), abs=1e-4)
        assert c["r"] == approx([b["r"][0] + 0.2, b["r"][1]], abs=1e-7)


def test_a_near_rhombus_keeps_its_branch_where_the_rocker_whips_round():
    closed_form = {300: 10.4209, 215: -53.0431, 208: -12.9988, 180: -0.4586, 90: -1.4771}
    together = solved("report-near-rhombus", list(closed_form))
    apart = [solved("report-near-rhombus", [angle])[0] for angle in closed_form]
    for positions in (together, apart):
        assert [p["links"]["3"]["omega"] for p in positions] == approx(list(closed_form.values()), abs=1e-4)


def test_a_rocking_driver_is_refused_a_whole_turn_and_told_its_range():
    with pytest.raises(TaskError) as refusal:
        solved("report-past-toggle")
    assert len(re.findall(r"99\.7", str(refusal.value))) == 2


def test_a_rocking_driver_is_solved_within_its_range():
    ahead, behind, round_the_back = solved("report-past-toggle", [30, -30, 330])
    assert ahead["links"]["3"]["omega"] == approx(5.4824, abs=1e-4)
    assert mismatches([round_the_back], [behind]) == []
