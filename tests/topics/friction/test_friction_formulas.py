"""Every quantity of friction against the statics of a slider-crank, and of a lone slider, written out here."""

import math

import numpy as np
import pytest
from friction_samples import JAMMING, slider_crank
from pytest import approx
from stated import (
    assert_stated_truly,
    chapter,
    ink_without_parts,
    quantities_in,
    quantities_of_results,
    rules_in,
    slides,
    solution,
    tables_in,
)
from task_samples import read

CRANK, ROD = 0.1, 0.3
HINGES = {"A": "1-0", "B": "2-1", "C": "3-2"}
ROUGH = {"A": (0.1, 0.06), "B": (0.08, 0.04), "C": (0.12, 0.03), "3": (0.15, 0)}  # f and d
ONLY_SLIDER = {"A": (0, 0.06), "B": (0, 0.04), "C": (0, 0.03), "3": (0.15, 0)}


def linkage(pairs, omega, angle, load="", more="", language="en"):
    """700 N push the slider towards the crank."""
    own = [f"{name} = {{ coefficient = {f}, diameter = {1000 * d} }}" for name, (f, d) in pairs.items() if d]
    friction = f"friction = {{ coefficient = {pairs['3'][0]}, pairs = {{ {', '.join(own)} }} }}"
    loads = f'loads = [{{ link = 3, at = "C", force = 700, angle = 180{load} }}]'
    text = slider_crank((100, 300), more=f"{loads}\n{friction}\n{more}", omega=omega)
    return read(text.replace("angle = 90", f"angle = {angle}"), language=language)


def statics(pairs, omega, phi, load=700):
    """The slips and the rounds. With no masses one force passes through all hinges: that of the rod on the slider."""
    pin = CRANK * np.exp(1j * phi)
    run, rise = np.sqrt(ROD**2 - pin.imag**2), -pin.imag
    rod = -omega * pin.real / run
    slips = {"A": omega + 0 * phi, "B": rod - omega, "C": -rod, "3": -omega * pin.imag - rod * rise}
    friction, rounds = dict.fromkeys(slips, 0 * phi), []
    for _ in range(40):
        along = load - friction["3"]
        across = (rise * along + friction["B"] - friction["C"]) / run
        balancing = pin.real * across - pin.imag * along - friction["A"] + friction["B"]
        reactions = dict.fromkeys(HINGES, np.hypot(along, across)) | {"3": np.hypot(across, friction["3"])}
        rounds.append((friction, reactions, balancing))
        sizes = {name: pairs[name][0] * pairs[name][1] / 2 * reactions[name] for name in HINGES}
        sizes["3"] = pairs["3"][0] * abs(across)
        friction = {name: -size * np.sign(slips[name]) for name, size in sizes.items()}
    return slips, rounds


def efficiency(at_load, at_drive):
    """By the powers that leave at the load and enter at the drive."""
    if at_load > 0:
        return at_load / at_drive
    return at_drive / at_load if at_drive < 0 else 0


def in_position(pairs, omega, angle):
    slips, rounds = statics(pairs, omega, math.radians(angle))
    values = {"speed": omega, "Rn3-0/0": rounds[0][1]["3"], "φ3": math.degrees(math.atan(pairs["3"][0]))}
    for name, pair in (HINGES | {"3": "3-0"}).items():
        f, d = pairs[name]
        values |= {
            f"f{name}": f,
            f"d{name}": {"length": d, "mm": 1000 * d},
            f"ρ{name}": {"length": f * d / 2, "mm": 500 * f * d},
        }
        values |= {f"slip{pair}": slips[name], f"|slip{pair}|": -slips[name]}
        values[f"N{pair}"] = -rounds[-1][0][name] * slips[name]
        for suffix, (friction, reactions, balancing) in [*((f"/{n}", rounds[n]) for n in range(7)), ("", rounds[-1])]:
            values |= {f"Rf{pair}{suffix}": abs(friction[name]), f"R{pair}{suffix}": reactions[name]}
            values[f"balancing{suffix}"] = balancing
    at_load, at_drive = 700 * slips["3"], rounds[-1][2] * omega
    return values | {"N0": at_load, "|N0|": -at_load, "Nf": at_drive - at_load, "η": efficiency(at_load, at_drive)}


