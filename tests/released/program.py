"""A user's program, written against the first release. It knows nothing private.

`python program.py library|commands|workbench` runs one part in the current folder, which must be empty.
"""

import http.client
import io
import json
import math
import os
import re
import runpy
import shutil
import subprocess
import sys
import zipfile
from contextlib import closing, contextmanager, redirect_stderr, redirect_stdout
from pathlib import Path

import numpy as np

import tmm_plans

HERE = Path(__file__).parent
TEMPLATES = (HERE / "templates.txt").read_text().split()
SIGNATURES = {
    ".pdf": b"%PDF",
    ".svg": b"<?xml",
    ".png": b"\x89PNG",
    ".dxf": b"  0",
    ".gif": b"GIF8",
    ".html": b"<!",
    ".csv": b"\xef\xbb\xbf",
    **dict.fromkeys((".docx", ".pptx", ".xlsx"), b"PK"),
}
OMEGA = -240 * math.pi / 30  # of the stored slider-crank, whose crank is 0.1 m and rod 0.35 m long

# A crank of 0.1 m at 60° and 10 rad/s, with a rod that lies at −30°; and its velocity plan at μ = 0.01, on an A4 sheet.
SMALL = """
format = 1
unit = "mm"
given = { OA = 100 }
links.0.points = { O = [0, 0] }
links.1.points = { O = 0, A = "OA" }
links.2.points = { A = 0, B = "100 * sqrt(3)" }
links.3 = { points = { B = 0 }, slides = { on = 0 } }
driver = { link = 1, omega = 10, angle = 60 }
sheet = { paper = "A4", views = "velocity" }
"""
PLAN = {"p": (220, 80), "a": (220 - 50 * 3**0.5, 130), "b": (220 - 200 / 3**0.5, 80)}


def near(actual, expected, within=1e-9):
    assert np.allclose(actual, expected, rtol=within, atol=within), (actual, expected)


def written(*names):
    for path in map(Path, names):
        assert path.read_bytes().startswith(SIGNATURES[path.suffix]), path


def has(data, keys):
    assert set(keys.split()) <= data.keys(), set(keys.split()) - data.keys()


def library():
    from matplotlib.figure import Figure

    task = tmm_plans.load(task=Path("slider-crank.toml"), given={"AB": "0,12 м", "BC": 400}, language="en")
    assert task.title == "Slider-crank mechanism" and task.given["BC"] == 400
    motion = tmm_plans.solve(task=task, angles=np.array([90, 0]))
    near(motion.angles, [90, 0])
    near(motion.points["C"].r[1], [0.52, 0])
    near(motion.points["C"].v[0], [-OMEGA * 0.12, 0])
    near(motion.points["C"].a[1], [-(OMEGA**2) * 0.12 * (1 + 0.12 / 0.4), 0])
    near(motion.links["2"].angle[0], 360 - math.degrees(math.asin(0.3)))
    near(motion.links["2"].omega, [0, -OMEGA * 0.3])
    near(motion.links["2"].epsilon[0], OMEGA**2 * math.tan(math.asin(0.3)))
    near(motion.balancing, motion.lever, 1e-7)
    assert tmm_plans.solve("slider-crank.toml").names == tuple(map(str, range(12)))
    assert tmm_plans.solve("hydraulic-boom.toml").lever.ndim == 1
    assert all(tmm_plans.load(name).title for name in TEMPLATES)

    sheet = tmm_plans.sheet(task="small.toml", number="all")
    assert sheet.warnings == () and 'data-view="velocity"' in sheet._repr_svg_()
    assert sheet.save(path="a.pdf", tiles=True) == [Path("a.pdf")]
    written(*sheet.save("a.dxf", strokes=True), *sheet.save(Path("a.png"), dpi=40), *sheet.save("a.svg"), "a.pdf")
    assert 'data-view="cam"' in tmm_plans.sheet("shaper-project.toml", 4)._repr_svg_()

    plan = tmm_plans.figure(task=task, view="velocity", position=4, style="print", lettering=3.5, scale=0.05)
    assert len(plan) == 1 and plan.warnings == () and plan._repr_html_() is None
    assert 'data-scale="0.05"' in plan._repr_svg_()
    written(*plan.save(path="b.png", dpi=50), *plan.save("b.dxf", strokes=True))
    axes = Figure().add_subplot()
    assert plan.draw(axes=axes, page=0) is axes
    steps = tmm_plans.figure("small.toml", "velocity", angle=30, steps=True)
    assert len(steps.save("step.svg")) == len(steps) > 2 and "<iframe" in steps._repr_html_()
    assert len(tmm_plans.figure("small.toml", "velocity", handout=True)) > 1
    assert 'data-links="2 3"' in tmm_plans.figure(task, "force", links=[2, 3], size=(160, 100))._repr_svg_()
    assert len(tmm_plans.figure(task, "coupler-curve", point="S2")) == 1

    try:
        tmm_plans.load("slider-crank.toml", {"AB": "8 +"}, "uk")
    except tmm_plans.TaskError as error:
        assert isinstance(error, ValueError) and re.search("[іє]", str(error))
    else:
        raise AssertionError("a faulty value was taken")


