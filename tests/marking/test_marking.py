"""The marker on plans worked out here by hand. Its accuracy on simulated students is in test_check_accuracy.py."""

import cmath
import math
from functools import cache

import pytest
from pytest import approx
from task_samples import read
from test_sheet_measures import task_of, truth_of

from tmm_plans import TaskError
from tmm_plans._marking.answers import Answers, Reading
from tmm_plans._marking.marker import mark_answers
from tmm_plans._marking.rules import Rules, Tolerance
from tmm_plans._topics.linkage.analysis.study import Study
from tmm_plans._words.problems import Place

# A crank of 0.1 m stands upright and turns at 10 rad/s; the rod is 0.26 m, so C is 0.24 m to the right of A.
# Then v_B = v_C = 1 m/s to the left, ω₂ = 0, a_B = 10 m/s² downwards, and a_C = 10·(0.1 / 0.24) to the right.
UPRIGHT = """
gravity = 10
[links.0]
points = { A = [0, 0] }
[links.1]
points = { A = 0, B = 0.1 }
[links.2]
points = { B = 0, C = 0.26, D = [0.13, 0.05] }
[links.3]
points = { C = 0 }
slides = { on = 0 }
mass = 24
centre = "C"
[driver]
link = 1
omega = 10
angle = 90
[[loads]]
link = 3
at = "C"
force = 340
angle = 0
"""
# On the slider: 340 N of load, 100 N of inertia against it, 240 N of weight. The rod pulls with 240 × 26 / 24.
ROD, GUIDE, DRIVE = 260, 140, 24


@cache
def study(name, language="en"):
    return Study(read(UPRIGHT if name == "upright" else task_of(name)[0], language=language))


def rows(plan, position=None, links=(), **items):
    """A complex number is a place, and any other a value."""
    return [
        Reading(plan, name, Place("answers.csv", 7), position=position, links=links, **{field(value): value})
        for name, value in items.items()
    ]


def field(value):
    return "at" if isinstance(value, complex) else "value"


def marked(name, *plans, language="en", tolerance=None):
    answers = Answers("answers.csv", tuple(row for plan in plans for row in plan))
    return mark_answers(study(name, language).task, answers, Rules(tolerance or Tolerance()))


def errors(marking):
    return [(each.plan, each.item, each.cause) for each in marking.errors]


def statuses(marking):
    return {each.item: each.status for each in marking.marks}


def newton(name, plan, mu, position, points, pole=0j):
    state = truth_of(name)[position]
    return {"mu": mu, "p": pole} | {point: pole + state.image(point, plan) / mu for point in points.split()}


def test_right_answers_of_every_kind_pass():
    marking = marked(
        "upright",
        rows("velocity", mu=0.02, p=5 + 5j, b=-45 + 5j, c=-45 + 5j, bc=0, vD=1, omega2=0),
        rows("acceleration", mu=0.1, pb=100, pc=41.7, aCB=10.83, epsilon2=41.7),
        rows("force", F21=ROD, F30=GUIDE, Fi3=100, G3=240, Mb=DRIVE),
        rows("lever", mu=0.01, p=0j, b=100j, c=100j, h3=100, hG3=0, Mb=DRIVE, Fb=240),
    )
    assert set(statuses(marking).values()) == {"ok"}
    expected = {(each.plan, each.item): each.expected for each in marking.marks}
    assert expected["velocity", "b"] == approx(-45 + 5j)
    assert expected["acceleration", "pc"] == approx(100 / 2.4)
    assert [expected["force", name] for name in ("F21", "F30", "Mb")] == approx([ROD, GUIDE, DRIVE])


