"""Every formula of the sizing against what is measured on the linkage found, as its crank is turned.

The data are measured too, so a wrong length shows as a stroke or a time ratio that is not the one asked for.
"""

import math

import numpy as np
import pytest
from pytest import approx
from sizing_samples import SAMPLES, sizing
from stated import assert_all_known, taught, worked_out
from task_samples import read

from tmm_plans._drawing.display import plain
from tmm_plans._drawing.document import flattened
from tmm_plans._solution.look import Look
from tmm_plans._solution.steps import Written
from tmm_plans._topics.registry import solution_of
from tmm_plans._topics.sizing import TOPIC

CASES = SAMPLES | {
    "later travel": sizing("slider-crank", mean_speed=2, rpm=300, between=[25, 110], rod_ratio=3),
    "central check": sizing("slider-crank", crank=40, rod=150),
    "offset check": sizing("slider-crank", crank=40, rod=150, offset=25),
    "swinging by crank": sizing("slotted-link", time_ratio=1.7, crank=90, block=40),
    "swinging check": sizing("slotted-link", crank=90, frame=250, mean_speed=0.8, rpm=70),
    "turning by crank": sizing("turning-slotted-link", time_ratio=1.8, crank=100),
    "turning by frame": sizing("turning-slotted-link", time_ratio=2.2, frame=50, stroke=200),
    "obtuse": sizing("four-bar", crank=25, rod=70, rocker=60, frame=100),
    "change-point": sizing("four-bar", crank=40, rod=100, rocker=50, frame=90),
}


def greatest(of):
    """The crank's angle at which a function of it is greatest, and the value there."""
    middle, reach = math.pi, math.pi
    for _ in range(4):
        angles = middle + np.linspace(-reach, reach, 1001)
        middle, reach = angles[of(angles).argmax()], reach / 200
    return middle, of(middle)


def span(of):
    """The least and the greatest of a function, and by how many degrees its slower stroke exceeds half a turn."""
    (start, least), (end, most) = greatest(lambda angle: -of(angle)), greatest(of)
    return -least, most, round(abs(math.degrees(end - start) % 360 - 180), 4)


def timing(overlap):
    slow = (180 + overlap) / 360
    return {"overlap": overlap, "time_ratio": slow / (1 - slow)}


def locus(*corners):
    """The radius of the circle through three points."""
    sides = abs(np.diff([*corners, corners[0]]))
    area = abs(((corners[1] - corners[0]).conjugate() * (corners[2] - corners[0])).imag) / 2
    return sides.prod() / (4 * area) if area else math.inf


def slider_crank(found, given):
    crank, rod, offset = (found[key] for key in ("crank", "rod", "offset"))

    def across(angle):
        return offset - crank * np.sin(angle)

    def place(angle):
        return crank * np.cos(angle) + np.sqrt(rod**2 - across(angle) ** 2)

    values = {"pin_height": greatest(lambda angle: abs(across(angle)))[1], "rod_ratio": rod / crank}
    if not found["crank_turns"]:
        return values
    near, far, overlap = span(place)
    ends = complex(far, offset), complex(near, offset)
    values |= {"stroke": far - near, "far": abs(ends[0]), "near": abs(ends[1]), **timing(overlap)}
    values |= {
        "locus_radius": locus(0, *ends),
        "transmission_angle": 90 - np.degrees(np.arcsin(values["pin_height"] / rod)),
    }
    # With λ = rod/crank, p is (λ + 1)(λ − 1), and q is 4λe/H.
    values |= {"p": abs(ends[0] * ends[1]) / crank**2, "q": 4 * rod * abs(offset) / (crank * (far - near))}
    if "between1" in given:
        first, last = np.radians([given["between1"], given["between2"]])
        interval, travel = (last - first) / (given["rpm"] * math.tau / 60), place(first) - place(last)
        values |= {"place1": place(first) / crank, "place2": place(last) / crank}
        values |= {"interval": interval, "travel": travel, "mean_speed": travel / interval}
    return values


def slotted_link(found, given):
    """The link's pivot is the origin. One that turns drives a slider along the x axis."""

    def pin(angle):
        return 1j * found["frame"] + found["crank"] * np.exp(1j * angle)

    left, right, overlap = span(lambda angle: pin(angle).real / abs(pin(angle)))
    values = {"slot": greatest(lambda angle: abs(pin(angle)))[1] + given.get("block", 0) / 2, "transmission_angle": 90}
    return values | timing(overlap) | {"stroke": (right - left) * (found["rocker"] or 0)}