def command(line, status=0):
    """What `python -m tmm_plans` prints."""
    sys.argv = ["tmm-plans", *line.split()]
    with redirect_stdout(io.StringIO()) as out, redirect_stderr(io.StringIO()) as err:
        try:
            runpy.run_module("tmm_plans", run_name="__main__")
        except SystemExit as end:
            assert end.code == status, (line, end.code, err.getvalue())
    return out.getvalue()


def commands():
    assert command("--version").startswith("tmm-plans")
    assert "batch" in command("--help") and "--tiles" in command("sheet -h")
    assert "shaper" in command("templates")
    assert set(TEMPLATES) <= {each["name"] for each in json.loads(command("templates --json"))}
    command("new shaper --set AB=90 -o new.toml")
    assert tmm_plans.load("new.toml").given["AB"] == 90
    command("solve no-such-task", 2)

    assert "Положение" in command("solve slider-crank.toml --lang ru --angle 30")
    data = json.loads(command("solve shaper-project.toml --set z2=42 --angle 90 --angle -90 --json"))
    has(data, "format structure positions flywheel gears cam planetary motor")
    has(data["structure"], "mobility class groups")
    first = data["positions"][0]
    has(first, "name angle points links reactions balancing lever reduced_moment reduced_inertia centres")
    has(first["reactions"][0], "on by at force")
    near(first["links"]["3"]["omega"], -72 * math.pi / 30 * 80 / 340)
    has(data["flywheel"], "inertia")
    has(data["gears"], "working_angle centre_distance tip_radii root_radii contact_ratio")
    near(data["gears"]["root_radii"][1], 0.0035 * (21 - 1.25))
    has(data["cam"], "base_radius offset pivot_distance")
    has(data["planetary"], "teeth ratio")

    options = "--sheet 1 --paper A4 --views acceleration --analyse 3 --notation iso --tiles --strokes --dpi 40"
    written(*command(f"sheet slider-crank.toml {options} -o a.pdf -o a.dxf -o a.png --output a.svg").split())
    assert 'data-position="3"' in Path("a.svg").read_text(encoding="utf-8")
    options = "--position 3 --links 2,3 --style print --size 160x100 --lettering 3.5 --notation guide"
    written(*command(f"figure slider-crank.toml force {options} --strokes --dpi 40 -o b.dxf -o b.png").split())
    written(*command("figure slider-crank.toml coupler-curve --point S2 -o c.svg").split())
    written(*command("figure small.toml velocity --angle 30 --scale crank -o d.svg").split())
    written(*command("figure small.toml velocity --steps --dpi 20 -o e.pptx -o e.html -o e.gif").split())
    written(*command("figure small.toml velocity --handout -o f.pdf").split())
    written(*command("note small.toml --paper A3 --analyse 0 --notation ukrainian -o note.docx").split())

    data = json.loads(command("check shaper-project.toml answers.csv --analyse 2 --json -o marked.svg"))
    has(data, "verdict first_error errors items unjudged understood")
    has(data["items"][0], "plan position item status given expected unit")
    assert (data["verdict"], data["first_error"]) == ("correct", None)
    assert "WRONG" in command("check shaper-project.toml answers.csv --tolerance 0 --tolerance-percent 0", 1)
    command("check small.toml d.svg --set OA=150", 1)
    written("marked.svg", *command("check small.toml --blank blank.csv").split())
    Path("class").mkdir()
    for name in ("Smith-07.csv", "Jones-08.csv"):
        shutil.copy("answers.csv", Path("class", name))
    data = json.loads(command("check shaper-project.toml class --variants variants.csv --jobs 2 --json -o m.xlsx", 1))
    assert {each["variant"]: each["verdict"] for each in data["students"]} == {"7": "correct", "8": "wrong"}

    command("batch shaper-project.toml variants.csv -o results --format json --jobs 2")
    data = json.loads(Path("results/variant-8.json").read_text(encoding="utf-8"))
    near(math.hypot(*data["positions"][0]["points"]["B"]["v"]), 72 * math.pi / 30 * 0.09)
    written("m.xlsx", "results/answers.xlsx")


