"""The simulator of submissions is itself held against Newton's method and a worked gear pair."""

import numpy as np
import pytest
from submissions import submission
from submissions.gears import GearPair

pytestmark = pytest.mark.slow
SEEDS = range(12)


def test_right_submissions_agree_with_newton():
    right = [made for made in map(submission, SEEDS) if not made.blunder]
    assert any("lever" in made.habits.parts for made in right)
    for made in right:
        work = made.work
        (truth,) = work.mechanism.answers(work.pose.q, np.array([work.pose.turn]))
        for name, motion in truth["points"].items():
            for plan, key in (("velocity", "v"), ("acceleration", "a")):
                assert work.plans[plan].points[name].value == pytest.approx(complex(*motion[key]), abs=1e-6)
        reactions = {f"F{each['on']}{each['by']}": complex(*each["force"]) for each in truth["reactions"]}
        for entry in work.paper.entries.values():
            if entry.role in ("reaction", "drive"):
                assert entry.value == pytest.approx(reactions.get(entry.name, truth["balancing"]), abs=1e-4)


def test_a_seed_always_gives_the_same_submission():
    first, again = ([submission(seed) for seed in SEEDS] for _ in range(2))
    assert {made.habits.format for made in first} == {"pdf", "dxf", "svg", "xlsx", "csv"}
    assert [(made.content, made.truth) for made in first] == [(made.content, made.truth) for made in again]


def test_gears_without_shift_have_the_standard_sizes():
    """With m = 5 and 20 and 40 teeth, r_a = m(z + 2)/2, r_f = m(z − 2.5)/2, and handbooks give ε = 1.635."""
    found = {symbol: value for _, symbol, value, _ in GearPair((20, 40), 5, (0, 0)).results()}
    expected = {"r_{a1}": 55, "r_{f2}": 93.75, "a_{w}": 150, "α_{w}": 20, "ε_{α}": 1.635}
    assert {symbol: found[symbol] for symbol in expected} == pytest.approx(expected, abs=1e-3)
