"""The three verdicts, what is required, and hints, through the public interface."""

import json
from pathlib import Path

import pytest

import tmm_plans
from tmm_plans._cli.main import main

FAULTS = Path(__file__).parent / "faults"
TASK = """
language = "en"
unit = "mm"
gravity = 0
links.0.points = { O = [0, 0] }
links.1.points = { O = 0, A = 60 }
links.2.points = { A = 0, B = 100 }
links.3 = { points = { B = 0 }, slides = { on = 0 }, mass = 10, centre = "B" }
driver = { link = 1, omega = 10, angle = 0 }
cycle = { positions = 4, analyse = 1 }
"""
# The crank is upright: both ends of the rod move at 0.6 m/s, a_A = 6 m/s², and a_B = 6·60/80 m/s². The slider's inertia
# is 45 N, so the rod carries 45·100/80 N and the guide 45·60/80 N; the crank needs 45 N · 0.06 m.
VELOCITIES = "velocity,vA,0.6\nvelocity,vB,0.6\n"
ACCELERATIONS = "acceleration,aA,6\nacceleration,aB,4.5\n"
FORCES = "force,F21,56.25\nforce,F30,33.75\nforce,Mb,2.7\nlever,Mb,2.7\n"


@pytest.fixture
def check(tmp_path):
    def run(rows, more="", header="plan,item,value", **options):
        (tmp_path / "answers.csv").write_text(f"{header}\n{rows}", encoding="utf-8")
        return tmm_plans.check(tmm_plans.loads(TASK + more), tmp_path / "answers.csv", **options)

    return run


def test_nothing_is_required_unless_it_is_stated(check):
    marking = check(VELOCITIES)
    assert (marking.verdict, marking.missing, marking.unjudged) == ("correct", [], [])
    assert {part.part: part.share for part in marking.parts if part.judged} == {"velocity": 1}


def test_a_whole_solution_is_correct_when_all_is_required(check):
    assert check(VELOCITIES + ACCELERATIONS + FORCES, require="all").verdict == "correct"


@pytest.mark.parametrize(
    ("rows", "require", "missing"),
    [
        (VELOCITIES, "velocity, acceleration", ["Acceleration plan: not handed in."]),
        (VELOCITIES + "acceleration,aA,6", ["accelerations"], ["Acceleration plan: not given: b."]),
        (VELOCITIES + ACCELERATIONS + "force,F21,56.25\nforce,Mb,2.7", "forces", ["Force plan: not given: F30."]),
        (VELOCITIES, "mechanism", ["Plan of the mechanism: not handed in."]),
    ],
)
def test_what_is_required_and_not_given_is_missing(check, rows, require, missing):
    marking = check(rows, require=require)
    assert (marking.verdict, marking.first_error, marking.missing) == ("incomplete", None, missing)


def test_the_task_may_require_and_the_caller_may_override_it(check):
    table = '[check]\nrequire = ["lever"]'
    assert [check(VELOCITIES, table, require=each).verdict for each in (None, "none")] == ["incomplete", "correct"]


def test_a_mistake_outweighs_what_is_missing(check):
    marking = check("velocity,vA,0.6\nvelocity,vB,0.9", require="all")
    assert (marking.verdict, len(marking.missing)) == ("wrong", 3)


@pytest.mark.parametrize(
    ("more", "require", "place"), [("", "velocty", "--require"), ("check.require = 'cam'", None, ":11")]
)
def test_a_part_that_the_task_lacks_is_refused(check, more, require, place):
    with pytest.raises(tmm_plans.TaskError, match=f"{place}: The solution of this task has no part"):
        check(VELOCITIES, more, require=require)


def test_a_table_of_another_position_does_not_meet_a_requirement(check):
    rows, header = "3,velocity,vA,0.6\n3,velocity,vB,0.6", "position,plan,item,value"
    assert "position 3 is given, but the task sets position 1" in " ".join(check(rows, header=header).remarks)
    assert check(rows, header=header, require="velocity").verdict == "incomplete"


def test_hints_name_the_step_and_the_rule_but_no_right_value(check):
    rows = "acceleration,mu,0.1\nacceleration,pa,6\nacceleration,pb,4.5"
    assert "60 mm" in check(rows).first_error.message
    marking = check(rows, hints=True)
    assert "look again at pa" in marking.first_error.message and "lay off" in marking.first_error.message
    assert [item.expected for item in marking.items] == [None] * 3
    assert not any(value in json.dumps(marking.as_dict(), ensure_ascii=False) for value in ("60", "6 m/s", "45", "270"))


def test_the_exit_status_and_the_opening_of_the_report(capsys):
    command = ["check", "shaper", str(FAULTS / "two-rows-only.xlsx"), "--lang", "en"]
    assert main(command) == 0
    assert capsys.readouterr().out.startswith("Correct. Items checked: 2. The work has 2 of the ")
    assert main([*command, "--require", "all"]) == 3
    assert capsys.readouterr().out.startswith("Incomplete")


@pytest.mark.parametrize(
    ("task", "file", "errors"),
    [
        ("shaper", "omega-not-squared.xlsx", [("pb", "omega-not-squared")]),
        ("slider-crank", "weight-equals-mass.xlsx", [("G2", "weight-is-mass")]),
        ("slider-crank", "couple-reversed-no-red.xlsx", [("F21t", "inertia-reversed")]),
    ],
)
def test_one_misconception_is_one_mistake(task, file, errors):
    assert [(error.item, error.cause) for error in tmm_plans.check(task, FAULTS / file).errors] == errors


def test_values_at_random_behind_a_coarse_scale_are_wrong_for_no_known_cause():
    marking = tmm_plans.check("shaper", FAULTS / "coarse-mu.xlsx")
    assert (marking.first_error.item, {error.cause for error in marking.errors}) == ("vB3", {"unknown"})
