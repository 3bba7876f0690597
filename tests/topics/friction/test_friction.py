"""Friction in the pairs: against printed answers, closed forms and the Newton solver."""

import math
import re
from pathlib import Path

import numpy as np
import pytest
from friction_samples import JAMMING, PUSHED, SHAFT, incline, refusal, slider_crank, solved, template
from newton import Linkage
from pytest import approx

pytestmark = pytest.mark.slow

ROUGH = '[friction]\ncoefficient = 0.12\ndiameter = "30 mm"'
CASES = Path(__file__).parents[2] / "cases"


class RoughLinkage(Linkage):
    """With friction as generalised forces, found from the multipliers until they stop changing."""

    coefficient, radius, rubbing = 0.12, 0.12 * 0.015, 0

    def loads(self, q, turns):
        return self.stated + self.rubbing

    def settled(self, q):
        (dq, ddq), rates = self.motion(q), self.soon(q)[1]
        self.stated = super().loads(q, np.zeros(len(q)))
        for _ in range(20):
            multipliers = self.multipliers(q, dq, ddq, np.zeros(len(q)))
            pairs, self.rubbing = iter(multipliers[:, :-1].reshape(len(q), -1, 2).swapaxes(0, 1)), np.zeros(q.shape)
            for _, first, second in self.hinges:
                slip = np.round(rates[:, second, 2] - rates[:, first, 2], 12)
                moment = -self.radius * np.hypot(*next(pairs).T) * np.sign(slip)
                self.rubbing[:, second, 2] += moment
                self.rubbing[:, first, 2] -= moment
            for link in self.guides:
                self.rub(self.rubbing, q, link, 0, self.coefficient * abs(next(pairs)[:, 0]))
        return self.answers(q)


def only(run, text):
    (position,) = solved(run, text, "friction")["positions"]
    return position


@pytest.mark.parametrize(("velocity", "force"), [(1, 421.2), (-1, 161.2)])
def test_problem_211_a_block_on_a_slope(run, velocity, force):
    assert only(run, incline(16, 0.12, velocity))["balancing"] == approx(force, abs=0.05)


@pytest.mark.parametrize("velocity", [1, -1])
def test_problem_305_the_efficiency_of_a_slope(run, velocity):
    slope, angle = math.radians(20), math.atan(0.2)
    exact = (math.tan(slope) / math.tan(slope + velocity * angle)) ** velocity
    position = only(run, incline(20, 0.2, velocity))
    assert position["efficiency"] == approx(exact) == approx(0.598 if velocity > 0 else 0.420, abs=1e-3)
    assert not position["self_locking"]


def test_problem_215_a_shaft_in_its_journals(run):
    assert only(run, SHAFT)["loss"] == approx(904.8, abs=0.05)


@pytest.mark.parametrize(("omega", "force"), [(-10, 123), (10, 109)])
def test_problem_213_the_rod_of_a_rough_slider(run, omega, force):
    more = PUSHED + "friction = { coefficient = 0, pairs = { 3 = { coefficient = 0.1 } } }"
    found = solved(run, slider_crank((100, 200), more=more, omega=omega), "friction")
    rod = [pair["at"] for pair in found["pairs"]].index("C")
    rounds = [each["reactions"][rod] for each in found["positions"][0]["rounds"]]
    assert math.hypot(*found["positions"][0]["pairs"][rod]["force"]) == approx(force, abs=0.5)
    smooth, gain = 100 / math.cos(math.pi / 6), -np.sign(omega) * 0.1 * math.tan(math.pi / 6)
    assert rounds == approx(smooth * np.cumsum(gain ** np.arange(4)))


def test_a_slope_under_the_angle_of_friction_locks_itself(run):
    position = only(run, incline(10, 0.2, -1))
    assert (position["self_locking"], position["efficiency"]) == (True, 0)
    assert position["balancing"] == approx(1000 * math.tan(math.radians(10) - math.atan(0.2)))
    assert "Self-locking" in run("solve task.toml --lang en", incline(10, 0.2, -1))[1]


def test_a_steep_slope_jams_going_up_and_settles_going_down(run):
    """Going down, each plain round overshoots by more than the last."""
    assert only(run, incline(80, 0.3, 1))["jammed"]
    assert only(run, incline(80, 0.3, -1))["balancing"] == approx(1000 * math.tan(math.radians(80) - math.atan(0.3)))


def test_a_jam_is_warned_of_and_leaves_no_mean(run):
    text = JAMMING + "cycle = { positions = 4 }"
    assert "links 2–3 jam" in run("solve task.toml --lang en", text)[2]
    found = solved(run, text, "friction")
    assert [each["jammed"] for each in found["positions"]][:2] == [True, False]
    assert found["efficiency"] is found["positions"][0]["balancing"] is None


@pytest.mark.parametrize(("length", "friction"), [(0.1, 0.1 * 2 * 1000 * 0.2 / 0.1), (0.5, 0.1 * 1000)])
def test_a_short_slider_bears_on_both_its_ends(run, length, friction):
    text = f"""format = 1
links.0 = {{ points = {{ O = [0, 0] }} }}
links.1 = {{ points = {{ A = 0, K = 0.2 }}, slides = {{ on = 0 }} }}
driver = {{ link = 1, position = 0.3, velocity = 0 }}
loads = [{{ link = 1, at = "K", force = 1000, angle = 270 }}]
friction = {{ coefficient = 0.1, pairs = {{ 1 = {{ length = {length} }} }} }}
"""
    assert only(run, text)["balancing"] == approx(friction)


