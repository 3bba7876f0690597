"""The cam's numbers, against worked examples and a brute-force search; and what is said of a cam that cannot be."""

import json
import math
import re
from pathlib import Path

import numpy as np
import pytest
from cam_reference import Search, displacement, least_under_a_face, spread, toml
from pytest import approx
from task_samples import read

from tmm_plans._topics.cam import TOPIC
from tmm_plans._topics.reading import read_task
from tmm_plans._topics.registry import solution_of
from tmm_plans._words.catalogue import LANGUAGES, say
from tmm_plans._words.problems import TaskError, problem_of

CASES = Path(__file__).parents[2] / "cases" / "cam"
SPREAD = spread()
ROLLER = {"follower": "roller", "phases": [100, 35, 70], "lift": 10, "law": ["sine"] * 2, "pressure_angle": [30, 90]}
ROCKER = {"follower": "rocker", "phases": [80, 20, 110], "swing": 30, "arm": 90, "law": ["cosine"] * 2}
ROCKER |= {"pressure_angle": [45, 90]}
FLAT = {"follower": "flat", "phases": [140, 20, 120], "lift": 55, "law": ["constant"] * 2, "min_curvature": 10}


def solution(task):
    return solution_of(task, TOPIC)


def solved(cam):
    return solution(read(toml(cam))).data()


def without(cam, key):
    return {name: value for name, value in cam.items() if name != key}


@pytest.mark.parametrize("case", sorted(CASES.glob("*.toml")), ids=lambda case: case.stem)
def test_the_guides_examples(case):
    exact, found = json.loads(case.with_suffix(".exact.json").read_text())["cam"], solution(read_task(case))
    assert found.data()["base_radius"] == approx(exact["base_radius"], rel=1e-6)
    assert {key: found.data()[key] for key in exact} == approx(exact, rel=3e-6)
    assert found.warnings() == ()


@pytest.mark.parametrize("name", SPREAD)
def test_no_search_finds_a_smaller_cam(name):
    cam, data = SPREAD[name], solved(SPREAD[name])
    if cam["follower"] == "flat":
        assert 1000 * data["base_radius"] == approx(least_under_a_face(cam), rel=1e-3)
        return
    radius, direction = Search(cam).least()
    assert 1000 * data["base_radius"] == approx(radius, rel=2e-4)
    start = 1j * radius * np.exp(-1j * direction)
    if "arm" in cam:
        pivot = start - cam["arm"] * (1 if cam["rises"] == "with" else -1)
        assert (1000 * data["pivot_distance"], data["offset"]) == approx((abs(pivot), 0), abs=0.02 * radius)
    else:
        assert 1000 * data["signed_offset"] == approx(start.real, abs=0.01 * radius)
        assert (data["offset"], data["pivot_distance"]) == (abs(data["signed_offset"]), 0)


@pytest.mark.parametrize("name", SPREAD)
def test_the_positions_follow_the_law(name):
    cam, positions = SPREAD[name], solved(SPREAD[name])["positions"]
    angles, unit = np.array([each["angle"] for each in positions]), 1 if "arm" in cam else 1000
    assert [unit * each["displacement"] for each in positions] == approx(displacement(cam, angles), abs=1e-5)
    slopes = (displacement(cam, angles + 0.02) - displacement(cam, angles - 0.02)) / math.radians(0.04)
    speeds = [math.degrees(each["velocity"]) if "arm" in cam else 1000 * each["velocity"] for each in positions]
    assert speeds == approx(slopes, abs=1e-3 * max(slopes))
    assert [each["name"] for each in positions if "'" in each["name"]] == ["8'"] * bool(cam["phases"][1])


def test_a_given_centre_distance_gets_the_least_radius_that_it_allows():
    data, search = solved(ROCKER | {"pivot_distance": 100}), Search(ROCKER)
    angles = math.radians(data["start_angle"]) + np.array([-1e-3, 1e-3])
    starts = 90 - 100 * np.exp(-1j * angles)
    smaller, larger = search.excess(abs(starts), math.pi / 2 - np.angle(starts))
    assert (data["pivot_distance"], 1000 * data["base_radius"]) == approx((0.1, abs(starts).mean()), rel=1e-4)
    assert smaller > 0 > larger


@pytest.mark.parametrize("cam", [ROLLER, ROLLER | {"offset": "best"}, ROCKER], ids=["central", "best", "rocker"])
def test_an_adopted_radius_is_drawn_and_the_least_is_still_told(cam):
    least, found = solved(cam), solution(read(toml(cam | {"base_radius": 30})))
    assert (found.data()["base_radius"], found.data()["adopted"]["base_radius"]) == approx((least["base_radius"], 0.03))
    assert math.hypot(*found.data()["positions"][0]["pitch"]) == approx(0.03)
    assert (found.data()["pressure_angle"][0] < cam["pressure_angle"][0] - 1, found.warnings()) == (True, ())


def test_the_roller_that_is_chosen_fits_even_a_narrow_lobe():
    cam = ROLLER | {"phases": [5, 0, 30], "law": ["sine", "constant"], "lift": 900, "base_radius": 1}
    data = solved(cam)
    assert 0 < data["roller_radius"] < 0.4 * 0.001


