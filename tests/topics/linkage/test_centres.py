"""Instant centres, centrodes and coupler curves, against known answers, closed forms and the Newton solver."""

import cmath
import json
import math
from itertools import combinations

import numpy as np
import pytest
from further_views import CASES, case, ink, off, pages, refused, truth, views
from higher_chains import contour, triad
from linkage_alone import report
from newton import Linkage
from pytest import approx
from task_samples import SLIDER_CRANK, altered, read

from tmm_plans._topics.linkage.analysis.kennedy import kennedy
from tmm_plans._topics.linkage.analysis.study import Study

KNOWN = sorted(path.name.removesuffix(".exact.json") for path in CASES.glob("*.exact.json"))
# The ends of a bar slide on two axes, so that its centrodes are Cardan's circles and its points trace ellipses.
TRAMMEL = """\
format = 1
[links.0]
points = { O = [0, 0] }
[links.1]
points = { A = 0 }
slides = { on = 0 }
[links.2]
points = { A = 0, B = 0.5, M = 0.15 }
[links.3]
points = { B = 0 }
slides = { on = 0, angle = 90 }
[driver]
link = 1
position = 0.3
velocity = 0
[sketch]
B = "up"
"""


@pytest.mark.parametrize("name", [name for name in KNOWN if "centres" in (CASES / f"{name}.exact.json").read_text()])
def test_the_json_has_the_known_centres(name):
    expected = json.loads((CASES / f"{name}.exact.json").read_text(encoding="utf-8"))["positions"]
    for ours, known in zip(report(read(case(name))).data["positions"], expected, strict=True):
        assert ours["centres"] == {key: at and approx(at, 1e-6, 1e-6) for key, at in known["centres"].items()}


@pytest.mark.parametrize("text", [case("class3-hinged-triad"), triad(3, ["RR", "RP", "RR"]), contour(1)])
def test_two_links_of_a_higher_group_have_one_velocity_at_their_centre(text):
    linkage = Linkage(text)
    (pose,), (rates,) = linkage.home, linkage.motion(linkage.home)[0]
    centres = report(read(text), [math.degrees(linkage.start)]).data["positions"][0]["centres"]
    assert len(centres) == math.comb(len(linkage.names), 2)
    for key, at in centres.items():
        both = [linkage.names.index(link) for link in key.split()]
        if at is None:
            assert rates[both[0], 2] == approx(rates[both[1], 2])
        else:
            one, other = (
                complex(*rates[k, :2]) + 1j * rates[k, 2] * (complex(*at) - complex(*pose[k, :2])) for k in both
            )
            assert one == approx(other, abs=1e-6)


@pytest.mark.parametrize(
    ("name", "position"), [("course-shaper", "2"), ("scheme-jaw-crusher", "3"), ("course-engine", "1")]
)
def test_drawn_centres_measure_true_and_lie_on_their_lines(name, position):
    exact = json.loads((CASES / f"{name}.exact.json").read_text(encoding="utf-8"))["positions"]
    (known,) = (each for each in exact if each["name"] == position)
    view, circle = views(case(name), "centres", position=position)
    origin, thin = view.points["A"] - complex(*known["points"]["A"]["r"]) / view.scale, ink(view, 0.25)
    drawn = {key: view.points.get("P" + key.replace(" ", "")) for key in known["centres"]}
    assert sum(at is not None for at in drawn.values()) >= 8
    for key, at in drawn.items():
        if at is None:
            assert any("P" + key.replace(" ", "") in text for text in view.texts)
        else:
            assert at == approx(origin + complex(*known["centres"][key]) / view.printed_scale, abs=0.05)
            assert off(thin, [at]) < (1.6 if at in [approx(p) for n, p in view.points.items() if n[0] != "P"] else 0.05)
    assert (circle.kind, sum(len(line.points) == 2 for line in circle.lines)) == ("circle", 15)


