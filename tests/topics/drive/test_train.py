"""Gear trains: the books' problems, seeded random trains, and the drawing."""

import math
import random

import pytest
from drive_sheets import drawn_omegas, faults, note, refused, results, sheet, solved, task, view_of
from pytest import approx

RPM = math.pi / 30
SIMPLE = "meshes = [1, 2, 3]; internal = 3; carriers = { H = 2 }"
DAVID = """meshes = [[1, 2], ["2'", 3]]; carriers = { H = 2 }; fixed = 3"""
TWO_STAGES = """meshes = [[1, 2, 3], [4, 5, 6]]; joined = ["H1", 4]; internal = [3, 6]; fixed = [3, 6]
carriers = { H1 = 2, H2 = 5 }"""
THREE_PAIRS = """teeth = {1=16,2=48,2'=20,3=40,3'=13,4=26}; meshes = [[1, 2], ["2'", 3], ["3'", 4]]"""
ROW_AND_STAGE = """teeth = [18, 22, 36, 30, 33, 96]; meshes = [[1, 2, 3], [4, 5, 6]]; joined = [3, 4]; internal = 6
fixed = 6; carriers = { H = 5 }; module = 4"""
DIFFERENTIAL = f"teeth = [30, 20, 70]; {SIMPLE}; omega = {{ 1 = 30, 3 = -5 }}"
CLOSED = """teeth = { 1 = 24, 2 = 30, 3 = 84, 3' = 20, 4 = 25, 5 = 70 }; meshes = [[1, 2, 3], ["3'", 4, 5]]
internal = [3, 5]; joined = [5, "H"]; carriers = { H = 2 }; output = "H"; omega = 67"""
THREE_CENTRAL = """teeth = { 1 = 18, 2 = 36, 3 = 90, 2' = 30, 4 = 84 }; meshes = [[1, 2, 3], ["2'", 4]]
internal = [3, 4]; fixed = 3; carriers = { H = 2 }; rpm = 1400"""
PAIR = "teeth = [20, 40]; meshes = [1, 2]"

# Numbers under 100 are from the problem set with solutions; the others from Artobolevsky and Edelstein, 1975.
PROBLEMS = {
    63: ("teeth = [18, 22, 36]; meshes = [1, 2, 3]", 2),
    70: (
        "teeth = [30, 20, 18, 32]; meshes = [[1, 2], [3, 4]]; joined = [2, 3]; carriers = { H = 2 }; "
        'fixed = 4; input = "H"',
        -5.4,
    ),
    72: (ROW_AND_STAGE, 8.4),
    149: (THREE_PAIRS, -12),
    158: (f"teeth = {{ 1 = 24, 2 = 36, 2' = 12, 3 = 48 }}; {DAVID}", -5),
    159: (f"""teeth = {{ 1 = 65, 2 = 62, 2' = 63, 3 = 66 }}; {DAVID}; input = "H" """, 1365),
    161: (f"teeth = [12, 15, 41, 10, 14, 38]; {TWO_STAGES}", 21.2),
    279: ("teeth = [20, 30, 40]; meshes = [1, 2, 3]", 2),
    309: (f"teeth = [20, 20, 60]; {SIMPLE}; fixed = 3", 4),
}


def train(body):
    return task("train", body)


@pytest.mark.parametrize("problem", PROBLEMS)
def test_the_books_ratios(run, problem):
    body, ratio = PROBLEMS[problem]
    found = solved(run, train(body))[0]["train"]
    assert (found["ratio"], found["mobility"]) == (approx(ratio), 1) and "omega" not in found


def test_the_speeds_of_problem_156(run):
    omegas = solved(run, train(f"teeth = [40, 20, 80]; {SIMPLE}; fixed = 3; rpm = 120"))[0]["train"]["omega"]
    assert {name: omega / RPM for name, omega in omegas.items()} == approx({"1": 120, "2": -120, "3": 0, "H": 40})


def test_differentials(run):
    found = solved(run, train(DIFFERENTIAL))[0]["train"]
    assert (found["mobility"], found["output"]) == (2, "H")
    assert found["omega"]["H"] == approx((30 * 30 - 70 * 5) / 100)
    assert solved(run, train(CLOSED))[0]["train"]["ratio"] == approx(1 + 84 / 24 * (1 + 70 / 20))
    assert solved(run, train(DIFFERENTIAL.replace("1 = 30, 3 = -5", "1 = 7, 3 = -3")))[0]["train"]["ratio"] is None


def random_train(seed):
    """Stages in series, each with the ratio that its own textbook formula gives."""
    draw, teeth, ratio, shaft = random.Random(seed), [], 1.0, None
    lists = {key: [] for key in ("meshes", "internal", "fixed", "joined")}
    carriers = {}
    for _ in range(draw.randint(1, 3)):
        a, b, c = (draw.randint(17, 50) for _ in range(3))
        n, carrier, kind = len(teeth) + 1, f"H{len(carriers) + 1}", draw.randrange(6)
        own, times = [
            ([a, b], -b / a),
            ([a, b, c], c / a),
            ([a, a + b], (a + b) / a),
            ([a, b, a + 2 * b], 2 + 2 * b / a),
            ([a, b, c, a + b + c], 1 + b * (a + b + c) / (a * c)),
            ([a, b + 9, b, a + 9], 1 - (b + 9) * (a + 9) / (a * b)),
        ][kind]
        wheels = list(range(n, n + len(own)))
        lists["meshes"] += [wheels[:2], wheels[2:]] if kind > 3 else [wheels]
        lists["joined"] += [[shaft, n]] * bool(shaft) + [wheels[1:3]] * (kind > 3)
        lists["internal"] += wheels[-1:] * (kind in (2, 3, 4))
        lists["fixed"] += wheels[-1:] * (kind > 2)
        carriers |= {carrier: n + 1} if kind > 2 else {}
        teeth, ratio, shaft = teeth + own, ratio * times, carrier if kind > 2 else wheels[-1]
    lines = [f"{key} = {value}" for key, value in lists.items() if value]
    lines += [f"carriers.{name} = {planet}" for name, planet in carriers.items()]
    return train("; ".join([f"teeth = {teeth}", f"omega = {draw.choice([-75, 150])}", *lines])), ratio


