"""The same loads on the sheet, in the steps and the note, and before the marker."""

import re

import pytest
from linkage_alone import compose, report
from load_samples import BOXER, MIXER, SHAPER, changed
from newton import Linkage
from note_checks import by_answers, by_calculator, by_earlier_lines, by_moments, by_sheet, faults
from note_reader import number
from pytest import approx
from task_samples import SLIDER_CRANK, read
from test_marking import errors, rows, statuses
from test_note import written

from tmm_plans._cli.main import main
from tmm_plans._marking.answers import Answers
from tmm_plans._marking.marker import mark_answers
from tmm_plans._marking.rules import Rules
from tmm_plans._topics.linkage.analysis.study import Study

pytestmark = pytest.mark.slow

IN_UNITS = changed(MIXER, "moment = -60\n", "").replace(
    "[[0, 1], [15, 1], [45, 0.2]]", '[[0, "-60 N·m"], [15, "-60 N·m"], [45, "-12 N·m"]]'
)
IN_PASCALS = BOXER.partition('pressure = "p"')[0] + 'intake = -9e3\nexpansion = [[0, 2e6], ["90 mm", 1e5]]\n'


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (SHAPER, "No friction is counted but that given"),
        (IN_UNITS, "is read off its diagram"),
        (IN_PASCALS, "The stroke is intake"),
    ],
    ids=["shaper", "mixer", "boxer"],
)
def test_the_note_agrees_with_a_calculator_and_the_sheet(text, said):
    result = written(text)
    note, ruler = result.note, result.ruler
    assert said in note.text
    checks = [*by_calculator(note), *by_earlier_lines(note, ruler.analysed), *by_moments(note), *by_sheet(note, ruler)]
    assert len(checks) > 30
    assert faults(checks) == []


def test_the_notes_results_are_the_newton_solvers():
    result, positions = written(SHAPER), report(read(SHAPER)).data["positions"]
    answers = [ours | theirs for ours, theirs in zip(positions, Linkage(SHAPER).answers_at(positions), strict=True)]
    for ours, answer in zip(positions, answers, strict=True):  # the Newton solver has no common centres
        answer["points"] = ours["points"] | answer["points"]
    checks = list(by_answers(result.note, answers, result.ruler.analysed))
    assert len(checks) > 8
    assert faults(checks) == []


def test_the_note_finds_the_common_centre_of_point_masses():
    """The rod has 5 kg at (140, 0), 2 kg at (380, 70) and 0.5 kg at its origin."""
    found = written(MIXER).note.calculations
    (x,), (y,) = ([number(each.result) for each in found if re.match(f"{axis}.*S", each.names[0])] for axis in "xy")
    assert (x, y) == approx(((5 * 0.14 + 2 * 0.38) / 7.5, 2 * 0.07 / 7.5), rel=1e-3)


def test_the_note_tabulates_a_diagram_in_the_units_that_it_was_given_in():
    tables = [block.rows for block in written(IN_UNITS).note.of_kind("table")]
    assert [["0", "15", "45"], ["−60", "−60", "−12"]] in ([list(row[1:]) for row in rows] for rows in tables)


def test_the_steps_say_why_friction_points_as_it_does(tmp_path):
    task, steps = tmp_path / "task.toml", tmp_path / "steps.html"
    task.write_text(MIXER, encoding="utf-8")
    assert main(["figure", str(task), "force", "--steps", "--lang", "en", "-o", str(steps)]) == 0
    assert "against that point’s velocity" in steps.read_text(encoding="utf-8")


def test_the_marker_knows_friction_a_turning_force_and_their_arms():
    study, linkage = Study(read(MIXER)), Linkage(MIXER)
    (truth,) = linkage.answers_at([{"angle": report(study.task).data["positions"][1]["angle"]}])
    k, e, d = (truth["points"][name] for name in "KED")
    velocity, arm = complex(*k["v"]), complex(*e["r"]) - complex(*d["r"])
    friction, turning = -250 * velocity / abs(velocity), (120 - 200j) * arm / abs(arm)
    # On the lever, friction is square to its point's image, which is thus its arm.
    arms = {"hf2": abs(velocity) / 0.01, "h3": abs(complex(*e["v"])) * 200 / abs(turning) / 0.01}
    lever = rows("lever", mu=0.01, Mb=truth["balancing"], **arms)
    given = rows("force", links=("2", "3"), mu=5.0, F3=turning / 5, **{"Fтр2": friction / 5})
    marking = mark_answers(study.task, Answers("answers.csv", (*given, *lever)), Rules())
    assert {"F3", "Fтр2", "hf2", "h3"} <= {item for item, status in statuses(marking).items() if status == "ok"}
    assert errors(marking) == []
    given = rows("force", links=("2", "3"), mu=5.0, F3=turning / 5, Ff2=-friction / 5)
    assert errors(mark_answers(study.task, Answers("answers.csv", tuple(given)), Rules())) == [
        ("force", "Ff2", "load-reversed")
    ]


@pytest.mark.parametrize(("stroke", "angle", "warned"), [("left", 0, False), ("right", 180, True)])
def test_a_sheet_says_so_if_no_load_acts_in_its_position(stroke, angle, warned):
    """In position 1 the slider has left its right extreme."""
    resisted = SLIDER_CRANK.replace("angle = 180", f"angle = {angle}")
    sheet = compose(read(resisted + f'while = "{stroke}"\n[sheet]\nviews = ["force"]\n'))
    assert [warning.key for warning in sheet.warnings] == ["sheet.no_load"] * warned