@pytest.mark.parametrize(
    "name", ["jaw-crusher", "shaper", "tangent-shaper", "swinging-block", "drag-link-conveyor", "class3-hinged-triad"]
)
def test_reactions_agree_with_newton_and_the_powers_balance(run, name):
    text = (CASES / f"{name}.toml").read_text(encoding="utf-8") if name.startswith("class") else template(name)
    found = solved(run, f"{text}\n{ROUGH}", "friction")
    smooth, linkage = solved(run, text, "positions"), RoughLinkage(text)
    answers = linkage.settled(linkage.poses(np.radians([each["angle"] for each in smooth])))
    for mine, theirs, without in zip(found["positions"], answers, smooth, strict=True):
        assert mine["balancing"] == approx(theirs["balancing"], rel=1e-5, abs=1e-4)
        assert mine["loss"] == approx((mine["balancing"] - without["balancing"]) * linkage.speed, abs=1e-4)
        forces = {(each["on"], each["by"]): complex(*each["force"]) for each in theirs["reactions"]}
        for pair, state in zip(found["pairs"], mine["pairs"], strict=True):
            along = 0 if pair["at"] else np.exp(1j * math.radians(without["links"][pair["on"]]["angle"]))
            normal = complex(*state["force"]) - along * state["friction"]
            assert normal == approx(forces[pair["on"], pair["by"]], rel=1e-5, abs=1e-3)


@pytest.mark.parametrize(("name", "speed"), [("hydraulic-boom", 0.25), ("class4-six-bar", None)])
def test_the_powers_balance_beyond_dyads(run, name, speed):
    text = template(name, ROUGH)
    found, smooth = solved(run, text, "friction"), solved(run, text, "positions")
    for mine, without in zip(found["positions"], smooth, strict=True):
        further = (mine["balancing"] - without["balancing"]) * (speed or without["links"]["1"]["omega"])
        assert mine["loss"] == approx(further, rel=1e-6) and further > 0


def test_the_powers_balance_in_a_slot_that_passes_by_its_levers_hinge(run):
    """The lever's own turning then has a part along the slot, which is no slip."""
    text = template("shaper", ROUGH)
    offset = text.replace("slides = { on = 3 }", "slides = { on = 3, through = [0, 30] }")
    assert offset != text
    for mine, without in zip(
        solved(run, offset, "friction")["positions"], solved(run, offset, "positions"), strict=True
    ):
        assert mine["loss"] == approx(
            (mine["balancing"] - without["balancing"]) * without["links"]["1"]["omega"], abs=1e-4
        )


def test_the_mean_efficiency_is_the_loads_work_over_the_drives(run):
    text = template("slider-crank")
    found, linkage = solved(run, text + ROUGH, "friction"), RoughLinkage(text)
    answers = linkage.settled(linkage.poses(np.radians(np.arange(0.25, 360, 0.5))))
    work = -math.tau * np.mean([each["balancing"] for each in answers])
    assert found["efficiency"] == approx(2000 * 0.2 / work, rel=2e-4)
    assert sum(pair["loss"] for pair in found["pairs"]) == approx(found["loss"])


def test_an_engine_gives_its_power_less_the_losses(run):
    text = template("two-stroke-engine", ROUGH + "\n[flywheel]\ndelta = 0.05")
    found, moment = solved(run, text, "friction"), solved(run, text, "flywheel")["drive_moment"]
    assert found["efficiency"] == approx(1 - found["loss"] / abs(moment * Linkage(text).speed))


def test_the_manuals_example_has_its_sizes(run):
    page = (Path(__file__).parents[3] / "docs" / "friction.md").read_text(encoding="utf-8")
    pairs = solved(run, template("slider-crank", re.search("```toml\n(.*?)```", page, re.S)[1]), "friction")["pairs"]
    assert [pair.get("radius") or pair["angle"] for pair in pairs] == approx([0.0024, 0.0016, 0.0016, 6.8428], rel=1e-4)


@pytest.mark.parametrize(
    ("table", "message"),
    [
        ("diameter = 40", "coefficient"),
        ("coefficient = 0.1", "hinge A has no diameter"),
        ("coefficient = 10, diameter = 40", "10"),
        ("coefficient = 0", "0 in every pair"),
        ('coefficient = 0.1, diameter = "40 m"', "far larger"),
        ("coefficient = 0.1, diameter = 40, pairs = { 2 = { coefficient = 0.1 } }", "A, B, C, 3"),
        ("coefficient = 0.1, diameter = 40, pairs = { 3 = { diameter = 20 } }", "length"),
    ],
)
def test_a_faulty_table_is_refused(run, table, message):
    assert message in refusal(run, slider_crank((100, 300), more=PUSHED + f"friction = {{ {table} }}"))


def test_friction_needs_a_loaded_linkage(run):
    assert "needs a linkage" in refusal(run, "format = 1\n" + ROUGH)
    assert "two drivers" in refusal(run, template("five-bar", ROUGH))
    assert "no masses and no loads" in refusal(run, slider_crank((100, 300), more=ROUGH))
