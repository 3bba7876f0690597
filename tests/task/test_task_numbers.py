"""Formulas, units and the [given] table."""

import math
from operator import attrgetter

import pytest
from pytest import approx
from task_samples import altered, read, refusal

from tmm_plans._topics.reading import with_given


@pytest.mark.parametrize(
    ("formula", "value"),
    [
        ("1 + 2 * 3", 7),
        ("(1 + 2) * 3", 9),
        ("8 / 4 / 2", 1),
        ("8 - 4 - 2", 2),
        ("-2^2", -4),
        ("2^3^2", 512),
        ("2 ** -1", 0.5),
        ("3² + 2³", 17),
        ("0,5·AB − 1", 49),
        ("1 200,5", 1200.5),
        ("1.5e3", 1500),
        ("sqrt(AB^2 - 60^2)", 80),
        ("sin(30) + COS(60) + tg(45)", 2),
        ("sin(1 rad)", 0.8414709848),
        ("atan(1) + asin(0.5) + acos(0)", 165),
        ("abs(-pi)", 3.14159265359),
        ("АВ + ВС", 500),
    ],
)
def test_formulas(formula, value):
    assert read(altered("n = 60", f'n = 60\nx = "{formula}"')).given["x"] == approx(value)


@pytest.mark.parametrize(
    ("old", "new", "attribute", "value"),
    [
        ('rpm = "n"', 'rpm = "72 об/мин"', "speed", 7.5398224),
        ('rpm = "n"', 'omega = "−72 об/хв"', "speed", -7.5398224),
        ('rpm = "n"', 'omega = "72 мин⁻¹"', "speed", 7.5398224),
        ('rpm = "n"', 'rpm = "7,5 рад/с"', "speed", 7.5),
        ('rpm = "n"', 'rpm = "7.5 1/s"', "speed", 7.5),
        ('rpm = "n"', 'omega = "pi * 30 rpm / 30"', "speed", math.pi),
        ("angle = 90", 'epsilon = "3 рад/с²"', "acceleration", 3),
        ("angle = 90", 'angle = "0.5 rad"', "coordinate", 0.5),
        ("angle = 90", 'angle = "60° + 30"', "coordinate", math.pi / 2),
    ],
)
def test_units_of_the_driver(old, new, attribute, value):
    assert attrgetter(attribute)(read(altered(old, new)).mechanism.driver) == approx(value)


@pytest.mark.parametrize(
    ("text", "newtons"),
    [
        ("2,8 кН", 2800),
        ("2.8kN", 2800),
        ("10 кГ", 98.1),
        ("10 kgf", 98.1),
        ("2 MPa * 50 mm^2", 100),
        ("6 Н·м / 2 м", 3),
    ],
)
def test_units_of_force(text, newtons):
    assert read(altered("2800", f'"{text}"')).mechanism.loads[0].size == approx(newtons)


@pytest.mark.parametrize("unit", ["m", "mm"])
def test_given_values_with_units_come_out_the_same_in_either_unit(unit):
    text = altered("AB = 100", 'AB = "BC / 4"\nm = "3 кг"').replace("BC = 400", 'BC = "40 см"')
    text = text.replace("mass = 5.5", 'mass = "10 kg/m * BC"\ninertia = "m * BC^2 / 12"').replace('"mm"', f'"{unit}"')
    task = read(text)
    links = task.mechanism.links
    assert (links["1"].points["B"], links["2"].mass, links["2"].inertia) == approx((0.1, 4, 0.04))
    assert task.given["BC"] == approx({"m": 0.4, "mm": 400}[unit])


@pytest.mark.parametrize(
    ("formula", "metres"),
    [("AB + 20", 0.12), ("sqrt(AB^2 - 60^2)", 0.08), ("AB^2 / BC", 0.025), ("AB^2 / BC + AB", 0.125)],
)
def test_bare_lengths_beside_one_with_a_unit_are_in_the_files_unit(formula, metres):
    text = altered("AB = 100", 'AB = "0.1 m"').replace('B = "AB"', f'B = "{formula}"')
    assert read(text).mechanism.links["1"].points["B"] == approx(metres)


