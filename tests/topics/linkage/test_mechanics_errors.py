"""What mechanics refuses, with which line and which numbers; and the change points that it passes through."""

import math
import re

import numpy as np
import pytest
from linkage_alone import compose, report
from pytest import approx
from task_samples import SLIDER_CRANK, altered, line_of, read

from tmm_plans import TaskError

LANGUAGES = ("en", "ru", "uk")
ROCKING = SLIDER_CRANK.partition("[cycle]")[0]
CYCLE = "[cycle]\npositions = 12\n"


def linkage(*links, driver="link = 1\nomega = 10\nangle = 90", tail=""):
    """A task in millimetres. Each link, the frame first, is its points, then any further lines."""
    parts = (link.partition("\n") for link in links)
    tables = [f"[links.{number}]\npoints = {{ {points} }}\n{more}" for number, (points, _, more) in enumerate(parts)]
    return "\n".join(['unit = "mm"', *tables, "[driver]", driver, tail])


def four_bar(crank, coupler, rocker, frame, angle=90, tail='[sketch]\nC = "up"\n', on_coupler=""):
    links = f"A = [0, 0], D = [{frame}, 0]", f"A = 0, B = {crank}", f"B = 0, C = {coupler}\n{on_coupler}"
    return linkage(*links, f"D = 0, C = {rocker}", driver=f"link = 1\nomega = 10\nangle = {angle}", tail=tail)


def slotted_lever(crank, frame, offset=0, angle=90, tail=""):
    links = (
        f"A = [0, 0], C = [{frame}, 0]",
        f"A = 0, B = {crank}",
        f"B = 0\nslides = {{ on = 3, through = [0, {offset}] }}",
    )
    return linkage(*links, "C = 0, D = 500", driver=f"link = 1\nomega = 10\nangle = {angle}", tail=tail)


def pushed_slider(position, tail=""):
    """The slider-crank of 100 and 400 mm, driven by its slider."""
    links = "A = [0, 0]", "A = 0, B = 100", "B = 0, C = 400", "C = 0\nslides = { on = 0 }"
    return linkage(*links, driver=f"link = 3\nposition = {position}\nvelocity = 1", tail=f'[sketch]\nB = "up"\n{tail}')


def solved(text, angles=None):
    return report(read(text), angles).data["positions"]


def numbers_in(message):
    return [
        float(n.replace(",", ".").replace("−", "-")) for n in re.findall(r"(?<![\w–])[-−]?\d+(?:[.,]\d+)?", message)
    ]


def refused(text, line, words, numbers=(), angles=None, work=report):
    """In every language the message names the file and the line and has the numbers. Returns the English one."""
    messages = []
    for language in LANGUAGES:
        task = read(text, language=language)
        with pytest.raises(TaskError) as caught:
            work(task) if angles is None else work(task, angles)
        place, _, message = str(caught.value).partition(": ")
        assert place == (f"task.toml:{line_of(text, line)}" if line else "task.toml")
        assert "\n" in message and "{" not in message
        assert bool(re.search("[а-я]", message)) == (language != "en")
        for number in numbers:
            assert approx(number, abs=0.051) in numbers_in(message), message
        messages.append(message)
    assert len(set(messages)) == len(LANGUAGES)
    assert words in messages[0]
    return messages[0]


def angle_between(a, b, opposite):
    return math.degrees(math.acos((a**2 + b**2 - opposite**2) / (2 * a * b)))


def test_a_missing_pair_shows_the_count():
    text = altered("slides = { on = 0 }\n")
    refused(
        text, "[links.3]", "W = 3·3 − 2·3 = 3, and must be 1. Hinges: A (0–1), B (1–2), C (2–3). Sliding pairs: none"
    )


def test_a_pair_too_many_shows_the_count():
    text = altered('C = "BC" }', 'C = "BC", A = 50 }')
    refused(text, "[links.2]", "W = 3·3 − 2·5 = −1, and must be 1. Hinges: A (0–1–2)", [-1])


def test_a_driver_must_be_on_the_frame():
    refused(ROCKING.replace("link = 1", "link = 2"), "link = 2", "link 2, is not joined to the frame")


def test_a_driver_must_be_free_to_move():
    text = linkage("A = [0, 0], B = [100, 0], C = [0, 50], D = [0, 90]", "A = 0, B = 100", "C = 0", "D = 0")
    refused(text, "link = 1", "link 1, has more than one pair with the frame")


def test_a_locked_link_beside_a_loose_one():
    text = linkage("A = [0, 0], C = [200, 0], D = [0, 90]", "A = 0, B = 100", "B = 0, C = 200", "D = 0")
    refused(text, "[links.2]", "Link 2 has two pairs with links whose motion is already fixed (0, 1)")


