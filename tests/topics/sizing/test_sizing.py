"""Sized linkages against the books' answers, and against their own motion as `solve` finds it."""

import cmath
import json
import math
from pathlib import Path

import pytest
from pytest import approx
from sizing_samples import ROCKER, SAMPLES, SLIDER, SLOTTED, THREE, sizing

from tmm_plans._project.editing.form import GivenForm
from tmm_plans._task.templates import template_path
from tmm_plans._topics.reading import with_given

SHAPER = template_path("sized-shaper").read_text(encoding="utf-8")


@pytest.fixture
def solve(run):
    def solve(text, options=""):
        status, out, errors = run(f"solve task.toml --json {options}", text)
        assert status == 0, errors
        return json.loads(out)

    return solve


@pytest.mark.parametrize(
    ("sample", "expected", "within"),
    [
        ("extremes", {"crank": 0.0406, "rod": 0.1115}, 5e-5),  # Artobolevsky and Edelstein, 378
        ("offset", {"crank": 0.0215, "rod": 0.0465}, 5e-5),  # 381
        ("crank-rocker", {"swing": 62.4}, 0.05),  # 386
        ("travel", {"crank": 0.1, "rod": 0.2}, 5e-5),  # the problem set, 10
        ("turning", {"slot": 0.15}, 1e-12),  # 12
        ("swinging", {"swing": 36, "crank": 0.08, "rocker": 0.566}, 5e-4),  # the course guide, example 1
        ("central", {"stroke": 0.108, "crank": 0.054, "rod": 0.192}, 5e-4),  # example 2
    ],
)
def test_the_answers_of_the_books(solve, sample, expected, within):
    found = solve(SAMPLES[sample])["sizing"]
    assert {key: found[key] for key in expected} == approx(expected, abs=within)


def test_problem_9_takes_its_speed_in_radians(solve):
    found = solve(sizing("slider-crank", mean_speed=0.2, rpm='"6.2831853 rad/s"', rod_ratio=4))["sizing"]
    assert (found["crank"], found["rod"]) == approx((0.05, 0.2))


def place(position, name):
    return complex(*position["points"][name]["r"])


def motion(result, point):
    """The chord between the extremes, the time ratio and the swing of link 3."""
    first, second = result["positions"][0], result["positions"][2]
    turn, swing = (second["angle"] - first["angle"]) % 360, second["links"]["3"]["angle"] - first["links"]["3"]["angle"]
    return {
        "stroke": 1000 * abs(place(second, point) - place(first, point)),
        "time_ratio": turn / (360 - turn),
        "swing": abs((swing + 180) % 360 - 180),
    }


@pytest.mark.parametrize(
    ("mechanism", "data"),
    [
        ("slider-crank", {"stroke": 200, "rod_ratio": 4, "offset": -60}),
        ("slider-crank", {"stroke": 200, "rod_ratio": 3, "offset": 130}),
        ("slider-crank", {"stroke": 50, "time_ratio": 1.5, "offset": 20}),
        ("slider-crank", {"stroke": 200, "time_ratio": 1.3, "rod_ratio": 3}),
        ("four-bar", {"rocker": 300, "swing": 45, "time_ratio": 1.25}),
        ("four-bar", {"rocker": 300, "swing": 30, "time_ratio": 2}),
        ("four-bar", {"rocker": 300, "swing": 40, "time_ratio": 1.25, "frame": 300}),  # the arc is about the pivot
        ("four-bar", {"rocker": 300, "stroke": 200, "time_ratio": 1.15, "frame": 400}),
        ("four-bar", {"rocker": 300, "swing": 45, "time_ratio": 1, "frame": 500}),
        ("turning-slotted-link", {"crank": 100, "stroke": 300, "time_ratio": 1.8}),
    ],
)
def test_a_sized_linkage_moves_as_it_was_asked_to(solve, mechanism, data):
    links = {"slider-crank": SLIDER, "four-bar": ROCKER, "turning-slotted-link": SLOTTED}[mechanism]
    moved = motion(solve(sizing(mechanism, **data) + links), "C")
    asked = {key: data[key] for key in moved if key in data}
    assert {key: moved[key] for key in asked} == approx(asked, rel=1e-6)


def test_the_template_follows_a_changed_stroke_and_time_ratio(solve):
    result = solve(SHAPER, "--set H=0.42m --set K=1.8")
    first, second = result["positions"][0], result["positions"][6]
    turn = (first["angle"] - second["angle"]) % 360
    assert (abs(place(first, "S5") - place(second, "S5")), turn / (360 - turn)) == approx((0.42, 1.8))
    assert result["sizing"]["found"]["AB"] == approx(abs(place(first, "B") - place(first, "A")))


