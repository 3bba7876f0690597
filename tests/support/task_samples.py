"""A small task that the tests of the reader and of the commands alter a line at a time."""

import pytest

from tmm_plans._topics.reading import parse_task
from tmm_plans._words.catalogue import LANGUAGES
from tmm_plans._words.problems import TaskError, problem_of

SLIDER_CRANK = """\
format = 1
title = "Насос"
unit = "mm"

[given]
AB = 100  # crank
BC = 400
n = 60

[links.0]
points = { A = [0, 0] }

[links.1]
points = { A = 0, B = "AB" }

[links.2]
points = { B = 0, C = "BC" }
mass = 5.5

[links.3]
points = { C = 0 }
slides = { on = 0 }

[driver]
link = 1
rpm = "n"
angle = 90

[sketch]
C = "right"

[cycle]
output = 3
start = "right"
positions = 4
analyse = 1

[[loads]]
link = 3
at = "C"
force = 2800
angle = 180
"""

# A group of class III with more than two assemblies, and no sketch.
TRIAD = """
unit = "mm"
links.0.points = { O = [0, 0], F = [310, 20], G = [200, 100] }
links.1.points = { O = 0, A = 20 }
links.2.points = { A = 0, B = 200 }
links.3.points = { B = 0, C = 120, D = [50, 110] }
links.4.points = { F = 0, C = 210 }
links.5.points = { G = 0, D = 190 }
driver = { link = 1, omega = 10, angle = 0 }
"""


def altered(old="", new="", extra=""):
    assert old in SLIDER_CRANK
    return SLIDER_CRANK.replace(old, new, 1) + extra


def read(text=SLIDER_CRANK, given=None, language="en"):
    return parse_task(text, "task.toml", given, language)


def refusal(text, given=None):
    """The problem for which the text is refused, having checked that every language can tell it."""
    with pytest.raises(TaskError) as caught:
        read(text, given)
    problem = problem_of(caught.value)
    assert len({problem.text(language) for language in LANGUAGES}) == len(LANGUAGES)
    return problem


def line_of(text, fragment):
    return text[: text.rindex(fragment)].count("\n") + 1