@pytest.mark.parametrize("value", [600, 600.0, "600", "0,6 м", "60cm", "6 * AB"])
def test_a_changed_value_with_a_unit_acts_as_the_bare_number_did(value):
    text = altered("mass = 5.5", 'mass = "0.01 * BC"\ninertia = "6 * (BC / 1000)^2 / 12"')
    link = read(text, {"ВС": value}).mechanism.links["2"]
    assert (link.points["C"], link.mass, link.inertia) == approx((0.6, 6, 0.18))


def test_a_changed_speed_of_rotation_keeps_its_unit():
    assert read(altered('"n"', '"n / 2"'), {"n": "8 rad/s"}).mechanism.driver.speed == approx(4)
    assert read(altered('rpm = "n"', 'omega = "pi * n / 30"'), {"n": "30 rpm"}).mechanism.driver.speed == approx(
        math.pi
    )


def test_a_long_chain_of_names_needs_no_deep_recursion():
    chain = "\n".join(f'x{index} = "x{index + 1} + 1"' for index in range(480))
    assert read(altered("n = 60", f"n = 60\n{chain}\nx480 = 0")).given["x0"] == 480


@pytest.mark.parametrize(
    ("formula", "key"),
    [
        ("9^9^9^9", "exponent"),
        ("(1 m)^99 * (1 m)^99 + 1", "exponent"),
        ("99^99", "huge"),
        ("1e999", "huge"),
        ("tan(90)", "huge"),
        ("(" * 400 + "1" + ")" * 400, "deep"),
        ("-" * 900 + "1", "deep"),
        ("(" * 5000, "long"),
        ("1 / 0", "zero"),
        ("0^-1", "zero"),
        ("sqrt(-1)", "root"),
        ("acos(2)", "ratio"),
        ("", "unfinished"),
        ("(1 + 2", "unfinished"),
        ("1 + 2)", "unexpected"),
        ("1,2,3", "unexpected"),
        ("5 mm^3", "unexpected"),
        ("__import__('os')", "unexpected"),
        ("exp(1)", "function"),
        ("2 AB", "unit"),
        ("5 mN", "unit"),
        ("nan", "name"),
        ("5 kg", "kind"),
        ("5 kg + 2 m", "sum"),
    ],
    ids=lambda value: value[:20],
)
def test_faulty_formulas(formula, key):
    problem = refusal(altered('B = "AB"', f'B = "{formula}"'))
    assert (problem.key, problem.place.line) == (f"task.formula.{key}", 14)


def test_a_product_of_values_with_and_without_units_is_refused_not_guessed():
    text = altered("BC = 400", 'BC = "400 mm"').replace("mass = 5.5", 'inertia = "n * BC^2"')
    assert refusal(text).key == "task.formula.kind"


def test_faulty_changes():
    assert "Did you mean “AB”" in refusal(altered(), {"ab": 1}).remedy("en")
    assert refusal(altered(), {"AB": "5 kg"}).key == "task.given.kind"
    assert refusal(altered('B = "AB"', 'B = "AB + 5"'), {"AB": "5 kg"}).key == "task.given.kind"
    assert refusal(altered(), {"AB": math.inf}).place.line == 6
    assert "AB → BC → AB" in refusal(altered(), {"AB": "BC", "BC": "2 * AB"}).cause("en")


def test_rewriting_changes_only_the_values():
    text = with_given(altered(), "task.toml", {"n": "7,5 rad/s", "AB": "0,09 м", "BC": "4 * AB"}, "en")
    lines = ("AB = 100  # crank\nBC = 400\nn = 60", 'AB = 90   # crank\nBC = "4 * AB"\nn = 71.6197243913529')
    assert text == altered(*lines)
