"""Every formula of balancing against the conditions that the counterweights must meet, solved here as they stand."""

import cmath
import math

import numpy as np
import pytest
from friction_samples import four_bar, rotor, slider_crank
from pytest import approx
from stated import assert_all_known, taught, worked_out
from task_samples import read

from tmm_plans._drawing.display import plain
from tmm_plans._drawing.document import Table
from tmm_plans._solution.look import Look
from tmm_plans._solution.steps import Written
from tmm_plans._topics.balancing import TOPIC
from tmm_plans._topics.registry import solution_of

TURNED_OVER = '\n[notation]\nscale = "mm-per"\n'


def degrees(vector):
    return math.degrees(cmath.phase(vector)) % 360


def projections(letter, of, vector):
    return {f"{letter}x of {of}": vector.real, f"{letter}y of {of}": vector.imag}


def check(text, view, expected, in_chapter, on_slides):
    """Holds the formulas and the results to `expected`. The two lists name formulas that must be among those."""
    task = read(text, language="en")
    solution = solution_of(task, TOPIC)
    worked, _ = worked_out(task, "balancing")
    shown = [quantity for quantity, _ in taught(task, "balancing", view)]
    assert_all_known(worked + shown, expected)
    assert set(in_chapter.split(", ")) <= {quantity.id for quantity in worked}
    assert set(on_slides.split(", ")) <= {quantity.id for quantity in shown}
    results = {result.quantity.id: result.value for result in solution.results()}
    results = {key: value for key, value in results.items() if not key.startswith("F ")}
    assert results == approx({key: expected[key] for key in results}, abs=1e-9)
    scenes = solution.scenes(Look("slides").setting(task, taught=True), view)
    lines = [line for scene in scenes for step in scene.steps({}) for line in step.lines]
    assert [line for line in lines if isinstance(line, Written)] == []  # no rule is only text


# Rotors

MASSES = [(2, 60, 30, 100), (3, 45, 135, 220), (1.5, 70, 250, 480), (0.7, 90, 310, -60)]


def by_equilibrium(planes, radii):
    """The centrifugal forces cancel, and so do their moments about the shaft's origin: a linear system."""
    forces = np.array([mass * cmath.rect(radius / 1000, math.radians(angle)) for mass, radius, angle, _ in MASSES])
    places = np.array([at / 1000 for *_, at in MASSES])
    values = {f"D{number}": abs(force) for number, force in enumerate(forces, 1)}
    values |= {"D": abs(forces.sum())} | projections("D", "D", forces.sum())
    needed = [-forces.sum()]
    if planes:
        needed = np.linalg.solve([[1, 1], planes], [-forces.sum(), -(forces * places).sum()])
        span = planes[1] - planes[0]
        arms = (places - planes[0]) * np.sign(span)
        values |= {f"M{number}": moment for number, moment in enumerate(abs(forces) * arms, 1)}
        values |= {"MII": abs(needed[1] * span)} | projections("M", "MII", -needed[1] * abs(span))
    for plane, force, radius in zip(("I", "II"), needed, radii, strict=False):
        values |= {f"D{plane}": abs(force), f"m{plane}": abs(force) / radius}
        values |= {f"r{plane}": radius, f"α{plane}": degrees(force)}
    return values | projections("D", "DI", -needed[0])


def test_a_rotor_in_static_balance():
    text = rotor([each[:3] for each in MASSES], "radius = 80")
    check(text, "rotor", by_equilibrium((), [0.08]), "D1, D4, Dx of DI, Dy of DI, DI, mI, D", "D1, mI")


@pytest.mark.parametrize(("planes", "notation"), [((0, 400), ""), ((300, 150), TURNED_OVER)], ids=["", "turned over"])
def test_a_rotor_in_dynamic_balance(planes, notation):
    text = rotor(MASSES, f"radius = [80, 50]\nplanes = {list(planes)}") + notation
    expected = by_equilibrium([at / 1000 for at in planes], [0.08, 0.05])
    check(text, "rotor", expected, "M1, M4, Mx of MII, My of MII, MII, DII, DI, mI, mII", "D1, M4, DII, mI, mII")


# Linkages. A place on a link is a complex number of metres, and so is a mass that is off the line of its hinges.


def signed(mass):
    return abs(mass) if abs(complex(mass).imag) > 1e-12 else complex(mass).real


def substitutes(mass, centre, length):
    """Masses at a link's origin and at its other hinge, with the link's own sum and centre."""
    return np.linalg.solve(np.array([[1, 1], [0, length]], complex), [mass, mass * centre])


def counterweight(link, radius, *carried):
    """It brings the centre of the masses, each with its place as seen from the hinge, into that hinge."""
    total = sum(mass for mass, _ in carried)
    centre = sum(mass * place for mass, place in carried) / total
    mass = abs(total) * abs(centre) / radius
    values = {f"mc{link}": mass, f"rc{link}": radius, f"αc{link}": degrees(-total * centre)}
    return values | {f"m′{link}": signed(total + mass)} | projections("D", f"mc{link}", total * centre), total + mass


def with_weights(weights, more=""):
    return f"balancing = {{ counterweights = {weights}{more} }}"


def test_a_slider_crank_in_full_balance():
    rod, at_pin = counterweight(2, 0.2, (0.7, 0.2), (0.8, 0.3))
    crank, _ = counterweight(1, 0.5, (0.1, 0.075), (at_pin, 0.1))
    text = slider_crank((100, 300), (75, 200), (0.1, 0.7, 0.8), with_weights("{ 1 = 500, 2 = 200 }"))
    check(text, "counterweights", rod | crank, "mc2, m′2, mc1", "mc2, m′2, mc1")


