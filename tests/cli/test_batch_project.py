"""`batch` on a whole project: its sheets, notes and topics, the terms of the plans, and its remarks on the table."""

import math
import re
from pathlib import Path

import docx
import openpyxl
import pytest
from pypdf import PdfReader
from pytest import approx
from task_samples import SLIDER_CRANK

from tmm_plans._cli.variant_warnings import warn_of_variants
from tmm_plans._task.templates import template_names
from tmm_plans._topics.reading import read_task
from tmm_plans._topics.registry import TOPICS, solution_of, topics_of
from tmm_plans._words.catalogue import LANGUAGES, say
from tmm_plans._words.problems import Place, Problem

pytestmark = pytest.mark.slow

GEARS = '[given]\nz1 = 14\n\n[gears]\nteeth = ["z1", 28]\nmodule = 3\n'
CAM = '[cam]\nfollower = "knife"\nphases = [100, 40, 100]\nlift = 0.02\nlaw = "sine"\npressure_angle = 30\n'
ROTOR = "[balancing]\nmasses = [{ mass = 2, radius = 0.1, angle = 30 }]\nradius = 0.05\n"
TRAIN = "[train]\nteeth = [18, 36]\nmeshes = [[1, 2]]\nrpm = 1000\n"
PROJECT = "variant;z1;module;delta;rise\n1;12;4;0,02;70\n2;17;5;0,05;110\n"


@pytest.fixture
def batch(run):
    def batch(table, flags="--format json", task="task.toml", text=SLIDER_CRANK):
        Path("table.csv").write_text(table, encoding="utf-8")
        return run(f"batch {task} table.csv -o out --jobs 1 {flags}", text)

    return batch


def key(worksheet):
    """The rows of a worksheet, each by its headings."""
    rows = list(openpyxl.load_workbook("out/answers.xlsx")[worksheet].values)
    top = next(index for index, row in enumerate(rows) if row[0])
    return [dict(zip(rows[top], row, strict=True)) for row in rows[top + 1 :]]


def written():
    return sorted(path.name for path in Path("out").iterdir())


def labels(name):
    return re.findall(r'data-label="([^"]*)"', Path(name).read_text(encoding="utf-8"))


def test_by_default_sheet_1_is_drawn_and_what_that_leaves_out_is_said(batch):
    status, out, err = batch(PROJECT, "--format svg", "shaper-project")
    assert (status, written()) == (0, ["answers.xlsx", "variant-1.svg", "variant-2.svg"])
    assert "Not drawn: sheet 2 (Flywheel), sheet 3 (Planetary reducer, Gear pair), sheet 4 (Cam). --sheet all" in out
    assert (
        "change nothing on the sheets that are drawn: z1, module, delta, rise. Sheets that they show on: 2, 3, 4."
        in err
    )
    assert [row["Coefficient of fluctuation"] for row in key("Flywheel")] == approx([0.02, 0.05], rel=1e-3)
    assert [row["Pitch radius, wheel 1, m"] for row in key("Gear pair")] == approx([0.004 * 12 / 2, 0.005 * 17 / 2])
    assert [row["Crank's angular velocity, rad/s"] for row in key("Motor")] == approx([72 * math.pi / 30] * 2)
    assert [row["Planets"] for row in key("Planetary reducer")] == [3, 3]
    rows = [row for row in key("Cam, positions") if row["Displacement, °"] == approx(30)]
    assert {row["Variant"]: row["Cam's angle, °"] for row in reversed(rows)} == approx({1: 70, 2: 110})


def test_all_the_sheets_and_the_note(batch):
    status, out, err = batch("variant;z1\n7;20\n", "--sheet all --format pdf,docx", text=GEARS + CAM)
    assert (status, written(), err) == (0, ["answers.xlsx", "variant-7.docx", "variant-7.pdf"], "")
    gears, cam = (page.extract_text() for page in PdfReader("out/variant-7.pdf").pages)
    assert "gear drive" in gears and "cam mechanism" in cam and "Variant 7" in cam
    note = "\n".join(paragraph.text for paragraph in docx.Document("out/variant-7.docx").paragraphs)
    assert "Variant 7" in note and "cam mechanism" in note and "Not drawn" not in out


def test_a_list_of_sheets_keeps_their_numbers_in_the_project(run):
    assert run("sheet task.toml --sheet 5,3 -o a.svg", GEARS + CAM + ROTOR)[:2] == (0, "a.svg\na-2.svg\n")
    assert run("sheet task.toml --sheet all -o b.svg", GEARS + CAM + ROTOR)[0] == 0
    assert (labels("a.svg"), labels("a-2.svg")) == (labels("b.svg"), labels("b-3.svg"))