def test_every_centre_is_found_from_those_found_before_it():
    study = Study(read(case("course-shaper")))
    found = kennedy(study, 2)
    known = list(found.primary)
    for finding in found.findings:
        assert len(finding.through) == 2 and set(finding.needs) <= set(known)
        known.append(finding.links)
    assert sorted(known) == list(combinations("012345", 2))
    assert [finding.links for finding in kennedy(study, 2, ("1", "3")).findings] == [("1", "3")]


def test_links_at_rest_on_each_other_are_null_in_the_json_and_drawn_at_their_limit():
    text = case("scheme-swinging-conveyor")
    extreme = report(read(text)).data["positions"][0]
    assert extreme["centres"]["0 4"] is None
    after = report(read(text), [extreme["angle"] + 0.001]).data["positions"][0]["centres"]["0 4"]
    assert kennedy(Study(read(text)), 0).at["0", "4"] == approx(complex(*after), rel=1e-3)


def test_steps_add_one_centre_at_a_time_and_move_none():
    frames = pages(altered("positions = 4", "positions = 12"), "centres", steps=True)
    marks = [next(view for view in page.views if view.kind == "centres").points for page in frames]
    found = [{name for name in each if name[0] == "P"} for each in marks]
    assert [len(each) for each in found] == [0, 3, 3, 4, 5]
    assert all(each[name] == marks[-1][name] for each in marks for name in each)


def test_the_centrodes_of_a_trammel_are_cardans_circles():
    (view,) = views(TRAMMEL, "centrodes")
    at, length = view.points, 0.5 / view.scale
    fixed = max((line for line in view.lines if line.pen == 0.5), key=lambda line: len(line.points))
    assert abs(np.array(fixed.points) - at["O"]) == approx(length, abs=0.05)
    assert abs(fixed.points[0] - fixed.points[-1]) == approx(2 * length, rel=0.01)
    moving = max((line for line in view.lines if line.pen == 0.25), key=lambda line: len(line.points))
    assert abs(np.array(moving.points) - (at["A"] + at["B"]) / 2) == approx(length / 2, abs=0.05)
    assert at["P02"] == approx(at["A"] + at["B"] - at["O"], abs=0.05)


def test_a_point_of_a_trammel_has_the_curvature_of_its_ellipse():
    (view,) = views(TRAMMEL, "coupler-curve")
    a, b, cosine, sine = 0.35, 0.15, 0.6, 0.8
    evolute = complex((a**2 - b**2) / a * cosine**3, (b**2 - a**2) / b * sine**3)
    radius = abs(evolute - complex(a * cosine, b * sine))
    assert (view.points["K_M"] - view.points["O"]) * view.scale == approx(evolute, abs=0.05 * view.scale)
    assert f"ρM = {radius:.4g} m" in view.texts


def test_a_coupler_curve_is_the_solvers_path():
    text = altered('C = "BC" }', 'C = "BC", E = [150, 90] }')
    (view,) = views(text, "coupler-curve", point="E")
    path = [complex(*each["points"]["E"]["r"]) for each in truth(text, np.arange(0, 360, 7))]
    assert off(ink(view, 0.5), view.points["A"] + np.array(path) / view.printed_scale) < 0.05
    assert view.points["2"] - view.points["A"] == approx(
        (cmath.rect(0.1, math.pi) + 0.15 + 0.09j) / view.scale, abs=0.05
    )
    assert "ρC = ∞" in views(text, "coupler-curve", point="C")[0].texts


@pytest.mark.parametrize(
    ("view", "options", "key"),
    [
        ("centres", {"links": ("1", "9")}, "constructions.links.centres"),
        ("centres", {"links": ("2", "2")}, "constructions.links.centres"),
        ("centres", {"point": "B"}, "figure.not_for_view"),
        ("centrodes", {"links": ("1",)}, "constructions.no_centrodes"),
        ("centrodes", {"links": ("3",)}, "constructions.no_centrodes"),
        ("centrodes", {"handout": True}, "figure.not_for_view"),
        ("coupler-curve", {"point": "A"}, "constructions.point"),
    ],
)
def test_what_cannot_be_drawn_is_refused(view, options, key):
    assert refused(SLIDER_CRANK, view, **options) == key