@pytest.mark.parametrize(
    ("plan", "item", "value"),
    [
        *(("velocity", item, 50) for item in ("pb", "PB", "рв", "p_v b", "bp", "(pb)", "ab", "pb1", "pb₁,₂")),
        *(("acceleration", item, 100) for item in ("pb", "πb", "p_a b", "p1b", "π в", "ab")),
        *(("acceleration", item, 10) for item in ("aB", "a_b", "аВ", "wB")),
        *(("acceleration", item, 10.83) for item in ("aCBτ", "a^t_CB", "aCB")),
        *(("acceleration", item, 41.7) for item in ("ε2", "eps2", "epsilon_2")),
        *(("velocity", item, 10) for item in ("ω1", "w1", "omega1")),
        *(("force", item, ROD / 4) for item in ("F21", "R12", "P₂₁", "F21n", "Rn21", "F32")),
        *(("force", item, 25) for item in ("Fи3", "Fін3", "Pi3", "Ф3")),
        *(("lever", item, DRIVE) for item in ("Mур", "Mзр", "Му", "balancing")),
    ],
)
def test_an_item_is_known_as_students_write_it(plan, item, value):
    mu = {"velocity": 0.02, "acceleration": 0.1, "force": 4, "lever": 0.01}[plan]
    (_, found) = marked("upright", rows(plan, mu=mu, **{item: value})).marks
    assert (found.item, found.status, found.expected) == (item, "ok", approx(value, rel=2e-3))


@pytest.mark.parametrize(
    ("length", "tolerance", "status"),
    [
        (102.9, Tolerance(), "ok"),
        (103.2, Tolerance(), "wrong"),
        (101, Tolerance(0.5, 0), "wrong"),
        (107, Tolerance(3, 0.05), "ok"),
    ],
)
def test_the_tolerance_is_a_millimetre_and_two_per_cent_unless_set(length, tolerance, status):
    assert statuses(marked("upright", rows("velocity", mu=0.01, pb=length), tolerance=tolerance))["pb"] == status


def test_the_tolerance_widens_along_lines_that_meet_at_a_shallow_angle_but_not_across_them():
    # A rod of 0.1005 m is 84° from the guide, so the line ⊥BC meets the guide's at under 6°.
    steep = Study(read(UPRIGHT.replace("C = 0.26", "C = 0.1005")))

    def status(c):
        readings = rows("velocity", mu=0.02, p=0j, b=-50 + 0j, c=c)
        return statuses(mark_answers(steep.task, Answers("", tuple(readings)), Rules()))["c"]

    assert (status(-45 + 0j), status(-50 + 5j)) == ("ok", "wrong")
    assert statuses(marked("upright", rows("velocity", mu=0.02, p=0j, b=-50 + 0j, c=-45 + 0j)))["c"] == "wrong"


@pytest.mark.parametrize(
    ("plan", "items", "item", "cause"),
    [
        ("velocity", {"mu": 0.02, "p": 0j, "b": 50 + 0j, "c": 50 + 0j}, "b", "rotation-reversed"),
        ("velocity", {"mu": 0.2, "pb": 47.7, "pc": 47.7}, "pb", "rpm-as-omega"),
        ("velocity", {"mu": 0.025, "pb": 50, "pc": 50, "pd": 50}, "pb", "scale"),
        ("acceleration", {"mu": 0.1, "p": 0j, "b": 100j, "c": -41.7 + 0j}, "b", "normal-reversed"),
        ("acceleration", {"mu": 0.1, "p": 0j, "b": -100j, "c": -240 + 0j}, "c", "line-along-link"),
        ("force", {"F21": 440 * 26 / 24, "F30": 240 - 440 / 2.4, "Mb": 44}, "F30", "inertia-reversed"),
        ("force", {"F21": ROD, "F30": 100, "Mb": DRIVE}, "F30", "weight-omitted"),
        ("force", {"mu": 4, "F21": -60 + 25j, "F12": -60 + 25j, "F10": 60 - 25j}, "F12", "reaction-not-reversed"),
        ("force", {"mu": 4, "G3": 60j, "F3": 85 + 0j, "Fi3": -25 + 0j}, "G3", "load-reversed"),
        ("force", {"mu": 4, "G3": 60j, "F3": -85 + 0j, "Fi3": 25 + 0j, "F30": -35j}, "G3", "arrow-reversed"),
        ("force", {"G3": 24, "F21": ROD, "F30": 100 - 24}, "G3", "weight-is-mass"),
        ("lever", {"mu": 0.01, "p": 0j, "b": -100 + 0j, "c": -100 + 0j}, "b", "lever-not-turned"),
    ],
)
def test_a_mistake_is_named_once_in_every_language(plan, items, item, cause):
    markings = [marked("upright", rows(plan, **items), language=language) for language in ("ru", "uk", "en")]
    assert [errors(marking) for marking in markings] == [[(plan, item, cause)]] * 3
    assert len({marking.errors[0].message for marking in markings}) == 3