def test_a_task_with_no_linkage_has_a_sheet_for_each_row(batch):
    status, _, err = batch("variant;z1\n1;12\n2;20\n", "--format svg", text=GEARS)
    assert (status, written(), err) == (0, ["answers.xlsx", "variant-1.svg", "variant-2.svg"], "")
    assert 'data-view="mesh"' in Path("out/variant-2.svg").read_text(encoding="utf-8")
    assert key("Answers")[1] == {"Variant": 2, "Status": "Solved.", "z1": 20}
    assert key("Gear pair")[1]["Centre distance, m"] == approx(0.003 * (20 + 28) / 2)


@pytest.mark.parametrize(
    ("sheet", "words"), [("1", "needs a linkage"), ("3,4", "no [cam] table"), ("3,x", "cannot be")]
)
def test_a_sheet_that_the_task_lacks_stops_everything(batch, sheet, words):
    status, _, err = batch("z1\n12\n", f"--sheet {sheet}", text=GEARS)
    assert (status, Path("out").exists(), err.count(words)) == (2, False, 1)


def test_pages_left_from_a_fuller_run_are_pointed_out(batch):
    batch("z1\n20\n", "--sheet all --format svg", text=GEARS + CAM)
    assert "may not match the table: variant-1-2.svg." in batch("z1\n21\n", "--format svg", text=GEARS + CAM)[2]


def test_every_topic_has_results_with_headings_and_units_in_every_language(run):
    followers = [CAM, CAM.replace('"knife"', '"flat"').replace("pressure_angle = 30", "min_curvature = 0.01")]
    tasks = [read_task(name) for name in template_names()]
    for text in (*followers, ROTOR, TRAIN):
        Path("topic.toml").write_text(text)
        tasks.append(read_task("topic.toml"))
    found = [(topic, solution_of(task, topic).results()) for task in tasks for topic in topics_of(task)]
    assert {topic for topic, results in found if results} == set(TOPICS)
    for language in LANGUAGES:
        for topic, results in found:
            assert len(say(language, "batch.key.positions", title=topic.title)) <= 31
            headings = [(say(language, r.name.key, **r.name.values), r.symbol, r.position) for r in results]
            assert len(set(headings)) == len(headings)
            assert all(say(language, f"units.{result.unit}") for result in results if result.unit)


def test_the_terms_of_a_slotted_lever_are_those_of_the_closed_form(batch):
    assert batch("AB;position\n90;2\n", task="shaper")[0] == 0
    (row,) = key("Answers")
    r, frame, omega, phi = 0.09, 0.26, 72 * math.pi / 30, math.radians(row["φ1, °"])
    reach = math.hypot(r * math.cos(phi), frame + r * math.sin(phi))
    between = phi - math.atan2(frame + r * math.sin(phi), r * math.cos(phi))  # the crank and the lever
    across, sliding = omega * r * math.cos(between), omega * r * math.sin(between)
    coriolis, normal = 2 * sliding * across / reach, across**2 / reach
    expected = {
        "VB3C, m/s": across,
        "VB3B2, m/s": sliding,
        "aBAn, m/s²": omega**2 * r,
        "aB3Cn, m/s²": normal,
        "aB3B2k, m/s²": coriolis,
        "aB3Cτ, m/s²": omega**2 * r * math.sin(between) - coriolis,
        "aB3B2r, m/s²": omega**2 * r * math.cos(between) - normal,
    }
    assert {name: row[name] for name in expected} == approx({name: abs(size) for name, size in expected.items()})


def test_the_terms_of_a_rod_are_those_of_the_closed_form(batch):
    assert batch("AB\n100\n", text=SLIDER_CRANK.replace("positions = 4", "positions = 12"))[0] == 0
    (row,) = key("Answers")
    r, rod, omega, phi = 0.1, 0.4, 2 * math.pi, math.radians(30)
    lean = math.asin(r * math.sin(phi) / rod)
    relative = omega * r * math.cos(phi) / math.cos(lean)
    normal = relative**2 / rod
    tangential = (omega**2 * r * math.sin(phi) - normal * math.sin(lean)) / math.cos(lean)
    found = [row[name] for name in ("VCB, m/s", "aCBn, m/s²", "aCBτ, m/s²", "aCB, m/s²")]
    assert found == approx([relative, normal, tangential, math.hypot(normal, tangential)])