@pytest.mark.parametrize("seed", range(20))
def test_random_trains_have_the_product_of_their_stages(run, seed):
    text, ratio = random_train(seed)
    assert solved(run, text)[0]["train"]["ratio"] == approx(ratio)


@pytest.mark.parametrize(
    ("text", "flags"),
    [
        (train(f"{THREE_PAIRS}; rpm = 960"), "--lang ru"),
        (train(DIFFERENTIAL), "--paper A3"),
        (train(CLOSED), "--lang uk --paper A2"),
        (train("teeth = [20, 30, 80]; meshes = [1, 2, 3]; internal = 3; rpm = 500"), "--paper A2"),
        (train(THREE_CENTRAL), "--paper A2"),
        *((random_train(seed)[0], "") for seed in (1, 2)),
    ],
    ids=["pairs", "differential", "closed", "idler in a ring", "three central wheels", "1", "2"],
)
def test_the_plans_with_a_ruler(run, text, flags):
    omegas, page = solved(run, text)[0]["train"]["omega"], sheet(run, text, flags)
    drawn, within = drawn_omegas(page, "train")
    assert drawn == approx({name: omegas[name] for name in drawn}, abs=within)
    assert len(drawn) >= len(set(omegas.values()) - {0}) and not faults(page)


def test_the_axes_of_problem_72_are_196_mm_apart(run):
    view = view_of(sheet(run, train(ROW_AND_STAGE)), "train")
    assert abs(view.points["O1"] - view.points["O3"]) * view.scale == approx(0.196, abs=1e-4)


def test_teeth_that_are_not_coaxial(run):
    assert "module multiplied by 0.9845" in solved(run, train(PROBLEMS[159][0]))[1]  # (65 + 62)/(63 + 66)
    assert "not drawn" in solved(run, train(f"{PAIR}; carriers = {{ H = [1, 2] }}; omega = {{ 1 = 9, H = 3 }}"))[1]
    text = train(PROBLEMS[161][0])
    assert "not drawn" in solved(run, text)[1]
    (table,) = sheet(run, text).views
    assert any(line.startswith("u1,H2 = 21.2") for line in table.texts)
    assert run("figure task.toml train --steps -o x.pdf", text)[0] == 2


@pytest.mark.parametrize(
    ("body", "said"),
    [
        (
            f"teeth = [30, 20, 70]; {SIMPLE}; rpm = 100",
            "under-determined. Degrees of freedom: 2; independent speeds given: 1",
        ),
        ("teeth = [20, 40, 18, 54]; meshes = [[1, 2], [3, 4]]", "The speeds of 3, 4"),
        (f"{PAIR}; rpm = {{ 1 = 100, 2 = 50 }}", "(-50 rpm)"),
        ("teeth = [20, 30, 40]; meshes = [1, 2, 3, 1]", "wheels 3, 1 nothing in it can turn"),
        ("teeth = [20, 20, 60]; meshes = [1, 2, 3]; internal = 3; fixed = 3", "carriers"),
        (f"teeth = [20, 20, 60]; {SIMPLE}; fixed = 3; rpm = {{ 3 = 10 }}", "cannot turn"),
        (f"{PAIR}; rpm = 0", "nothing turns"),
        (f"{PAIR}; rpm = 10; omega = 1", "twice"),
        (f"{PAIR}; internal = 1", "no more of them"),
        (f"{PAIR}; internal = [1, 2]", "both have internal"),
        (f"{PAIR}; joined = [1, 2]", "turn as one"),
        (f"{PAIR}; fixed = [1, 2]", "Every shaft"),
        (f"{PAIR}; output = 7", "“7”"),
        (f"{PAIR}; carriers = {{ H = 1, G = 2 }}", "different carriers"),
        (f"{PAIR}; carriers = {{ H = 2, G = 2 }}", "two carriers"),
        (f"{PAIR}; carriers = {{ H = 2 }}; fixed = 2", "cannot be fixed"),
        (f"{PAIR}; carriers = {{ 1 = 2 }}", "name of a wheel"),
        ("teeth = [20, 40, 60]; meshes = [1, 2]", "mesh with nothing: 3"),
        ("teeth = [20, 40]; meshes = [[1], [2]]", "two links"),
        ("teeth = [20]; meshes = [1, 2]", "from 2 to"),
        ("teeth = [20, 40.5]; meshes = [1, 2]", "whole number"),
        ("teeth = { wheel = 20, 2 = 40 }; meshes = [1, 2]", "cannot name"),
    ],
)
def test_refusals(run, body, said):
    assert said in refused(run, train(body))


@pytest.mark.parametrize(
    ("language", "body", "expected"),
    [
        ("ru", ROW_AND_STAGE, {"u_{46}^{H}": -3.2, "u_{1H}": 8.4, "d_{6}": 384}),
        ("uk", CLOSED, {"ω_{3}": -14, "u_{1H}": 16.75}),
        ("en", DIFFERENTIAL, {"ω_{H}": 5.5, "ω_{2}": -31.25}),
    ],
    ids=["stage", "closed", "differential"],
)
def test_the_chapter_with_a_calculator(run, language, body, expected):
    found = results(note(run, train(body), language))
    assert {name: found[name] for name in expected} == expected
