"""A turned page is told from a mistake, through the photograph's routes. All the pictures are simulated."""

import cmath
import json
import math
from functools import cache
from pathlib import Path

import pytest
from PIL import Image, ImageDraw, ImageFont
from pytest import approx
from workbench import start_with
from workbench_photo_user import A4, TASK, accelerations, file_of, scan, velocities

from tmm_plans._workbench.app import create_app

pytestmark = pytest.mark.slow

LOADED = TASK + '[[loads]]\nlink = 3\nat = "B"\nforce = 100\nangle = 0\n'
MUS = {"velocity": "0.01", "acceleration": "0.1", "lever": "0.01"}
POLES = {"velocity": 150 + 60j, "acceleration": 200 + 160j, "lever": 100 + 40j}


def turned(plan, degrees):
    return {item: at * cmath.rect(1, math.radians(degrees)) for item, at in plan.items()}


@cache
def picture(kind, degrees):
    image = scan([]) if kind == "frame" else Image.new("L", (297 * 6, 210 * 6), 245)
    pen = ImageDraw.Draw(image)
    if kind == "squares":
        for step in range(0, image.width, 30):
            pen.line([(step, 0), (step, image.height)], 200)
            pen.line([(0, step), (image.width, step)], 200)
    if kind == "lettering":
        pen.text((300, 200), "Velocity plan, position 2", 60, ImageFont.load_default(40))
    quarters = round(degrees / 90)
    image = image.rotate(degrees - 90 * quarters, Image.Resampling.BILINEAR, fillcolor=245)
    return file_of(image.rotate(90 * quarters, expand=True), dpi=(152.4, 152.4), compress_level=1)


class Page:
    def __init__(self, content, text=TASK):
        self.client = create_app(start_with()).test_client()
        self.body = self.client.post("/api/photo/upload?lang=en", data=content).json
        self.body |= {"file": "scan", "page": 0, "turn": 0, "text": text}
        view = self.ask("view").json
        self.body["rectangle"] = {"turn": 0, "corners": view["corners"], "size": view["size"]}
        self.flat = self.ask("flat").json

    def ask(self, route, **more):
        return self.client.post(f"/api/photo/{route}?lang=en", json=self.body | more)

    def pixel(self, at):
        """`at` is from the middle of the picture."""
        place = complex(*self.flat["frame"]) / 2 + at.conjugate() * self.flat["per_mm"]
        return [place.real, place.imag]

    def traced(self, plans, degrees=0):
        sheets = {key: {item: at + POLES[key] - A4 / 2 for item, at in plan.items()} for key, plan in plans.items()}
        points = {
            key: {item: self.pixel(at) for item, at in turned(plan, degrees).items()} for key, plan in sheets.items()
        }
        return [{"key": key, "position": "0", "mu": MUS[key], "points": own} for key, own in points.items()]


V, A = {"velocity": velocities()}, {"acceleration": accelerations()}
REVERSED, MISPLACED = {"velocity": turned(velocities(), 180)}, {"velocity": velocities() | {"b": -125}}
CASES = {
    # the picture, its turn, the plans: the verdict, the first cause, and the doubt that the user is asked about
    "askew": ("blank", 3, V, "correct", None, None),
    "askew by its frame": ("frame", -2.5, V, "correct", None, None),
    "askew by its squares": ("squares", 4, V | A, "correct", None, None),
    "askew with a slip": ("blank", -4, MISPLACED, "wrong", "unknown", None),
    "askew on a level page": ("frame", 0, {"velocity": turned(velocities(), 3)}, "incomplete", None, "skew"),
    "one plan of two is askew": ("blank", 0, {"velocity": turned(velocities(), 4)} | A, "wrong", ..., ...),
    "one line is askew": ("blank", 0, {"velocity": velocities() | {"b": -115.5 + 4.5j}}, "wrong", ..., None),
    "a crank is off": ("blank", 0, {"velocity": velocities(65)}, "wrong", "crank-angle-off", None),
    "a crank is off, askew": ("frame", 2, {"velocity": velocities(55)}, "wrong", "crank-angle-off", None),
    "sideways": ("blank", 90, V | A, "correct", None, None),
    "sideways and askew": ("blank", -93, V | A, "correct", None, None),
    "sideways, velocities only": ("blank", 90, V, "incomplete", None, "quarter"),
    "sideways by its frame": ("frame", 90, V, "correct", None, None),
    "sideways and reversed": ("frame", 90, REVERSED, "wrong", "rotation-reversed", ...),
    "sideways with a slip": ("frame", -90, MISPLACED, "wrong", "unknown", ...),
    "sideways by its lettering": (
        "lettering",
        90,
        {"velocity": turned(velocities(), -90)},
        "incomplete",
        None,
        "quarter",
    ),
    "reversed": ("frame", 0, REVERSED, "wrong", "rotation-reversed", None),
    "reversed or upside down": ("blank", 0, REVERSED, "wrong", "rotation-reversed", "quarter"),
    "reversed, with accelerations": ("blank", 0, REVERSED | A, "wrong", "rotation-reversed", None),
    "upside down by its frame": ("frame", 180, V, "correct", None, None),
    "upside down and reversed": ("frame", 180, REVERSED, "incomplete", None, "quarter"),
    "upside down or all backwards": ("blank", 180, V | A, "incomplete", None, "quarter"),
    "a lever is not turned": ("blank", 0, V | {"lever": velocities()}, "wrong", "lever-not-turned", None),
    "a lever alone is not turned": ("blank", 0, {"lever": velocities()}, "wrong", "lever-not-turned", "quarter"),
}


