"""A topic's results in a table of answers. The pair is a standard one, so its sizes are closed forms."""

import csv
import json
import re
from math import atan, cos, degrees, pi, radians, sin, sqrt
from pathlib import Path

import pytest
from pytest import approx
from task_samples import SLIDER_CRANK

import tmm_plans
from tmm_plans._answers.blank import topic_rows
from tmm_plans._marking.coverage import asked_results
from tmm_plans._marking.rules import Rules
from tmm_plans._project.project import Project

PAIR = "[gears]\nteeth = [20, 40]\nmodule = 5\n"
COS = cos(radians(20))


def contact_ratio(tip):
    path = sqrt(tip**2 - (50 * COS) ** 2) + sqrt(105**2 - (100 * COS) ** 2) - 150 * sin(radians(20))
    return path / (5 * pi * COS)


@pytest.fixture
def check(run):
    def check(*rows, flags="--json", task=PAIR):
        Path("answers.csv").write_text("\n".join(["plan;item;value;x", *rows]), encoding="utf-8")
        status, out, err = run(f"check task.toml answers.csv {flags}", task)
        return status, json.loads(out) if out and "--json" in flags else out, err

    return check


def statuses(data):
    return {item["item"]: item["status"] for item in data["items"]}


@pytest.mark.parametrize(
    ("row", "expected"),
    [
        ("gears;ra1;55", 55),
        ("Gear pair;R_a1;5.5 cm", 55),
        ("зубчатая пара;а_w;0,15 м", 150),
        ("Зубчаста пара;α_w;0.349 rad", 20),
        ("gears;alpha w;19°59′30″", 20),
        ("gears;epsilon_alpha;1.635", contact_ratio(55)),
        ("gears;h*a;1", 1),
        ("gears;x1;0", 0),
        ("gears;s1;7.854", 2.5 * pi),
    ],
)
def test_a_result_is_known_as_students_write_it(check, row, expected):
    status, data, _ = check(row)
    (item,) = data["items"]
    assert (status, item["plan"], item["position"], item["status"]) == (0, "gears", None, "ok")
    assert (item["given"], item["expected"]) == (approx(expected, rel=1e-3), approx(expected, abs=1e-9))


@pytest.mark.parametrize(
    ("row", "flags", "status"),
    [
        ("gears;s1;7.925", "", 0),
        ("gears;s1;7.94", "", 1),
        ("gears;r2;100.9", "", 1),
        ("gears;r2;100.9", "--tolerance-percent 1", 0),
        ("gears;r2;-100", "", 1),
        ("gears;r2;100.9", "--tolerance-percent 0.5", 1),
        ("gears;p;15.71", "--tolerance-percent 0", 0),
        ("gears;z2;41", "--tolerance-percent 5", 1),
    ],
)
def test_the_tolerance_is_one_per_cent_unless_set(check, row, flags, status):
    assert check(row, flags=flags)[0] == status


def test_a_mistake_is_followed_through_steps_that_are_not_shown_and_a_second_is_still_found(check):
    rows = (f"gears;εα;{contact_ratio(57):.3f}", "gears;h;14", "gears;ra1;57", "gears;ra2;105")
    status, data, _ = check(*rows)
    assert statuses(data) == {"ra1": "wrong", "h": "wrong", "ra2": "ok", "εα": "follows"}
    assert (status, [error["item"] for error in data["errors"]]) == (1, ["ra1", "h"])
    first, second = (error["message"] for error in data["errors"])
    assert "57 mm" in first and "55 mm" in first
    assert "own earlier results" in second and "13.25 mm" in second  # 57 less the root radius, 50 − 1.25·5


def test_what_comes_of_a_rounded_right_result_is_right(check):
    flags = "--json --tolerance-percent 1"
    assert statuses(check("gears;ra1;55.4", "gears;h;11.65", flags=flags)[1]) == {"ra1": "ok", "h": "ok"}
    assert statuses(check("gears;h;11.65", flags=flags)[1]) == {"h": "wrong"}


def test_numbers_with_which_a_formula_has_no_value_are_only_wrong(check):
    assert statuses(check("gears;ra1;5", "gears;p;0", "gears;εα;3")[1]) == dict.fromkeys(("ra1", "p", "εα"), "wrong")


def test_plans_and_results_are_marked_together(check):
    rows = ("gears;r1;55", "velocity;mu;0.01", "velocity;pb;62.8")
    status, out, _ = check(*rows, flags="-o marked.svg", task=f"{SLIDER_CRANK}\n{PAIR}")
    assert status == 1 and re.search(r"pb +62.8 +62.8 +mm +ok\nGear pair +r1 +55 +50 +mm +WRONG", out)
    assert "Gear pair" in Path("marked.svg").read_text(encoding="utf-8")