def four_bar(found, given):
    crank, rod, rocker, frame = lengths = [found[key] for key in ("crank", "rod", "rocker", "frame")]
    ends = min(lengths) + max(lengths)
    values = {"grashof_ends": ends, "grashof_middle": sum(lengths) - ends}
    if found["type"] not in ("crank-rocker", "double-crank"):
        return values | {"transmission_angle": 0}

    def diagonal(angle):
        return frame - crank * np.exp(1j * angle)

    def joint(angle):
        """Where the circles of the rod and of the rocker cross."""
        length = abs(diagonal(angle))
        back = (rocker**2 - rod**2 + length**2) / (2 * length)
        return frame + diagonal(angle) / length * (1j * np.sqrt(rocker**2 - back**2) - back)

    def at_joint(angle):
        return abs(np.angle((joint(angle) - crank * np.exp(1j * angle)) / (joint(angle) - frame), deg=True))

    values["diagonal1"], values["diagonal2"], _ = span(lambda angle: abs(diagonal(angle)))
    values["rod_angle1"], values["rod_angle2"], _ = span(at_joint)
    values["transmission_angle"] = 90 - greatest(lambda angle: abs(at_joint(angle) - 90))[1]
    if found["type"] == "double-crank":
        return values
    least, most, overlap = span(lambda angle: 180 - np.angle(joint(angle) - frame, deg=True))
    near, far = frame - rocker * np.exp(-1j * np.radians([least, most]))
    values |= {"extremes1": least, "extremes2": most, "swing": most - least, "stroke": abs(far - near)}
    values |= {"far": abs(far), "far_angle": np.angle(far, deg=True), "locus_radius": locus(0, far, near)}
    return values | {"near": abs(near), "near_angle": np.angle(near, deg=True), **timing(overlap)}


def measured(found, given):
    measure = {"slider-crank": slider_crank, "four-bar": four_bar}.get(found["mechanism"], slotted_link)
    values = {key: found[key] for key in ("crank", "rod", "rocker", "frame", "offset")} | measure(found, given)
    if "rpm" in given and "between1" not in given:
        period = 1 / (given["rpm"] / 60)
        values |= {"period": period, "mean_speed": 2 * values["stroke"] / period}
    return values


@pytest.mark.parametrize("name", CASES)
def test_every_formula_of_the_chapter_the_slides_and_the_results(name):
    task = read(CASES[name] + '[sheet]\npaper = "A2"\n' + ('[notation]\nscale = "mm-per"' if len(name) % 2 else ""))
    solution = solution_of(task, TOPIC)
    given = solution.sizes.task.data
    values = measured(solution.data(), given)
    quantities, _ = worked_out(task, "sizing")
    for view in solution.sizes.views:
        quantities += [quantity for quantity, _ in taught(task, "sizing", view)]
    assert_all_known(quantities, values, rel=2e-5)
    told = {each.quantity.id: each.value for each in solution.results() if each.quantity} | given
    told = {key: size for key, size in told.items() if key in values}
    assert told == approx({key: values[key] for key in told}, rel=2e-5)


def scene(name, view):
    task = read(CASES[name], language="en")
    (only,) = solution_of(task, TOPIC).scenes(Look("slides").setting(task, taught=True), view)
    return only


def test_grashofs_inequality_is_the_only_rule_that_a_slide_states_as_text():
    lines = (line for step in scene("obtuse", "transmission").steps({}) for line in step.lines)
    rules = [plain(flattened(line.formula)) for line in lines if isinstance(line, Written)]
    assert rules == ["lAB + lAD < lCD + lBC", "0.125 m < 0.13 m"]


@pytest.mark.parametrize(("name", "angles"), [("offset", {"θ", "90° − θ"}), ("turning", {"θ/2"}), ("swinging", {"θ"})])
def test_the_angles_that_a_drawing_names_and_the_parts_of_its_ink(name, angles):
    (entry,) = scene(name, "sizing").entries
    draft = entry.panel.figure(entry.scale.wanted).draft
    assert {text for label in draft.labels if "θ" in (text := plain(label.words))} == angles
    assert all(draft.all_shows()) and all(label.shows for label in draft.labels)
