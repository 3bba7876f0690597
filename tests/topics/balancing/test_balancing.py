"""Balancing: against printed answers, closed forms and the Newton solver."""

import cmath
import math
import re
from pathlib import Path

import numpy as np
import pytest
from friction_samples import four_bar, refusal, rotor, slider_crank, solved, template
from newton import Linkage
from pytest import approx

PAGE = (Path(__file__).parents[3] / "docs" / "balancing.md").read_text(encoding="utf-8")
ROTOR = "format = 1\n" + re.search("```toml\n(.*?)```", PAGE, re.S)[1]
OFF_LINE = four_bar((100, 350, 250, 300), ("[30, 10]", "[150, 80]", "[90, -20]"), (1, 4, 2), "{ 1 = 80, 3 = 150 }")


def weighted(weights, share=""):
    return f"balancing = {{ counterweights = {weights}{share and f', share = {share}'} }}"


PROBLEMS = {
    "201": (slider_crank((100, 300), (75, 200), (0.1, 0.7, 0.8), weighted("{ 1 = 500, 2 = 200 }")), [0.695, 1.9]),
    "202": (slider_crank((100, 500), (75, 150), (0.3, 1.5, 2), weighted("{ 1 = 600 }")), [0.2125]),
    "204": (slider_crank((100, 500), (75, 200), (0.3, 1.5, 3), weighted("{ 1 = 600 }", "1")), [0.7875]),
    "56": (slider_crank((100, 300), (50, 150), (10, 10, 10), weighted("{ 1 = 200, 2 = 200 }")), [23.75, 22.5]),
    "53": (four_bar((100, 300, 100, 300), (0, 100, 0), (0, 3, 0), "{ 1 = 200, 3 = 200 }"), [1, 0.5]),
    "54": (four_bar((100, 300, 200, 300), (50, 150, 100), (1, 1, 1), "{ 1 = 200, 3 = 200 }"), [0.5, 1]),
    "199": (
        four_bar((120, 400, 280, 450), (75, 200, 150), (0.1, 0.8, 0.4), "{ 1 = 100, 2 = 200, 3 = 130 }"),
        [4.875, 2.4, 0.4],
    ),
}


class Weighted(Linkage):
    def shaking(self, angles, weights):
        q = self.poses(angles)
        bodies = [(link, mass, centre) for link, mass, _, centre in self.bodies()]
        for weight in weights:
            link = self.index(weight["link"])
            offset = cmath.rect(weight["radius"], math.radians(weight["angle"]))
            bodies.append((link, weight["mass"], self.points[link][weight["from"]] + offset))
        return -sum(mass * self.point_motion(q, *self.motion(q), link, centre)[2] for link, mass, centre in bodies)


@pytest.mark.parametrize("number", PROBLEMS)
def test_a_problem_has_its_printed_counterweights(run, number):
    text, masses = PROBLEMS[number]
    found = solved(run, text, "balancing")
    assert [weight["mass"] for weight in found["counterweights"]] == approx(masses)
    assert found["full"] == (found["after"] == 0) == (len(masses) > 1)


def test_a_partial_balance_cancels_what_it_is_meant_to(run):
    across = [each["after"][1] for each in solved(run, PROBLEMS["202"][0], "balancing")["positions"]]
    along = [each["after"][0] for each in solved(run, PROBLEMS["204"][0], "balancing")["positions"]]
    assert across == approx([0] * 12, abs=1e-9)
    assert abs(np.fft.fft(along)[1]) == approx(0, abs=1e-6)


@pytest.mark.parametrize(
    ("text", "full"),
    [
        (OFF_LINE + "cycle = { positions = 8 }", True),
        (OFF_LINE.replace("3 = 150", "2 = 150") + "cycle = { positions = 8 }", True),
        (template("four-bar", "[balancing]\ncounterweights = { 1 = 80 }"), False),
        (template("drag-link-conveyor", "[balancing]\ncounterweights = { 1 = 200, 3 = 200, 4 = 300 }"), True),
        (template("v-compressor", "[balancing]\ncounterweights = { 1 = 60 }\nshare = 0.5"), False),
    ],
    ids=["rocker", "coupler", "crank", "six-bar", "twin"],
)
def test_the_shaking_force_agrees_with_newton(run, text, full):
    found, linkage = solved(run, text, "balancing"), Weighted(text)
    angles = np.radians([each["angle"] for each in solved(run, text, "positions")])
    for key, weights in (("before", []), ("after", found["counterweights"])):
        mine = [complex(*each[key]) for each in found["positions"]]
        assert mine == approx(list(linkage.shaking(angles, weights)), abs=1e-6 * found["before"])
    assert found["full"] == (found["after"] == 0) == full