@contextmanager
def served():
    """Starts a workbench of its own on a free port, and gives a function that asks it."""
    line = [sys.executable, "-m", "tmm_plans", "serve", "small.toml", "--port", "0", "--no-browser", "--lang", "en"]
    caches = {"XDG_CACHE_HOME": str(Path.cwd()), "LOCALAPPDATA": str(Path.cwd())}
    with subprocess.Popen(line, stdout=subprocess.PIPE, env=os.environ | caches) as server:

        def ask(path, body=None, status=200):
            content = json.dumps(body) if isinstance(body, dict) else body
            with closing(http.client.HTTPConnection("127.0.0.1", port, timeout=300)) as connection:
                target = f"{path}{'&' if '?' in path else '?'}lang=en"
                connection.request(
                    "GET" if body is None else "POST", target, content, {"Content-Type": "application/json"}
                )
                response = connection.getresponse()
                answer = response.read()
            assert response.status == status, (path, answer[:300])
            return json.loads(answer) if response.getheader("Content-Type") == "application/json" else answer

        try:
            port = int(re.search(rb"127\.0\.0\.1:(\d+)", server.stdout.readline())[1])
            yield ask
        finally:
            server.terminate()


def workbench():
    with served() as ask:
        assert b"<script" in ask("/") and ask("/static/main.js")
        assert ask("/api/start")["name"] == "small.toml"
        has(ask("/api/start"), "name text language asked")
        has(ask("/api/words"), "workbench editing photo")
        drawing(ask)
        editing(ask)
        photograph(ask)


def drawing(ask):
    task = {"text": SMALL, "name": "small.toml"}
    has(ask("/api/open", task), "loaded slider positions analysed warnings")
    has(ask("/api/open", {"text": "unit = "}, 422)["problem"], "line cause remedy")
    assert "<svg" in ask("/api/frame", task | {"angle": 30, "large": True})["svg"]
    has(ask("/api/steps", task | {"view": "velocity", "position": "0"})["steps"][0], "svg says")
    assert ask("/api/steps/file", task | {"view": "velocity", "angle": 30, "format": "pptx"}).startswith(b"PK")
    sheet = ask("/api/sheet", task)
    has(sheet["pages"][0], "svg width height")
    assert sheet["warnings"] == []
    for kind in ("pdf", "tiles", "dxf", "svg", "png"):
        assert ask("/api/sheet/file", task | {"format": kind}).startswith(SIGNATURES.get(f".{kind}", b"%PDF"))
    note = ask("/api/sheet/file", task | {"format": "docx"})
    assert "word/document.xml" in zipfile.ZipFile(io.BytesIO(note)).namelist()