def test_three_sliding_pairs_are_no_group():
    links = (
        "O = [0, 0]",
        "O = 0\nslides = { on = 2 }",
        "E = 0\nslides = { on = 3, angle = 45 }",
        "F = 0\nslides = { on = 0 }",
    )
    refused(linkage(*links), "[links.2]", "Group 2–3 has three sliding pairs")


def test_a_link_of_no_length():
    refused(altered("BC = 400", "BC = 0"), 'C = "BC"', "The hinges B, C of link 2 are in one place")


def test_hints_that_disagree():
    text = four_bar(100, 300, 250, 300, tail='[sketch]\nC = "up"\nE = "down"\n').replace("C = 300", "C = 300, E = 150")
    refused(text, 'E = "down"', "The hints for C, E ask for different assemblies of group 2–3")


def test_an_open_assembly_prints_both_hints_and_each_of_them_works():
    """B is at (100, 0) and D at (400, 0), so with links of 250 the joint C is at (250, ±200)."""
    text = four_bar(100, 250, 250, 400, angle=0, tail="")
    message = refused(text, "[links.2]", "Group 2–3 can be assembled in two ways", [200, -200])
    hints = sorted(line.strip() for line in message.splitlines() if "C = " in line)
    assert [re.sub(" +", " ", hint) for hint in hints] == ['C = "down" # [250, -200]', 'C = "up" # [250, 200]']
    for hint, y in zip(hints, (-0.2, 0.2), strict=True):
        assert solved(f"{text}[sketch]\n{hint}")[0]["points"]["C"]["r"] == approx([0.25, y])


def test_a_hint_that_fits_both_assemblies_is_pointed_at():
    text = four_bar(100, 250, 250, 400, angle=0, tail='[sketch]\nC = "left"')
    refused(text, 'C = "left"', "can be assembled in two ways")


def test_a_yoke_whose_slot_runs_along_its_guide():
    text = linkage("A = [0, 0]", "A = 0, B = 100", "B = 0\nslides = { on = 3 }", "E = 0\nslides = { on = 0 }")
    refused(text, "angle = 90", "The two guides of group 2–3 are parallel")


def test_a_sketch_at_a_dead_point():
    refused(ROCKING.replace("BC = 400", "BC = 100"), "angle = 90", "at 90°, group 2–3 is at a dead point", [90])


def test_two_links_that_cannot_meet():
    text, words = (
        four_bar(100, 120, 80, 300),
        "B and D are 316.2 mm apart, but BC and DC span only from 40 mm to 200 mm",
    )
    refused(text, "B = 0, C = 120", words, [90, math.hypot(100, 300), 120 - 80, 120 + 80])


def test_a_rod_that_cannot_reach_its_guide():
    text = ROCKING.replace("BC = 400", "BC = 70").replace("angle = 90", "angle = 60")
    refused(text, 'C = "BC"', "from the line on which C runs, but BC is only 70 mm", [60, 50 * math.sqrt(3), 70])


def test_a_block_that_cannot_reach_its_offset_slot():
    text = slotted_lever(100, 200, offset=240)
    refused(text, "{ B = 0 }", "the offset of the slot needs at least 240 mm", [math.hypot(100, 200), 240])


def test_lengths_in_a_message_are_in_the_unit_of_the_file():
    text = four_bar(0.1, 0.12, 0.08, 0.3).replace('"mm"', '"m"')
    refused(text, "B = 0, C = 0.12", "B and D are 0.3162 m apart, but BC and DC span only from 0.04 m to 0.2 m")


def test_a_crank_that_cannot_turn_is_told_its_range():
    limit = angle_between(200, 300, 180 + 150)
    text = four_bar(200, 180, 150, 300, angle=30) + CYCLE
    refused(text, "[cycle]", "cannot make a full turn: group 2–3 closes only from", [-limit, limit])


def test_a_short_rod_leaves_the_crank_the_range_of_its_sine():
    text, limit = altered("BC = 400", "BC = 80").replace("angle = 90", "angle = 0"), math.degrees(math.asin(0.8))
    refused(text, "[cycle]", "cannot make a full turn", [-limit, limit])


def test_a_jam_narrower_than_a_degree_is_not_stepped_over():
    limit = angle_between(100, 300, 399.9999)
    refused(four_bar(100, 249.9999, 150, 300, angle=90.1) + CYCLE, "[cycle]", "cannot make a full turn", [limit])


def test_an_angle_out_of_reach():
    limit = angle_between(200, 300, 330)
    refused(four_bar(200, 180, 150, 300, angle=30), "[driver]", "cannot get to 120°", [-limit, limit], angles=[0, 120])


def test_a_travel_out_of_reach():
    refused(pushed_slider(400), "[driver]", "cannot get to 520 mm", [400 - 100, 400 + 100], angles=[520])