def over_the_cycle(pairs, omega, stroke):
    """The load acts while the slider moves one way, ±1; or always, for 0."""
    phi = np.radians(np.arange(0.05, 360, 0.1))
    load = np.where(-omega * np.sin(phi) * stroke >= 0, 700, 0)
    slips, rounds = statics(pairs, omega, phi, load)
    friction, _, balancing = rounds[-1]
    values = {f"N{pair}/mean": -np.mean(friction[name] * slips[name]) for name, pair in (HINGES | {"3": "3-0"}).items()}
    at_load, at_drive = stroke * 700 * 2 * CRANK * abs(omega) / math.tau, np.mean(balancing) * omega
    values |= {"N0/mean": at_load, "|N0/mean|": -at_load, "Nf/mean": at_drive - at_load}
    return values | {"η/mean": efficiency(at_load, at_drive)}


def all_steps(task):
    scenes = [
        steps
        for view in ("friction", "friction", "friction-forces", "friction-pairs")
        for steps, _ in slides(task, "friction", view)
    ]
    return chapter(task, "friction") + [step for steps in scenes for step in steps]


def all_quantities(task):
    name = solution(task, "friction").data()["positions"][0]["name"]
    results = quantities_of_results(task, "friction") + quantities_of_results(task, "friction", name)
    return quantities_in(all_steps(task)) + results


OF_SLIDER = {"φ3", "Rf3-0/1", "Rf3-0", "N3-0", "N0", "balancing"}
OF_HINGES = {"ρA", "ρB", "ρC", "Rf1-0/1", "Rf2-1/1", "Rf3-2/1", "N1-0", "N2-1", "N3-2", "Nf"}
OF_HINGES |= {"Rf1-0", "Rf2-1", "Rf3-2"}


@pytest.mark.parametrize(
    ("pairs", "omega", "angle", "language", "worked_out"),
    [
        (ROUGH, -12, 55, "en", OF_SLIDER | OF_HINGES | {"η"}),
        (ROUGH, 12, 55, "ru", OF_SLIDER | OF_HINGES | {"η"}),
        (ROUGH, 12, 2, "uk", OF_SLIDER | OF_HINGES),
        (ONLY_SLIDER, -12, 125, "en", OF_SLIDER | {"N1-0", "N2-1", "N3-2", "η"}),
    ],
    ids=["the drive works", "the load drives", "self-locking", "one rough pair"],
)
def test_every_quantity_of_a_position(pairs, omega, angle, language, worked_out):
    task = linkage(pairs, omega, angle, language=language)
    assert assert_stated_truly(all_quantities(task), in_position(pairs, omega, angle)) == worked_out


@pytest.mark.parametrize(
    ("pairs", "stroke", "worked_out"),
    [(ROUGH, 1, {"Nf/mean", "η/mean"}), (ROUGH, -1, {"Nf/mean", "η/mean"}), (ONLY_SLIDER, 1, {"η/mean"})],
    ids=["a pump", "an engine", "one rough pair"],
)
def test_every_mean_of_a_cycle(pairs, stroke, worked_out):
    """The load jumps at the dead centres, where it does no work and yet presses the hinges."""
    load = f', while = "{"right" if stroke > 0 else "left"}"'
    task = linkage(pairs, 12, 55, load, 'cycle = { output = 3, start = "right", positions = 4 }')
    quantities = quantities_in(chapter(task, "friction")) + quantities_of_results(task, "friction")
    means = [quantity for quantity in quantities if quantity.id.endswith("/mean")]
    assert assert_stated_truly(means, over_the_cycle(pairs, 12, stroke), rel=1e-4) == worked_out