@pytest.mark.parametrize("case", CASES)
def test_a_turn_of_the_page_is_told_from_a_mistake_and_the_saved_table_is_marked_alike(case, run):
    kind, degrees, plans, *expected = CASES[case]
    page = Page(picture(kind, degrees), LOADED)
    traced = page.traced(plans, degrees)
    answer = page.ask("mark", plans=traced).json
    causes = [error["cause"] for error in answer["errors"]]
    found = answer["verdict"], next(iter(causes), None), answer["turn"]["doubt"]
    assert [... if due is ... else each for each, due in zip(found, expected, strict=True)] == expected
    if answer["verdict"] == "correct":
        assert "page" in answer["understood"][0]
        points = [point for plan in answer["plans"] for point in plan["points"]]
        assert max(math.dist(point["at"], point["expected"]) for point in points) < page.flat["per_mm"]

    Path("plan.csv").write_bytes(page.ask("table", plans=traced).data)
    told = json.loads(run("check task.toml plan.csv --json", LOADED)[1])
    assert told["verdict"] == answer["verdict"]
    assert [error["message"] for error in told["errors"]] == [error["message"] for error in answer["errors"]]


def test_a_page_that_is_said_to_be_upright_is_not_turned():
    page = Page(picture("blank", 0))
    answer = page.ask("mark", plans=page.traced(V | A, 90), upright=True).json
    assert (answer["verdict"], answer["turn"]) == ("wrong", {"quarters": 0, "doubt": None})


@pytest.mark.parametrize("degrees", [3, 93, 180])
def test_a_point_is_proposed_on_a_turned_page(degrees):
    plan = {item: at + 50 - 20j for item, at in velocities().items()}
    image = Image.new("L", (297 * 6, 210 * 6), 245)
    corners = [A4 / 2 + turned(plan, degrees)[item] for item in "pabp"]
    ImageDraw.Draw(image).line([(6 * at.real, 6 * (210 - at.imag)) for at in corners], 70, 3)
    page = Page(file_of(image, dpi=(152.4, 152.4)))
    *clicked, due = (page.pixel(at) for at in turned(plan, degrees).values())
    begun = {"key": "velocity", "position": "0", "mu": "0.01", "points": dict(zip("pa", clicked, strict=True))}
    assert page.ask("propose", plan=begun, item="b").json["at"] == approx(due, abs=4)


def test_a_scan_two_degrees_askew_is_correct():
    """The pole and the first point are read off the scan by eye; the others are taken as they are proposed."""
    scanned = Path(__file__).parents[1] / "marking" / "faults" / "right-scan-2-degrees.pdf"
    page = Page(scanned.read_bytes(), start_with("shaper").text)
    clicked = {"p": page.pixel(-56.6 - 12.6j), "b": page.pixel(3.1 + 33.7j)}
    plan = {"key": "velocity", "position": "2", "mu": "0.008", "points": clicked}
    for item in [point["item"] for point in page.ask("points", plan=plan).json["points"]][2:]:
        plan["points"][item] = page.ask("propose", plan=plan, item=item).json["at"]
    answer = page.ask("mark", plans=[plan]).json
    assert (answer["verdict"], {point["status"] for point in answer["plans"][0]["points"]}) == ("correct", {"ok"})
    assert "° anticlockwise" in answer["understood"][0]


@pytest.mark.parametrize(("require", "verdict"), [("velocity", "correct"), ("acceleration", "incomplete")])
def test_what_the_task_requires_is_honoured(require, verdict):
    page = Page(picture("frame", 0), f'{TASK}[check]\nrequire = ["{require}"]\n')
    answer = page.ask("mark", plans=page.traced(V)).json
    assert (answer["verdict"], len(answer["missing"])) == (verdict, verdict == "incomplete")


@pytest.mark.parametrize("doubt", ["faint", "waiting", "lever", "position"])
def test_a_saved_table_keeps_its_doubts(doubt, run):
    text = LOADED + ("[cycle]\npositions = 6\nanalyse = 2\n" if doubt == "position" else "")
    page = Page(picture("frame", 0), text)
    (plan,) = page.traced({"lever": turned(velocities(), -90)} if doubt == "lever" else V)
    plan[doubt if doubt in ("faint", "waiting") else "unused"] = ["b"]
    if doubt == "waiting":
        del plan["points"]["b"]
    answer = page.ask("mark", plans=[plan]).json
    Path("plan.csv").write_bytes(page.ask("table", plans=[plan]).data)
    status, output, _ = run("check task.toml plan.csv --json", text)
    told = json.loads(output)
    assert (answer["verdict"], status, told["missing"]) == ("incomplete", 3, answer["missing"])
    assert told["unjudged"] == answer["unjudged"][: doubt != "position"]