@pytest.mark.parametrize(
    ("centre", "in_chapter", "on_slides"),
    [
        (150, "mB2, mC2, Δm3, mc1", "mB2, mC2, Δm3, mc1"),
        (620, "mB2, |mB2|, mc1", "mB2, mc1"),
        (150 + 60j, "mB2, mC2, Dx of mc1, Dy of mc1, mc1", "Dx of mc1, mc1"),
    ],
    ids=["between the hinges", "beyond a hinge", "off their line"],
)
def test_a_slider_crank_in_partial_balance(centre, in_chapter, on_slides):
    at_pin, at_slider = substitutes(1.5, centre / 1000, 0.5)
    share = 0.4 * (at_slider + 3)
    expected, _ = counterweight(1, 0.6, (0.3, -0.02), (at_pin, 0.1), (share, 0.1))
    expected |= {"mB2": signed(at_pin), "|mB2|": abs(at_pin), "mC2": signed(at_slider), "Δm3": signed(share)}
    centres = (-20, f"[{centre.real}, {centre.imag}]")
    text = slider_crank((100, 500), centres, (0.3, 1.5, 3), with_weights("{ 1 = 600 }", ", share = 0.4"))
    check(text, "counterweights", expected, in_chapter, on_slides)


LENGTHS, CENTRES, LINK_MASSES = (100, 350, 250, 300), ("[30, 10]", "[150, 80]", "[90, -20]"), (1, 4, 2)
CRANK, COUPLER, ROCKER = (1, 0.03 + 0.01j), (4, 0.15 + 0.08j), (2, 0.09 - 0.02j)


def test_a_four_bar_with_counterweights_on_its_crank_and_rocker():
    at_b, at_c = substitutes(*COUPLER, 0.35)
    expected = counterweight(1, 0.08, CRANK, (at_b, 0.1))[0] | counterweight(3, 0.15, ROCKER, (at_c, 0.25))[0]
    expected |= {"mB2": abs(at_b), "mC2": abs(at_c)}
    text = four_bar(LENGTHS, CENTRES, LINK_MASSES, "{ 1 = 80, 3 = 150 }")
    check(text, "counterweights", expected, "mB2, mC2, Dx of mc3, Dy of mc3, mc3, mc1", "Dy of mc3, mc3, mc1")


def test_a_four_bar_with_counterweights_on_its_crank_and_coupler():
    at_d, at_c = substitutes(*ROCKER, 0.25)
    coupler, at_b = counterweight(2, 0.15, COUPLER, (at_c, 0.35))
    expected = coupler | counterweight(1, 0.08, CRANK, (at_b, 0.1))[0] | {"mD3": abs(at_d), "mC3": abs(at_c)}
    text = four_bar(LENGTHS, CENTRES, LINK_MASSES, "{ 1 = 80, 2 = 150 }")
    check(text, "counterweights", expected, "mD3, mC3, mc2, mc1", "mc2, mc1")


def test_a_coupler_that_carries_a_second_rod_off_its_line():
    """The coupler is spread with the rod's mass on it, so its static moments are sums of vectors."""
    text = four_bar(LENGTHS, CENTRES, LINK_MASSES, "{ 1 = 80, 3 = 150 }").replace("S2 = [", "E = [200, -90], S2 = [")
    text = text.replace('C = "up"', 'C = "up", F = "right"')
    text += 'links.4 = { points = { E = 0, F = 600, S4 = 200 }, mass = 3, centre = "S4" }\n'
    text += "links.5 = { points = { F = 0 }, slides = { on = 0 } }\n"
    at_e, at_f = substitutes(3, 0.2, 0.6)
    at_b, at_c = substitutes(*COUPLER, 0.35) + substitutes(at_e, 0.2 - 0.09j, 0.35)
    expected = counterweight(1, 0.08, CRANK, (at_b, 0.1))[0] | counterweight(3, 0.15, ROCKER, (at_c, 0.25))[0]
    expected |= {"mE4": at_e.real, "mF4": at_f.real, "mB2": abs(at_b), "mC2": abs(at_c)}
    expected |= projections("D", "mB2", at_b * -0.35) | projections("D", "mC2", at_c * 0.35)
    check(text, "counterweights", expected, "mE4, Dx of mB2, Dy of mC2, mB2, mC2", "mE4, mF4, mc1")


def test_the_shaking_force_of_a_lone_crank_mass_is_its_centrifugal_force():
    text = slider_crank((100, 300), (70, 0), (2, 0, 0), with_weights("{ 1 = 50 }"), omega=12)
    results = {each.quantity.id: each.value for each in solution_of(read(text), TOPIC).results()}
    for when, force in (("before", 2 * 0.07 * 12**2), ("after", 0)):
        assert [value for key, value in results.items() if key.startswith(f"F {when}")] == approx([force] * 13)


def test_the_table_and_the_console_give_a_rotors_sizes_in_millimetres():
    task = read(rotor(MASSES[:1], "radius = 80\nplanes = [0, 400]"), language="en")
    solution = solution_of(task, TOPIC)
    steps = solution.steps(worked_out(task, "balancing")[1])
    (table,) = (line for step in steps for line in step.lines if isinstance(line, Table))
    # The mass is a quarter of the way from plane I, which takes three quarters of its unbalance.
    assert [" ".join(map(plain, row)) for row in table.rows[1:]] == [
        "1 2 60 30 0.12 100 0.012",
        "I 1.125 80 210 0.09 0 0",
        "II 0.375 80 210 0.03 400 0.012",
    ]
    assert solution.lines()[-1] == "Plane II: 0.375 kg at a radius of 80 mm and an angle of 210°"