def test_a_coarse_scale_factor_does_not_loosen_the_tolerance():
    """v_B is 1 m/s. At μ = 1 a millimetre would be all of it; the tolerance stops at a thirtieth, and 2%."""
    verdicts = [marked("upright", rows("velocity", mu=1, vB=speed)).verdict for speed in (1.04, 1.08, 1.9)]
    assert verdicts == ["correct", "wrong", "wrong"]


def test_the_message_tells_what_was_drawn_the_rule_and_the_right_length_on_that_paper():
    (error,) = marked("upright", rows("acceleration", mu=0.2, p=10 + 20j, b=10 + 70j)).errors
    for part in ("50 mm from the pole, at 90°", "towards the centre", "10 m/s², which is 50 mm", "100 mm from yours"):
        assert part in error.message


def test_what_is_built_on_a_slip_follows_and_a_second_mistake_is_still_found():
    b, c = -100j, 41.7 + 0j
    slipped, shape = c + 17, complex(0.13, 0.05) / 0.26
    right_from_there, mirrored = (b + (slipped - b) * each for each in (shape, shape.conjugate()))
    first = marked("upright", rows("acceleration", mu=0.1, p=0j, b=b, c=slipped, d=right_from_there))
    assert (errors(first), statuses(first)["d"]) == ([("acceleration", "c", "unknown")], "follows")
    both = marked("upright", rows("acceleration", mu=0.1, p=0j, b=b, c=slipped, d=mirrored))
    assert errors(both) == [("acceleration", "c", "unknown"), ("acceleration", "d", "similarity-mirrored")]
    assert "your own earlier results" in both.errors[1].message


def test_a_wrong_acceleration_is_not_punished_again_in_the_forces():
    inertia = 24 * 6.0
    marking = marked(
        "upright",
        rows("acceleration", mu=0.1, p=0j, b=-100j, c=60 + 0j),
        rows("force", Fi3=inertia, F21=(340 - inertia) * 26 / 24),
        rows("lever", Mb=(340 - inertia) / 10),
    )
    assert errors(marking) == [("acceleration", "c", "unknown")]
    assert [statuses(marking)[item] for item in ("Fi3", "F21", "Mb")] == ["follows"] * 3


def test_a_plan_of_the_next_position_is_known_for_what_it_is():
    marking = marked("shaper", rows("velocity", **newton("shaper", "velocity", 0.01, "3", "b b3 d s5")))
    assert errors(marking) == [("velocity", "b", "wrong-position")]
    assert "drawn for position 3" in marking.errors[0].message


def test_a_reversed_rotation_counts_once_for_all_positions():
    plans = [newton("shaper", "velocity", -0.01, position, "b b3 d") | {"mu": 0.01} for position in "124"]
    marking = marked(
        "shaper", *(rows("velocity", position, **plan) for position, plan in zip("124", plans, strict=True))
    )
    assert errors(marking) == [("velocity", "b", "rotation-reversed")]
    assert [each.status for each in marking.marks if each.item == "b"] == ["wrong", "follows", "follows"]


def test_with_no_mu_and_no_pole_the_shape_is_judged_and_the_rest_is_said_not_to_be():
    plan = newton("shaper", "velocity", 0.0123, "2", "b b3 d s5", 200 - 30j)
    del plan["mu"], plan["p"]
    marking = marked("shaper", rows("velocity", **plan))
    assert errors(marking) == []
    said = " ".join(marking.remarks)
    assert all(part in said for part in ("no μ is given", "no pole", "not judged: s3"))
    assert [item for _, item, _ in errors(marked("shaper", rows("velocity", **plan | {"d": plan["d"] + 9j})))] == ["d"]


@pytest.mark.parametrize("plan", ["velocity", "acceleration"])
@pytest.mark.parametrize("points", ["b c2 s2", "b b3 s2"])
def test_a_swinging_block_may_be_solved_through_either_coincident_point(plan, points):
    right = newton("swinging-block", plan, 0.02 if plan == "velocity" else 0.2, "2", points)
    assert errors(marked("swinging-block", rows(plan, **right))) == []
    point = points.split()[1]
    (error,) = marked("swinging-block", rows(plan, **right | {point: right[point] + 9 + 9j})).errors
    assert (error.item, error.expected) == (point, approx(right[point], abs=1e-4))