@pytest.mark.parametrize(("sample", "links"), [("best", ROCKER), ("extremes", ROCKER), ("ratio", SLIDER)])
def test_the_transmission_angle_is_the_least_of_a_turn(solve, sample, links):
    result = solve(SAMPLES[sample] + links, " ".join(f"--angle {angle}" for angle in range(0, 360, 10)))
    normal = 90 * (links is SLIDER)
    angles = [
        (each["links"]["2"]["angle"] - each["links"]["3"]["angle"] + normal) % 180 for each in result["positions"]
    ]
    assert result["sizing"]["transmission_angle"] == approx(min(min(angle, 180 - angle) for angle in angles))


def test_no_other_frame_has_a_better_transmission_angle(solve):
    best = solve(SAMPLES["best"])["sizing"]
    others = [
        solve(f"{SAMPLES['best']}frame = {1000 * best['frame'] * k}")["sizing"] for k in (0.98, 0.999, 1.001, 1.02)
    ]
    assert max(other["transmission_angle"] for other in others) < best["transmission_angle"]


@pytest.mark.parametrize("count", [2, 3])
def test_the_rod_passes_through_its_positions(solve, count):
    links = ROCKER.replace('frame = "d"', 'crank_x = "xa", crank_y = "ya", rocker_x = "xd", rocker_y = "yd"')
    text = sizing("four-bar", rod=100, positions=THREE[:count])
    text += links.replace('A = [0, 0], D = ["d", 0]', 'A = ["xa", "ya"], D = ["xd", "yd"]')
    found = solve(text)["sizing"]
    for x, y, angle in THREE[:count]:
        crank = math.degrees(cmath.phase(complex(x, y) / 1000 - complex(found["crank_x"], found["crank_y"])))
        (position,) = solve(text, f"--angle {crank}")["positions"]
        assert (1000 * place(position, "B"), position["links"]["2"]["angle"]) == approx((complex(x, y), angle))


@pytest.mark.parametrize(
    ("lengths", "kind", "grashof", "turns"),
    [
        ((30, 100, 60, 100), "crank-rocker", True, True),
        ((80, 100, 90, 30), "double-crank", True, True),
        ((60, 100, 30, 100), "rocker-crank", True, False),
        ((80, 30, 90, 100), "double-rocker", True, False),
        ((80, 50, 70, 120), "double-rocker", False, False),
        ((40, 100, 40, 100), "change-point", True, True),
    ],
)
def test_grashof(solve, lengths, kind, grashof, turns):
    found = solve(sizing("four-bar", **dict(zip(("crank", "rod", "rocker", "frame"), lengths, strict=True))))["sizing"]
    assert (found["type"], found["grashof"], found["crank_turns"]) == (kind, grashof, turns)


@pytest.mark.parametrize(("sample", "links"), [("frame", ROCKER), ("ratio", SLIDER), ("swinging", SLOTTED)])
def test_an_empty_table_tests_the_tasks_own_linkage(solve, sample, links):
    links = links.split("[cycle]")[0]
    sized = solve(SAMPLES[sample] + links)["sizing"]
    given = "".join(f"{name} = {size}\n" for name, size in sized["found"].items())
    own = solve(f"[given]\n{given}[sizing]\n" + links.split("\n", 1)[1])["sizing"]
    keys = ("type", "crank", "rod", "frame", "offset", "swing", "time_ratio", "transmission_angle")
    assert [own[key] for key in keys] == approx([sized[key] for key in keys])


def test_given_names_may_use_found_ones_and_a_change_may_mend_the_data(solve):
    text = sizing("slider-crank", stroke=50, time_ratio='"K"', offset=20) + SLIDER.replace('C = "l"', 'C = "BC"')
    result = solve(text + '[given]\nBC = "2 * half"\nhalf = "l / 2"\nK = 5', "--set K=1.5")
    assert motion(result, "C")["time_ratio"] == approx(1.5)


def test_the_form_and_a_table_of_variants_hold_the_data_and_not_the_results(run):
    assert [field.name for field in GivenForm(SHAPER, "task.toml", "en").fields()][:4] == ["H", "K", "AC", "a"]
    assert with_given(SHAPER, "task.toml", {"H": "0.4 m"}, "en") == SHAPER.replace("H = 350", "H = 400")
    Path("rows.csv").write_text("variant,H,K\n1,400,1.6\n", encoding="utf-8")
    assert run("batch task.toml rows.csv -o out --format json --jobs 1", SHAPER)[0] == 0
    (written,) = Path("out").rglob("*.json")
    found = json.loads(written.read_text(encoding="utf-8"))["sizing"]
    assert (found["stroke"], found["time_ratio"]) == approx((0.4, 1.6))