@pytest.mark.parametrize(
    ("text", "masses", "angles"),
    [
        (rotor([(5, 10, 0), (7, 20, 90), (8, 15, 180), (10, 10, 270)], "radius = 15"), [5.375], [330.26]),
        (rotor([(1, 10, 90, 100), (2, 5, 0, 300)], "radius = 10\nplanes = [0, 400]"), [0.7906] * 2, [251.57, 198.43]),
        (rotor([(0.02, 100, 90, 200), (0.01, 100, 270, 400)], "radius = 100\nplanes = [0, 600]"), [0.01, 0], [270, 0]),
    ],
    ids=["192", "196", "195"],
)
def test_a_rotor_has_its_printed_counterweights(run, text, masses, angles):
    """The book counts the angle of problem 192 the other way round."""
    weights = solved(run, text, "balancing")["counterweights"]
    assert [weight["mass"] for weight in weights] == approx(masses, abs=1e-3)
    assert [weight["angle"] for weight in weights] == approx(angles, abs=0.01)


@pytest.mark.parametrize("planes", ["[0, 400]", "[300, 150]"])
def test_a_balanced_rotor_has_no_force_and_no_couple(run, planes):
    weights = solved(run, ROTOR.replace("[0, 400]", planes).replace("= 80", "= [80, 50]"), "balancing")[
        "counterweights"
    ]
    rows = [(2, 0.06, 30, 0.1), (3, 0.045, 135, 0.22), (1.5, 0.07, 250, 0.48)]
    rows += [(each["mass"], each["radius"], each["angle"], each["at"]) for each in weights]
    for power in (0, 1):
        assert sum(cmath.rect(m * r, math.radians(angle)) * at**power for m, r, angle, at in rows) == approx(
            0, abs=1e-9
        )


def test_doubtful_results_are_warned_of(run):
    assert "a couple may be left" in run("solve task.toml --lang en", ROTOR.replace("planes = [0, 400]", ""))[2]
    opposed = template("opposed-compressor", "[balancing]\ncounterweights = { 1 = 60, 2 = 60 }")
    assert "raise the greatest shaking force" in run("solve task.toml --lang en", opposed)[2]


def masses(table, omega=10):
    return slider_crank((100, 300), (50, 150), (1, 1, 1), table, omega)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (template("shaper", "[balancing]\ncounterweights = { 1 = 80 }"), "group 4–5 (RPP)"),
        (masses(weighted("{ 2 = 80 }")), "The crank, link 1"),
        (masses(weighted("{ 1 = 80, 3 = 80 }")), "is a slider"),
        (masses(weighted("{ 1 = 80, 7 = 80 }")), "1, 2, 3"),
        (masses(weighted("{ 1 = 80, 2 = 80 }", "0.5")), "nothing to act on"),
        (masses(weighted("{ 1 = 80 }", "50")), "50"),
        (masses(weighted('{ 1 = "80 m" }')), "far beyond"),
        (masses(weighted("{ 1 = 80 }"), 0), "speed is 0"),
        (masses("[balancing]"), "what to balance"),
        (slider_crank((100, 300), more=weighted("{ 1 = 80 }")), "no masses"),
        ("format = 1\n" + weighted("{ 1 = 80 }"), "needs a linkage"),
        (ROTOR.replace("[0, 400]", "[5, 5]"), "two different places"),
        (ROTOR.replace(", at = 220", ""), "at = 100"),
        (ROTOR.replace("= 80", "= [1, 2, 3]"), "3 radii"),
        (ROTOR + "share = 1", "does not go with"),
        (rotor([], "radius = 5"), "0 masses"),
    ],
    ids=lambda value: value[:20] if "\n" not in value else "task",
)
def test_a_faulty_table_is_refused(run, text, message):
    assert message in refusal(run, text)