def test_a_class_is_marked_on_a_task_with_no_linkage(run):
    Path("class").mkdir()
    for name, radius in (("Ann", 50), ("Bob", 55)):
        Path("class", f"{name}.csv").write_text(f"plan,item,value\ngears,r1,{radius}\n")
    status, out, _ = run("check task.toml class -o marks.xlsx --jobs 1", PAIR)
    assert status == 1 and re.search(r"Ann +correct.*\nBob +wrong .*Gear pair, r1", out)


@pytest.mark.parametrize(
    ("row", "flags", "words"),
    [
        ("gears;ra3;1", "", "no result “ra3”.*\n.*ra1"),
        ("gears;ra1;55 kg", "", "not a unit of ra1"),
        ("gears;u;2 mm", "", "pure number"),
        ("gears;ra1;;5", "", "given coordinates"),
        ("cam;R0;20", "", "not the name of a plan.*\n.*gears"),
        ("velocity;pb;20", "", "needs a linkage"),
    ],
)
def test_a_row_that_cannot_be_marked_is_refused(check, row, flags, words):
    status, out, err = check(row, flags=flags)
    assert (status, out) == (2, "") and re.search(words, err)


def test_a_row_that_cannot_be_marked_costs_only_itself(check):
    status, data, _ = check("gears;ra3;1", "gears;r1;50")
    assert (status, statuses(data)) == (3, {"r1": "ok"}) and "ra3" in data["unjudged"][0]


def test_diameters_and_the_symbols_of_other_schools(check):
    rows = ("d1;110", f"db1;{110 * COS:.2f}", "da2;210", "A;150", "t;15.7", "i;2", "Межосевое расстояние;0,15 м")
    data = check(*(f"gears;{row}" for row in rows))[1]
    assert [item["item"] for item in data["items"] if item["status"] != "ok"] == ["d1", "db1"]
    assert statuses(data)["db1"] == "follows" and "d1 should be 100 mm" in data["first_error"]["message"]


def test_a_message_has_the_formula_and_a_hint_has_no_value(check):
    assert re.search("r1 = m·z1 / 2.*50 mm", check("gears;r1;55")[1]["first_error"]["message"])
    hint = check("gears;r1;55", flags="--json --hints")[1]["first_error"]["message"]
    assert "r1 = m·z1 / 2" in hint and "50" not in hint


def test_the_table_of_sliding(check):
    """At N₂ the wheel's flank stands still. The pinion's tip is √(ra² − rb²) along the line from N₁."""
    line, tip = 150 * sin(radians(20)), sqrt(55**2 - (50 * COS) ** 2)
    rows = ("λ1N2;1", "λ1P;0", f"ϑ1B;{1 - (line - tip) / (2 * tip):.2f}", "λ2A;0.3")
    assert statuses(check(*(f"gears;{row}" for row in rows))[1]) == {
        "λ1N2": "ok", "λ1P": "ok", "ϑ1B": "ok", "λ2A": "wrong"
    }  # fmt: skip


def test_a_table_of_sizes_needs_no_column_of_plans(run):
    rows = ["Параметр;Шестерня;Колесо", "Делительный диаметр d, мм;100;200", "ra, мм;55;107", "", "aw, мм;150"]
    Path("answers.csv").write_text("\n".join(rows), encoding="utf-8")
    marked = statuses(json.loads(run("check task.toml answers.csv --json", PAIR)[1]))
    assert marked == {"d1": "ok", "d2": "ok", "ra1": "ok", "ra2": "wrong", "aw": "ok"}


REDUCER = '[planetary]\nscheme = "simple"\nratio = 5\nplanets = 3\n'


@pytest.mark.parametrize(
    ("rows", "status", "words"),
    [
        (("z1;36", "z2;54", "z3;144", "u1H;5"), 0, ""),  # 36 + 2·54 = 144, and (36 + 144)/3 is whole
        (("z1;36", "z2;50", "z3;144"), 1, "half-modules"),
        (("z1;40", "z2;60", "z3;160", "u1H;5"), 1, "must be whole"),
        (("z1;36", "z2;54", "z3;144", "u1H;5.1"), 1, "should be 5"),
        (("z1;36", "k;3"), 3, "z2, z3"),
    ],
)
def test_planetary_teeth_are_judged_by_their_conditions(check, rows, status, words):
    found, data, _ = check(*(f"planetary;{row}" for row in rows), task=REDUCER)
    assert found == status and len(data["errors"]) == (status == 1) and words in json.dumps(data)