FIND = SAMPLES["time"] + "find = "
REFUSED = [
    (sizing("slider-crank", stroke=50, time_ratio=1.5, offset=70), 6, "under 68.82"),
    (sizing("slider-crank", stroke=50, time_ratio=3, offset=5), 5, "always under 3"),
    (sizing("slider-crank", stroke=50, time_ratio=1, offset=5), 5, "exactly when it has no offset"),
    (sizing("slider-crank", stroke=50, time_ratio=2, rod_ratio=4), 5, "under 1.838"),
    (sizing("slider-crank", stroke=80, rod_ratio=2, offset=31), 6, "under 30"),
    (sizing("slider-crank", stroke=50, rod_ratio=0.25), 5, "invert it"),
    (sizing("slider-crank", stroke=50, time_ratio=0.5, offset=5), 5, "slow stroke over"),
    (sizing("slider-crank", stroke=50), 2, "stroke, rod_ratio [offset]"),
    (sizing("slider-crank", mean_speed=5, rod_ratio=4), 2, "rpm"),
    (sizing("slider-crank", crank=10, rod=20, offset=40), 2, "cannot move"),
    (sizing("slotted-link", crank=100, frame=50), 4, "turning-slotted-link"),
    (sizing("slotted-link", time_ratio=1, frame=50), 4, "quick return"),
    (sizing("four-bar", rocker=300, swing=45, time_ratio=1.25, frame=2000), 7, "nearer to 310.4"),
    (sizing("four-bar", rocker=300, swing=45, time_ratio=5), 6, "under 4.333"),
    (sizing("four-bar", rocker=300, swing=45, time_ratio=1), 2, "longer than 300"),
    (sizing("four-bar", rocker=100, stroke=200, time_ratio=1.1), 5, "twice the rocker"),
    (sizing("four-bar", rocker=75, frame=100, extremes=[45, 45]), 6, "are the same"),
    (sizing("four-bar", rod=100, positions=[[0, 0, 0], [10, 10, 5], [20, 20, 30]]), 5, "on one line"),
    (sizing("four-bar", rod=100, positions=[[0, 40, 25], [0, -40, -20], [28, 28, 32]]), 5, "different assemblies"),
    (sizing("four-bar", rod=100, positions=[[0, 40], [1, 2]]), 5, "three numbers each"),
    (FIND + '{ rocker = "CD" }', 7, "no result called rocker"),
    (FIND + '{ crank = "AB", rod = "AB" }', 7, "already in use"),
    (FIND + '{ crank = "AB" }\n[given]\nAB = 5', 7, "already in use"),
    (FIND + "{ crank = 5 }", 7, "must give a name"),
    (sizing("slider-crank", stroke='"2 * r"', rod_ratio=4, find='{ crank = "r" }'), 6, "defined by each other"),
    ("[sizing]", 1, "task's own"),
]


@pytest.mark.parametrize(("text", "line", "told"), REFUSED, ids=[row[2] for row in REFUSED])
def test_data_that_no_linkage_meets_are_refused_with_the_reason(run, text, line, told):
    status, _, errors = run("solve task.toml --lang en", text)
    assert status == 2
    assert f"task.toml:{line}:" in errors and told in errors


def test_a_found_length_cannot_be_set(run):
    status, _, errors = run("solve task.toml --lang en --set AB=90", SHAPER)
    assert status == 2 and "AB is found by [sizing]" in errors


def test_a_poor_transmission_angle_is_a_warning(run):
    assert "falls to 26.84°" in run("solve task.toml --lang en", SAMPLES["offset"])[2]
    assert run("solve task.toml --lang en", SAMPLES["best"])[2] == ""


def test_links_that_ignore_the_sizes_found_get_a_warning(run):
    text = SAMPLES["time"] + SLIDER
    assert run("solve task.toml --lang en", text)[2] == ""
    assert "its rod is 420, not 384.2" in run("solve task.toml --lang en", text.replace('C = "l"', "C = 420"))[2]


def test_the_example_of_the_manual(solve):
    manual = (Path(__file__).parents[3] / "docs" / "sizing.md").read_text(encoding="utf-8")
    assert list(solve(manual.split("```toml")[1].split("```")[0])["sizing"]["found"]) == ["AB", "BC", "e"]