def test_the_end_of_the_range_is_a_dead_point():
    limit = angle_between(200, 300, 330)
    refused(four_bar(200, 180, 150, 300, angle=30), "[driver]", "its velocities are infinite", [limit], angles=[limit])


def test_a_sliding_driver_has_no_cycle():
    refused(pushed_slider(400, CYCLE), "[cycle]", "makes no whole turn")


def test_a_start_across_the_guide():
    refused(altered('start = "right"', 'start = "up"'), 'start = "up"', "Link 3 never moves in the way")


def test_a_load_on_a_stroke_that_never_comes():
    refused(altered(extra='while = "down"\n'), 'while = "down"', "Link 3 never moves in the way")


def test_an_output_that_turns_right_round():
    refused(four_bar(300, 300, 300, 100) + CYCLE + "output = 3", "output = 3", "Link 3 turns right round")


def test_a_task_with_no_linkage():
    refused("[gears]\nteeth = [14, 28]\nmodule = 3\n", None, "This needs a linkage", work=compose)


def test_a_position_that_the_cycle_lacks():
    refused(altered("analyse = 1", "analyse = 4"), "analyse", "no position 4.\nIts positions are 0, 1, 2, 3.")


@pytest.mark.parametrize("angles", [[], [math.nan], [0, math.inf], ["north"], [[1, 2], [3, 4]]])
def test_angles_that_are_not_numbers(angles):
    refused(SLIDER_CRANK, None, "must be one or more finite numbers", angles=angles)


# Change points: a group lies flat, and the mechanism goes on smoothly.

HEAVY_PARALLELOGRAM = four_bar(80, 200, 80, 200, angle=30, on_coupler="mass = 5") + CYCLE
EVERY_DEGREE = np.arange(0.0, 720.0)


def column(positions, group, name, key):
    return np.array([position[group][name][key] for position in positions])


def test_a_heavy_parallelogram_has_no_reactions_where_it_lies_flat_but_keeps_its_balancing_moment():
    """The coupler only rises and falls at a constant speed, so the drive does m·g·r·cos φ."""
    result = report(read(HEAVY_PARALLELOGRAM))
    for position in result.data["positions"]:
        moment = 5 * 9.81 * 0.08 * math.cos(math.radians(position["angle"]))
        assert (position["balancing"], position["lever"]) == approx((moment, moment), abs=1e-5)
        assert (position["reactions"] == []) == (position["name"] in ("5", "11"))
    first, second = (problem.text("en") for problem in result.warnings)
    assert "position 5 (180°) group 2–3 lies flat" in first and "position 11 (0°) group 2–3 lies flat" in second
    assert len({result.warnings[0].text(language) for language in LANGUAGES}) == len(LANGUAGES)


def test_a_flat_position_cannot_be_the_analysed_one():
    text = HEAVY_PARALLELOGRAM + "analyse = 5"
    refused(text, "analyse", "position 5 (180°) group 2–3 lies flat at a dead point, so its", [180], work=compose)


def test_a_kite_takes_two_turns_of_its_crank_to_turn_its_rocker_once():
    """With AB = AD = a and BC = DC = b, the joint C runs on the bisector, a·cos θ + √(b² − a²·sin² θ) from A."""
    positions = solved(four_bar(100, 250, 250, 100), list(EVERY_DEGREE))
    half = np.radians(EVERY_DEGREE) / 2
    place = (0.1 * np.cos(half) + np.sqrt(0.25**2 - (0.1 * np.sin(half)) ** 2)) * np.exp(1j * half)
    assert column(positions, "points", "C", "r") @ [1, 1j] == approx(place, abs=1e-7)
    omega = column(positions, "links", "3", "omega")
    assert (omega[0], omega[360]) == approx((5 * 350 / 250, 5 * 150 / 250), abs=1e-5)


def test_a_slider_whose_rod_equals_the_crank_passes_through_the_shaft():
    text = ROCKING.replace("BC = 400", "BC = 100").replace("angle = 90", "angle = 30")
    positions, angle, omega = solved(text, list(EVERY_DEGREE)), np.radians(EVERY_DEGREE), math.tau
    for key, expected in zip("rva", (np.cos(angle), -omega * np.sin(angle), -(omega**2) * np.cos(angle)), strict=True):
        assert column(positions, "points", "C", key)[:, 0] == approx(0.2 * expected, abs=1e-5), key


def test_a_slotted_lever_whose_pivot_is_on_the_crank_circle_turns_at_half_speed():
    positions = solved(slotted_lever(100, 100), list(EVERY_DEGREE))
    assert column(positions, "links", "3", "omega") == approx(5, abs=1e-5)
    assert column(positions, "links", "3", "epsilon") == approx(0, abs=1e-3)
    tip = 0.1 + 0.5j * np.exp(0.5j * np.radians(EVERY_DEGREE))
    assert column(positions, "points", "D", "r") @ [1, 1j] == approx(tip, abs=1e-7)