@pytest.mark.parametrize(("length", "angle"), [(0.1, 270), (0.1, 90), (0.5, 270)], ids=["tilted", "upwards", "flat"])
def test_every_quantity_of_a_slider_that_is_pushed(length, angle):
    """1000 N stand 0.2 m from its middle, and are borne by two forces at its ends."""
    task = read(f"""format = 1
links.0 = {{ points = {{ O = [0, 0] }} }}
links.1 = {{ points = {{ A = 0, K = 0.2 }}, slides = {{ on = 0 }} }}
driver = {{ link = 1, position = 0.3, velocity = 1.5 }}
loads = [{{ link = 1, at = "K", force = 1000, angle = {angle} }}, {{ link = 1, at = "A", force = 300, angle = 180 }}]
friction = {{ coefficient = 0.1, pairs = {{ 1 = {{ length = {length} }} }} }}
""")
    near = 1000 * (0.2 + length / 2) / length
    friction = 0.1 * (abs(near) + abs(1000 - near))
    values = {"f1": 0.1, "l1": length, "φ1": 5.7105931, "speed": 1.5, "slip1-0": 1.5, "M1-0/0": 200, "|M1-0/0|": 200}
    values |= {"R1-0/0": 1000, "Rn1-0/0": 1000, "balancing/0": 300, "N0": 450, "η": 300 / (300 + friction)}
    values |= dict.fromkeys(("N1-0", "Nf"), 1.5 * friction)
    for suffix in ("/1", "/2", ""):
        values |= {f"Rf1-0{suffix}": friction, f"R1-0{suffix}": math.hypot(1000, friction)}
        values[f"balancing{suffix}"] = 300 + friction
    worked_out = {"φ1", "Rf1-0/1", "N1-0", "N0", "η", "balancing"}
    if friction == pytest.approx(0.1 * 1000):  # it lies flat, so its friction follows from its reaction
        worked_out.add("Rf1-0")
    assert assert_stated_truly(all_quantities(task), values) == worked_out


def test_no_rule_stands_without_its_value():
    assert not list(rules_in(all_steps(linkage(ROUGH, -12, 55))))


def numbers(rows):
    return [[float(cell.replace("−", "-").replace("—", "0")) for cell in row] for row in rows]


def test_the_tables_hold_the_same_values():
    task = linkage(ROUGH, -12, 55, more="cycle = { positions = 4 }")
    rounds, positions, pairs = tables_in(chapter(task, "friction"))
    values, means = in_position(ROUGH, -12, 55), over_the_cycle(ROUGH, -12, 0)
    ids = [*HINGES.values(), "3-0"]
    suffixes = [*(f"/{number}" for number in rounds[0][1:-1]), ""]
    rows = [*(f"Rf{pair}" for pair in ids), *(f"R{pair}" for pair in ids), "balancing"]
    for row, id in zip(numbers(row[1:] for row in rounds[1:]), rows, strict=True):
        assert row == approx([values[id + suffix] for suffix in suffixes], rel=1e-3)
    for row, angle in zip(numbers(row[1:5] for row in positions[1:]), (55, -35, -125, -215), strict=True):
        there = in_position(ROUGH, -12, angle)
        assert row == approx([there[id] for id in ("balancing", "N0", "Nf", "η")], rel=1e-3)
    for row, (f, d), pair in zip(numbers(row[1:] for row in pairs[1:]), ROUGH.values(), ids, strict=True):
        sizes = [f, 1000 * d, 500 * f * d, 0 if d else values["φ3"]]
        assert row == approx([*sizes, values[f"N{pair}"], means[f"N{pair}/mean"]], rel=1e-3, abs=0.006)


def test_a_position_that_jams_has_results_without_values():
    results = [each for each in solution(read(JAMMING), "friction").results() if each.position]
    assert [(each.value, each.unit) for each in results] == [(None, ""), (None, "power"), (None, "moment")]


def test_all_ink_tells_what_it_depicts():
    assert ink_without_parts(linkage(ROUGH, -12, 55), "friction", "friction-pairs") == []