# By the cosine law over 90°, tan α = S′/(r₀ + S) is greatest at h/√(r₀·(r₀ + h)): 30° needs r₀ = 26.06 mm.
CAM = """unit = "mm"
[cam]
follower = "roller"
lift = 20
phases = [90, 30, 90]
law = "cosine"
pressure_angle = 30
offset = 0
"""


@pytest.mark.parametrize(("radius", "status"), [(25.2, 0), (28, 0), (30, 0), (22, 1), (36, 1)])
def test_a_cam_goes_on_from_its_measured_or_rounded_radius(check, radius, status):
    steepest = degrees(atan(20 / sqrt(radius * (radius + 20))))
    rows = (f"Rmin;{radius} мм", "rр;8 мм", f"Rmax;{radius + 12} мм", f"αmax;{steepest:.1f}")
    found, data, _ = check(*(f"cam;{row}" for row in rows), task=CAM)
    assert found == status and [error["item"] for error in data["errors"]] == ["Rmin"][:status]


@pytest.fixture(scope="module")
def project():
    return tmm_plans.load("shaper-project")


@pytest.mark.slow
@pytest.mark.parametrize(
    ("times", "segment", "errors"), [(1.04, 1.04, []), (1.2, 1.2, ["ab"]), (1.2, 1, ["Jмах"]), (1, 2, ["ab"])]
)
def test_a_flywheel_at_the_scales_of_the_student(project, tmp_path, times, segment, errors):
    """J = ab·μE/(δ·ω²), with δ = 1/40 at 72 rpm."""
    inertia = tmm_plans.solve(project).flywheel.inertia
    length = inertia * (2.4 * pi) ** 2 / 40 / 10
    rows = ["Расчёт маховика", "μE;10", f"ab;{segment * length:.1f} мм", f"Jмах;{times * inertia:.0f} кг·м²"]
    (tmp_path / "a.csv").write_text("\n".join(rows), encoding="utf-8")
    marking = tmm_plans.check(project, tmp_path / "a.csv")
    assert ([error.item for error in marking.errors], marking.unjudged) == (errors, [])


def test_the_blank_of_a_task_with_no_linkage(run):
    assert run("check task.toml --blank b.csv", PAIR)[0] == 0
    sizes = {"aw": 150, "epsilonalpha": contact_ratio(55), "ra1": 55, "ra2": 105, "rf1": 43.75, "rf2": 93.75}
    rows = list(csv.DictReader(Path("b.csv").read_text(encoding="utf-8-sig").splitlines()))
    assert all(row["hint"] and not row["value"] for row in rows)
    for count, status in ((6, 0), (5, 3)):
        given = dict(list(sizes.items())[:count])
        lines = [f"{row['plan']},{row['item']},{given.get(row['item'], '')}" for row in rows]
        Path("a.csv").write_text("\n".join(["plan,item,value", *lines]), encoding="utf-8")
        assert run("check task.toml a.csv --require all", PAIR)[0] == status


@pytest.mark.slow
@pytest.mark.parametrize("template", ["engine-project", "four-bar-balancing", "sized-shaper", "slider-crank-friction"])
def test_the_rows_of_a_blank_name_their_results_and_complete_their_topics(template, tmp_path):
    project, rows = Project.read(template, language="uk"), ["plan;item;value"]
    for solution in map(project.solution, project.further_topics):
        for row, result in zip(topic_rows(solution), asked_results(solution), strict=True):
            size = result.quantity.size * (1000 if result.quantity.unit == "length" else 1)  # the hint asks for mm
            rows.append(f"{row.plan};{row.item};{size:.4g}")
    (tmp_path / "a.csv").write_text("\n".join(rows), encoding="utf-8")
    checked = project.check(tmp_path / "a.csv", Rules(require=tuple(topic.name for topic in project.further_topics)))
    assert (checked.verdict, len(checked.data()["items"])) == ("correct", len(rows) - 1)


def test_the_example_of_the_manual(run):
    page = (Path(__file__).parents[2] / "docs" / "check-tables.md").read_text(encoding="utf-8")
    Path("answers.csv").write_text(re.findall("```csv\n(.*?)```", page, re.DOTALL)[1], encoding="utf-8")
    marked = statuses(json.loads(run("check task.toml answers.csv --json", PAIR)[1]))
    assert marked == {"r1": "wrong", "r_b1": "follows", "r2": "ok", "p": "ok", "alpha_w": "ok"}