def editing(ask):
    has(ask("/api/templates")["templates"][0], "name title about links sheets")
    assert b"<svg" in ask("/api/templates/picture?name=four-bar")
    assert ask("/api/templates/text?name=four-bar")["name"] == "four-bar.toml"
    task = ask("/api/task/decode?name=task.toml", Path("slider-crank.toml").read_bytes())
    form = ask("/api/task/form", task)
    assert form["fields"][0]["name"] == "AB"
    changed = ask("/api/task/given", task | {"typed": {"AB": "90", "BC": "3 +"}})
    assert re.search("^AB = 90 ", changed["text"], re.MULTILINE) and list(changed["problems"]) == ["BC"]
    changed = ask("/api/task/settings", task | {"typed": {"sense": "ccw", "positions": "8", "author": "Smith"}})
    fields = {field["name"]: field["value"] for field in changed["fields"]}
    assert (fields["sense"], fields["positions"], fields["author"]) == ("ccw", "8", "Smith")
    (group,) = form["groups"]
    has(group, "name links point ways")
    other = next(each["way"] for each in group["ways"] if not each["chosen"])
    assert 'C = "left"' in ask("/api/task/assembly", task | {"group": group["name"], "way": other})["text"]
    assert "<svg" in ask("/api/task/scheme", task | {"large": True})["svg"]


def photograph(ask):
    """The picture is a simulated scan of the plan, at 6 pixels to the millimetre."""
    from PIL import Image, ImageDraw

    image, stream = Image.new("L", (297 * 12, 210 * 12), 245), io.BytesIO()
    ImageDraw.Draw(image).line([(12 * PLAN[name][0], 12 * (210 - PLAN[name][1])) for name in "pabp"], 70, 5)
    image.reduce(2).save(stream, "PNG", dpi=(152.4, 152.4))
    has(ask("/api/photo/choices"), "sheets frames megabytes megapixels")
    view = ask("/api/photo/upload?file=scan.png", stream.getvalue()) | {"file": "scan.png", "page": 1, "turn": 0}
    seen = ask("/api/photo/view", view)
    has(seen, "frame pages found corners size")
    near(seen["size"], [297, 210], 1e-2)
    assert ask("/api/photo/view/picture", view).startswith(b"\xff\xd8")
    assert len(ask("/api/photo/turn", view | {"by": 1, "corners": seen["corners"]})["corners"]) == 4

    rectangle = {"corners": seen["corners"], "size": [297, 210], "turn": 0}
    asked = view | {"rectangle": rectangle, "text": SMALL}
    flat = ask("/api/photo/flat", asked)
    has(flat, "frame per_mm warnings")
    assert ask("/api/photo/flat/picture", asked).startswith(b"\xff\xd8")
    (width, height), per_mm = flat["frame"], flat["per_mm"]
    points = {
        name: [width / 2 + (x - 148.5) * per_mm, height / 2 - (y - 105) * per_mm] for name, (x, y) in PLAN.items()
    }
    plan = {"key": "velocity", "position": "0", "mu": "0,01", "points": points}
    assert ask("/api/photo/plans", asked)["plans"][0]["key"] == "velocity"
    assert [each["item"] for each in ask("/api/photo/points", asked | {"plan": plan})["points"]] == list(PLAN)
    assert ask("/api/photo/mu", asked | {"plan": plan}) == {"mu": 0.01}
    begun = plan | {"points": {name: points[name] for name in "pa"}}
    assert math.dist(ask("/api/photo/propose", asked | {"plan": begun, "item": "b"})["at"], points["b"]) < per_mm
    asked |= {"plans": [plan]}
    near(ask("/api/photo/carry", asked | {"before": rectangle})["points"][0]["b"], points["b"], 1e-3)
    assert ask("/api/photo/mark", asked)["verdict"] == "correct"
    assert b"velocity,mu,0.01" in ask("/api/photo/table", asked)


if __name__ == "__main__":
    for stored in (*HERE.glob("*.toml"), *HERE.glob("*.csv")):
        shutil.copy(stored, stored.name)
    Path("small.toml").write_text(SMALL, encoding="utf-8")
    {"library": library, "commands": commands, "workbench": workbench}[sys.argv[1]]()
