"""Draws a view of a linkage and reads it back, for the tests of the further constructions."""

from pathlib import Path

import numpy as np
import pytest
import shapely
from newton import Linkage
from svg_sheet import Page
from task_samples import read

from tmm_plans._export.svg import svg_text
from tmm_plans._readers.figures.figure import Rendering
from tmm_plans._readers.figures.request import Request
from tmm_plans._words.catalogue import LANGUAGES
from tmm_plans._words.problems import TaskError, problem_of

CASES = Path(__file__).parents[1] / "cases"


def case(name):
    return (CASES / f"{name}.toml").read_text(encoding="utf-8")


def pages(text, view, **options):
    figure = Rendering(read(text), Request(view, **options))
    drawn = [Page(svg_text(page)) for page in figure.pages()]
    assert not [warning for warning in figure.warnings if warning.key == "figure.crowded"]
    return drawn


def views(text, view, **options):
    return pages(text, view, **options)[0].views


def refused(text, view, **options):
    """The key of the message, which every language can tell."""
    with pytest.raises(TaskError) as caught:
        pages(text, view, **options)
    problem = problem_of(caught.value)
    assert len({problem.text(language) for language in LANGUAGES}) == len(LANGUAGES)
    return problem.key


def truth(text, degrees):
    """The independent solver's answers at these angles of the crank."""
    linkage = Linkage(text)
    return linkage.answers(linkage.poses(np.radians(degrees)))


def ink(view, pen):
    return shapely.multilinestrings([line.shape for line in view.lines if line.pen == pen and len(line.points) > 1])


def off(shape, places):
    """How far the furthest of the places is from the shape."""
    return max(shape.distance(shapely.Point(place.real, place.imag)) for place in places)