def test_given_sizes_need_no_limit():
    data = solved(without(ROLLER, "pressure_angle") | {"base_radius": 20, "law": "constant"})
    # Halfway up, S = h/2 and S′ = 2h/φ.
    assert data["pressure_angle"][0] == approx(math.degrees(math.atan(20 / math.radians(100) / 25)))
    assert (data["base_radius"], data["roller_radius"]) == (0, 0.008)


def test_a_harmonic_cam_under_a_face_is_an_eccentric_disc():
    data = solved(FLAT | {"phases": [180, 0, 180], "law": "cosine", "lift": 20, "min_curvature": 35})
    assert [math.hypot(x, y + 0.01) for x, y in (each["profile"] for each in data["positions"])] == approx([0.035] * 17)
    assert (data["base_radius"], *data["face"]) == approx((0.025, 0.01, 0.01))


REFUSED = [
    ("task.missing", None, without(ROLLER, "pressure_angle")),
    ("task.missing", None, without(FLAT, "min_curvature")),
    ("task.missing", None, ROLLER | {"follower": "rocker"}),
    ("task.word", "law", ROLLER | {"law": "sinus"}),
    ("task.positive", "lift", ROLLER | {"lift": -3}),
    ("task.positive", "min_curvature", FLAT | {"min_curvature": -3}),
    ("task.whole", "divisions", ROLLER | {"divisions": 100}),
    ("cam.length", "lift", ROLLER | {"lift": 1e-6}),
    ("cam.angle", "phases", ROLLER | {"phases": [0, 30, 70]}),
    ("cam.angle", "pressure_angle", ROLLER | {"pressure_angle": 120}),
    ("cam.one_or_two", "law", ROLLER | {"law": []}),
    ("cam.three_phases", "phases", ROLLER | {"phases": [100, 70]}),
    ("cam.over_a_turn", "phases", ROLLER | {"phases": [150, 100, 150]}),
    ("cam.offset_word", "offset", ROLLER | {"offset": "bets"}),
    ("cam.unbounded", "pressure_angle", ROLLER | {"pressure_angle": 90}),
    ("cam.unbounded", "pressure_angle", ROCKER | {"pressure_angle": 90, "base_radius": 30}),
    ("cam.always_convex", "min_curvature", FLAT | {"phases": [180, 0, 180], "law": "cosine"}),
    ("cam.no_region", "pressure_angle", ROCKER | {"swing": 70, "pressure_angle": 25}),
    ("cam.pivot_outside", "pivot_distance", ROCKER | {"pivot_distance": 20}),
    ("cam.no_triangle", "base_radius", ROCKER | {"pivot_distance": 100, "base_radius": 5}),
    ("cam.dead_point", "base_radius", ROCKER | {"pivot_distance": 100, "base_radius": 189}),
    ("cam.offset_outside", "offset", ROLLER | {"offset": 20, "base_radius": 20}),
    ("cam.not_convex", "base_radius", FLAT | {"base_radius": 20}),
    ("cam.undercut", "roller_radius", ROLLER | {"roller_radius": 12}),
]
DOUBTED = [
    ("cam.idle", "offset", FLAT | {"offset": 5}),
    ("cam.too_sharp", "base_radius", FLAT | {"base_radius": 30}),
    ("cam.too_steep", "base_radius", ROLLER | {"base_radius": 12}),
    ("cam.large_roller", "roller_radius", ROLLER | {"roller_radius": 7}),
    ("cam.pivot_inside", "arm", ROCKER | {"phases": [40, 20, 110]}),
]


def assert_told(problem, key, at, text):
    assert problem.key == key
    assert text.splitlines()[problem.place.line - 1].startswith(at or "[cam]")
    assert not any(re.search(r"\b(nan|inf)\b", problem.text(language)) for language in LANGUAGES)


@pytest.mark.parametrize(("key", "at", "cam"), REFUSED, ids=[key for key, _, _ in REFUSED])
def test_a_fault_is_named_on_its_line(key, at, cam):
    with pytest.raises(TaskError) as caught:
        solved(cam)
    assert_told(problem_of(caught.value), key, at, toml(cam))


@pytest.mark.parametrize(("key", "at", "cam"), DOUBTED, ids=[key for key, _, _ in DOUBTED])
def test_a_doubtful_cam_is_solved_with_a_warning(key, at, cam):
    (warning,) = solution(read(toml(cam))).warnings()
    assert_told(warning, key, at, toml(cam))


def test_the_search_too_finds_no_rocker_where_none_is_said_to_exist():
    assert Search(ROCKER | {"swing": 70, "pressure_angle": [25, 25]}).least()[0] == math.inf


@pytest.mark.parametrize("language", LANGUAGES)
def test_the_example_in_messages_is_solved_by_the_command(run, language):
    text = "format = 1\n" + say(language, "cam.example")
    data = json.loads(run("solve task.toml --json", text)[1])["cam"]
    status, told, _ = run(f"solve task.toml --lang {language}", text)
    assert (status, max(data["pressure_angle"])) == (0, approx(30))
    assert f"{1000 * data['base_radius']:.4g}" in told.replace(",", ".")


def test_the_manuals_example_has_the_numbers_that_it_shows():
    page = (Path(__file__).parents[3] / "docs" / "cam.md").read_text(encoding="utf-8")
    task, shown = (re.search(f"```{kind}\n(.*?)```", page, re.DOTALL)[1] for kind in ("toml", "json"))
    data, shown = solution(read(task)).data(), json.loads(shown)["cam"]
    assert {key: data[key] for key in shown} == approx(shown, rel=1e-3)