def test_reactions_named_in_the_other_order_are_recognised_by_their_group():
    on_rod, on_slider = -60 + 25j, 35j
    for outer, guide, inner in (("F21", "F30", "F23"), ("F12", "F03", "F32")):
        forces = rows("force", links=("2", "3"), mu=4, **{outer: on_rod, guide: on_slider, inner: -on_rod})
        assert set(statuses(marked("upright", forces)).values()) == {"ok"}


def test_a_position_where_a_parallelogram_lies_flat_is_skipped_with_a_note():
    name = "report-parallelogram"
    flat, other = (study(name).timing.names[study(name).flat[0] + step] for step in (0, 1))
    marking = marked(name, rows("velocity", flat, omega2=0), rows("velocity", other, omega2=0))
    assert [(each.position, each.status) for each in marking.marks] == [(other, "ok")]
    assert f"Position {flat} was not judged" in " ".join(marking.remarks)
    with pytest.raises(TaskError, match="dead"):
        marked(name, rows("velocity", flat, omega2=0))


def test_a_sign_is_judged_only_where_it_is_written():
    omega = 72 * math.pi / 30  # the shaper's crank turns clockwise
    assert errors(marked("shaper", rows("velocity", omega1=omega))) == []
    assert errors(marked("shaper", rows("velocity", omega1=-omega))) == []
    assert errors(marked("upright", rows("velocity", omega1=-10))) == [("velocity", "omega1", "rotation-reversed")]


def test_mu_in_millimetres_per_unit_is_understood():
    marking = marked("upright", rows("velocity", mu=50, pb=50, pc=50))
    assert errors(marking) == [] and "μ = 0.02" in " ".join(marking.remarks)


def test_the_lever_may_be_turned_either_way():
    for turn in (1j, -1j):
        assert errors(marked("upright", rows("lever", mu=0.01, p=0j, b=-100 * turn, c=-100 * turn))) == []


def test_the_copy_of_a_plan_is_at_the_students_scale_and_shows_the_hidden_step():
    plan = newton("shaper", "acceleration", 0.05, "2", "b b3")
    state = truth_of("shaper")["2"]
    coriolis = min((end / 0.05 - plan["b"] for end in state.coriolis_ends("3")), key=lambda k: abs(abs(k) - 18))
    marking = marked("shaper", rows("acceleration", **plan | {"b3": plan["b3"] - 2 * coriolis}))
    assert errors(marking) == [("acceleration", "b3", "coriolis-reversed")]
    ((copy),) = marking.copies
    (k,) = copy.wrong
    assert (copy.drawn[k], copy.right[k]) == approx((plan["b"] - coriolis, plan["b"] + coriolis), abs=0.05)
    assert k not in copy.given and not any(map(cmath.isnan, copy.drawn.values()))


@pytest.mark.parametrize(
    ("readings", "told"),
    [
        (rows("velocity", mu=0.02, pz=5), "answers.csv:7: The velocity plan of this mechanism has no item “pz”"),
        (rows("velocity", b=50), "is a point"),
        (rows("velocity", pb=50j), "is a number"),
        (rows("velocity", mu=0, pb=50), "not a positive number"),
        (rows("force", links=("4", "5"), F21=5), "no group 4–5"),
        (rows("velocity", mu=0.02, p=0j), "nothing to judge"),
        (rows("velocity", pb=50), "nothing to judge"),
        ([], "nothing to judge"),
    ],
)
def test_answers_that_cannot_be_marked_are_refused(readings, told):
    with pytest.raises(TaskError, match=told):
        marked("upright", readings)


@pytest.mark.parametrize(("row", "told"), [({"mu": 0.04}, "two different"), ({"pz": 5}, "no item “pz”")])
def test_a_reading_that_is_not_understood_costs_only_itself(row, told):
    marking = marked("upright", rows("velocity", mu=0.02, pb=50) + rows("velocity", **row))
    assert (marking.verdict, statuses(marking)["pb"]) == ("incomplete", "ok")
    assert marking.unjudged[0].startswith("answers.csv:7: ") and told in marking.unjudged[0]


def test_an_unknown_position_is_refused():
    with pytest.raises(TaskError, match="no position 15"):
        marked("shaper", rows("velocity", "15", mu=0.01, pb=60))