def test_the_key_shows_values_as_understood_and_as_typed(batch):
    assert batch("AB, cm;BC;n;position\n8;0,4 m;60;2\n9;450;70;2\n", task="slider-crank")[0] == 0
    rows = key("Answers")
    assert [(row["AB"], row["BC"], row["n"]) for row in rows] == [(80, 400, 60), (90, 450, 70)]
    assert [(row["AB, cm"], row["(BC)"]) for row in rows] == [(8, "0,4 m"), (9, 450)]
    assert "(n)" not in rows[0]
    bands = [cell.value for cell in openpyxl.load_workbook("out/answers.xlsx").active[1][2:5]]
    assert bands == ["Given, mm", None, "Given, rpm"]


def test_poor_variants_are_named(batch):
    table = "вариант;AB;AC;CD;position\n1;80;260;566;2\n2;8 cm;260;566;2\n3;80;260;300;3\n4;80;260;566;4\n"
    status, _, err = batch(table, task="shaper")
    assert status == 0 and "table.csv:3: Variants 1, 2 are the same." in err
    assert re.search(r"in variant 3:\n.*In position 3 the velocity and acceleration plans are straight lines", err)
    assert ["straight" in row["Status"] for row in key("Answers")] == [False, False, True, False]
    assert "change n" not in err
    assert re.search(r"in variant 3:\n.*Block 2 runs past the end of link 3", err)


def test_a_column_is_idle_by_what_it_does_and_not_by_its_name(batch):
    text = SLIDER_CRANK.replace("n = 60", "n = 60\nm = 5\nspare = 1").replace("5.5", '"m"')
    table = "AB;m;spare\n80;5;1\n80;5;2\n"
    err = batch(table, "--format svg", text=text)[2]
    assert "neither the drawings nor the answers: spare." in err and "only the answer key" not in err
    assert "Variants 1, 2 are the same" in err
    err = batch(table, "--format svg", text=text + '[sheet]\nviews = "kinematics"\n')[2]
    assert "but only the answer key: m." in err


def test_a_column_that_is_drawn_in_only_one_variant_is_not_idle(run):
    """The couple acts while the rod turns clockwise, and of these variants that is so only in the second."""
    text = SLIDER_CRANK.replace("n = 60", "n = 60\nM = 5\nat = 1").replace("analyse = 1", 'analyse = "at"')
    text += '[[loads]]\nlink = 2\nmoment = "M"\nwhile = "cw"\n[sheet]\nviews = "force"\n'
    text = text.replace("positions = 4", "positions = 12")
    Path("table.csv").write_text("M;at\n5;5\n6;1\n7;5\n8;5\n")
    status, _, err = run("batch task.toml table.csv -o out --jobs 1 --format svg", text)
    assert status == 0 and "change n" not in err
    Path("table.csv").write_text("M;at\n5;5\n")
    assert "only the answer key: M." in run("batch task.toml table.csv -o out --format svg", text)[2]


def test_every_fault_of_a_variant_is_shown(batch, run):
    status, _, err = batch("variant;AB;BC;n\n1;80;400;60\n2;;#REF!;60\n")
    assert status == 2
    Path("class").mkdir()
    Path("class/2.csv").write_text("plan,item,value\nvelocity,mu,0.01\n")
    class_err = run("check task.toml class --variants table.csv -o marks.xlsx")[2]
    marks = str(list(openpyxl.load_workbook("marks.xlsx").active.values))
    for text in (err, key("Answers")[1]["Status"], class_err, marks):
        assert "no value for AB" in text and "#REF!" in text


def test_a_warning_that_a_whole_class_shares_is_printed_once(batch):
    err = batch("z1\n" + "\n".join(map(str, range(8, 16))), text=GEARS + "shift = [0, 0]\n")[2]
    assert err.count("are undercut") == 1
    assert "in variants 1, 2, 3, 4, 5, 6, 7, 8:" in err and "details are those of variant 1" in err


def test_warnings_about_different_things_stay_apart(capsys):
    def crossed(view):
        return [Problem(Place("task"), "sheet.crossed", {"view": view, "labels": ["a"]})]

    warn_of_variants([("1", crossed("lever")), ("2", crossed("force")), ("3", crossed("lever"))], "en")
    assert re.findall(r"in variants? (.*):", capsys.readouterr().err) == ["1, 3", "2"]
