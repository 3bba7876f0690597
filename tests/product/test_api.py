"""The names that `import tmm_plans` promises."""

import json
import math
import subprocess
import sys
import zipfile
from pathlib import Path

import numpy as np
import pytest
from pytest import approx
from svg_sheet import Page
from task_samples import SLIDER_CRANK, altered, line_of

import tmm_plans

OMEGA, CRANK, ROD = math.tau, 0.1, 0.4
PAIR = "[gears]\nteeth = [20, 40]\nmodule = 5\n"
SMALL = '\n[sheet]\npaper = "A4"\nviews = "acceleration"\n'


@pytest.fixture
def written(tmp_path):
    def written(text=SLIDER_CRANK):
        path = tmp_path / "задача.toml"
        path.write_text(text, encoding="utf-8")
        return path

    return written


def imported_by(code):
    script = f"import sys, tmm_plans\n{code}\nprint(*{{name.partition('.')[0] for name in sys.modules}})"
    return set(
        subprocess.run([sys.executable, "-c", script], check=True, capture_output=True, text=True).stdout.split()
    )


def test_the_package_offers_these_names():
    classes = ["Figure", "Marking", "Motion", "Note", "Sheet", "Step", "Task", "TaskError"]
    functions = ["check", "figure", "load", "loads", "note", "sheet", "solve", "steps"]
    assert sorted(tmm_plans.__all__) == dir(tmm_plans) == classes + functions
    assert all(callable(getattr(tmm_plans, name)) for name in tmm_plans.__all__)
    assert not hasattr(tmm_plans, "compose")


def test_a_template_is_solved_into_arrays_with_a_row_for_each_angle():
    motion = tmm_plans.solve(tmm_plans.load("shaper"), angles=np.arange(360))
    link, point = motion.links["3"], motion.points["D"]
    assert {array.shape for array in (link.angle, link.omega, link.epsilon, motion.balancing)} == {(360,)}
    assert {array.shape for array in (point.r, point.v, point.a)} == {(360, 2)}
    assert motion.angles == approx(np.arange(360))
    assert motion.balancing == approx(motion.lever, abs=1e-8)


def test_the_arrays_of_a_slider_crank_are_its_closed_forms(written):
    motion = tmm_plans.solve(tmm_plans.load(written(altered("mass = 5.5"))), angles=range(0, 360, 7))
    crank = np.radians(np.arange(0, 360, 7))
    rod = -np.arcsin(CRANK / ROD * np.sin(crank))
    omega = -OMEGA * CRANK * np.cos(crank) / (ROD * np.cos(rod))
    epsilon = (OMEGA**2 * CRANK * np.sin(crank) + omega**2 * ROD * np.sin(rod)) / (ROD * np.cos(rod))
    ab, bc = CRANK * np.exp(1j * crank), ROD * np.exp(1j * rod)
    velocity = 1j * (OMEGA * ab + omega * bc)
    assert np.exp(1j * np.radians(motion.links["2"].angle)) == approx(bc / ROD)
    assert motion.links["2"].omega == approx(omega)
    assert motion.links["2"].epsilon == approx(epsilon, abs=1e-9)
    assert motion.points["C"].r @ [1, 1j] == approx(ab + bc)
    assert motion.points["C"].v @ [1, 1j] == approx(velocity, abs=1e-9)
    assert motion.points["C"].a @ [1, 1j] == approx(-(OMEGA**2) * ab + (1j * epsilon - omega**2) * bc)
    assert motion.balancing == approx(2800 * velocity.real / OMEGA, abs=1e-7)


def test_by_default_a_task_is_solved_in_its_own_positions(written):
    motion = tmm_plans.solve(tmm_plans.load(str(written())))
    assert motion.names == ("0", "1", "2", "3")
    assert motion.points["B"].r @ [1, 1j] == approx(CRANK * np.array([1, 1j, -1, -1j]), abs=1e-7)


def test_given_values_are_replaced_by_numbers_or_by_text_with_a_unit(written):
    task = tmm_plans.load(written(), given={"AB": 50, "BC": "0,3 м"})
    assert (task.title, dict(task.given)) == ("Насос", approx({"AB": 50, "BC": 300, "n": 60}))
    assert tmm_plans.solve(task, [0]).points["C"].r[0] == approx([0.35, 0])


def test_forces_are_worked_out_only_when_they_are_asked_for(written):
    motion = tmm_plans.solve(tmm_plans.load(written(altered(extra='while = "up"\n'))))
    assert motion.links["1"].omega == approx(OMEGA)
    with pytest.raises(tmm_plans.TaskError, match="3"):
        _ = motion.balancing


def test_bad_input_is_a_value_error_with_its_place_in_the_language_asked_for(written):
    path = written(text := altered("mass", "mas"))
    with pytest.raises(tmm_plans.TaskError, match=r"[іє]") as caught:
        tmm_plans.load(path, language="uk")
    assert isinstance(caught.value, ValueError)
    assert str(caught.value).startswith(f"{path}:{line_of(text, 'mas')}: ")


def test_a_sheet_is_saved_by_its_suffix_and_shows_itself_in_jupyter(written, tmp_path):
    sheet = tmm_plans.sheet(tmm_plans.load(written(SLIDER_CRANK + SMALL)))
    assert sheet.warnings == ()
    for name, start in {"a.svg": b"<?xml", "a.pdf": b"%PDF", "a.png": b"\x89PNG", "a.dxf": b"  0"}.items():
        assert sheet.save(str(tmp_path / name)) == [tmp_path / name]
        assert (tmp_path / name).read_bytes().startswith(start)
    assert sheet._repr_svg_().encode() == (tmp_path / "a.svg").read_bytes()
    assert [view.kind for view in Page(sheet._repr_svg_()).views] == ["acceleration"]


def test_an_unknown_suffix_is_refused_and_writes_nothing(written, tmp_path):
    sheet = tmm_plans.sheet(tmm_plans.load(written(SLIDER_CRANK + SMALL)))
    with pytest.raises(tmm_plans.TaskError, match=r"\.svg"):
        sheet.save(tmp_path / "sheet.doc")
    assert not (tmp_path / "sheet.doc").exists()


def test_an_svg_needs_none_of_the_heavy_libraries(written, tmp_path):
    task, svg = written(SLIDER_CRANK + SMALL), tmp_path / "sheet.svg"
    modules = imported_by(f"tmm_plans.sheet(tmm_plans.load({str(task)!a})).save({str(svg)!a})")
    assert svg.exists() and "svgwrite" in modules
    assert not modules & {"matplotlib", "ezdxf", "openpyxl", "tqdm", "PIL"}


def test_solving_loads_nothing_that_draws():
    assert not imported_by("tmm_plans.solve(tmm_plans.load('shaper')).balancing") & {
        "matplotlib",
        "shapely",
        "svgwrite",
    }


def test_a_task_is_read_from_text_and_an_error_has_its_parts():
    task = tmm_plans.loads("\ufeff" + SLIDER_CRANK.replace("\n", "\r\n"), given={"AB": 50})
    assert isinstance(task, tmm_plans.Task) and task.given["AB"] == 50 and task.warnings == ()
    with pytest.raises(tmm_plans.TaskError) as caught:
        tmm_plans.loads(text := altered("mass", "mas"), language="en")
    error = caught.value
    assert error.line == line_of(text, "mas") and "mas" in error.cause and "mass" in error.remedy
    assert str(error) == f"<task>:{error.line}: {error.cause}\n{error.remedy}"
    with pytest.raises(tmm_plans.TaskError, match="de"):
        tmm_plans.loads(SLIDER_CRANK, language="de")


def test_the_reactions_of_a_weightless_rod_lie_along_it():
    angles = np.arange(10, 360, 25)
    motion = tmm_plans.solve(tmm_plans.loads(altered("mass = 5.5")), angles)
    rod = -np.arcsin(CRANK / ROD * np.sin(np.radians(angles)))
    reactions = {(each.on, each.by): each for each in motion.reactions}
    pin, guide = reactions["3", "2"], reactions["3", "0"]
    assert len(reactions) == 8 and (pin.at, pin.moment, guide.at) == ("C", None, None)
    assert pin.force @ [1, 1j] == approx(2800 * (1 + 1j * np.tan(rod)))
    assert reactions["2", "3"].force == approx(-pin.force)
    assert guide.force @ [1, 1j] == approx(-2800j * np.tan(rod), abs=1e-7)
    assert guide.moment == approx(np.zeros(len(angles)), abs=1e-7)


def test_reactions_with_no_bound_are_infinite_and_warned_of():
    text = (Path(__file__).parents[1] / "cases" / "report-parallelogram.toml").read_text(encoding="utf-8")
    motion = tmm_plans.solve(tmm_plans.loads(f"{text}\n[[loads]]\nlink = 3\nmoment = 10\n"), [60, 180])
    assert all(np.isfinite(each.force[0]).all() and np.isinf(each.force[1]).all() for each in motion.reactions)
    assert any("180" in warning for warning in motion.warnings)


def test_every_topic_has_the_numbers_of_the_json_under_its_name(run):
    data = json.loads(run("solve shaper-project --json")[1])
    motion = tmm_plans.solve("shaper-project")
    assert set(motion.topics) == data.keys() - {"format", "structure", "positions"}
    assert {name: getattr(motion, name) for name in motion.topics} == {name: data[name] for name in motion.topics}
    assert data["gears"]["line_of_action"]["P"] == motion.gears.line_of_action.P
    assert "cam" in dir(motion) and "base_radius" in dir(motion.cam)


def test_a_task_with_no_linkage_is_solved_and_what_it_lacks_is_named():
    motion = tmm_plans.solve(tmm_plans.loads(PAIR, language="en"))
    assert (motion.gears.centre_distance, motion.gears["teeth"]) == (approx(0.15), [20, 40])
    with pytest.raises(tmm_plans.TaskError, match=r"no \[cam\] table"):
        _ = motion.cam
    with pytest.raises(tmm_plans.TaskError, match="needs a linkage"):
        _ = motion.points
    with pytest.raises(AttributeError, match="centre_distance"):
        _ = motion.gears.distance
    assert not hasattr(motion, "cam") and not hasattr(motion, "gear")


def test_the_warnings_of_a_topic_reach_the_task_and_its_motion():
    task = tmm_plans.loads("[gears]\nteeth = [12, 40]\nmodule = 5\nshift = [0, 0]", language="en")
    assert "undercut" in task.warnings[0] and tmm_plans.solve(task).warnings == task.warnings


def test_the_note_is_the_commands(run):
    assert run("note task.toml -o command.docx", PAIR)[0] == 0
    note = tmm_plans.note("task.toml")
    assert (note.save("script.docx"), note.warnings) == ([Path("script.docx")], ())
    texts = [zipfile.ZipFile(name).read("word/document.xml") for name in ("command.docx", "script.docx")]
    assert texts[0] == texts[1]
    with pytest.raises(tmm_plans.TaskError, match=r"note\.docx"):
        note.save("note.pdf")


def test_a_marking_has_the_fields_of_the_json(run):
    Path("answers.csv").write_text("plan,item,value\nvelocity,mu,0.01\nvelocity,pb,70\n")
    data = json.loads(run("check task.toml answers.csv --json")[1])
    marking = tmm_plans.check("task.toml", "answers.csv")
    assert {name: getattr(marking, name) for name in data} == marking.as_dict() == data
    assert (marking.verdict, marking.first_error.item) == ("wrong", "pb")
    assert marking.items[-1].expected == approx(OMEGA * CRANK / 0.01)
    assert marking.save("marked.svg") == [Path("marked.svg")]
    assert tmm_plans.check("task.toml", "answers.csv", tolerance=7).first_error is None
    with pytest.raises(tmm_plans.TaskError, match="tolerance_percent"):
        tmm_plans.check("task.toml", "answers.csv", tolerance_percent=math.nan)


def test_steps_have_the_same_ids_in_every_language():
    english, russian = (tmm_plans.steps(tmm_plans.loads(PAIR, language=each), "mesh") for each in ("en", "ru"))
    assert [(step.id, step.finds) for step in english] == [(step.id, step.finds) for step in russian]
    assert len({step.id for step in english}) == len(english) > 2
    assert all(one.reason and one.reason != other.reason for one, other in zip(english, russian, strict=True))
    assert ("rb1", "rb2") in [step.finds for step in english if "r1" in step.needs]


def test_a_topics_name_gives_the_steps_of_its_chapter():
    task = tmm_plans.loads(PAIR, language="en")
    step = next(step for step in tmm_plans.steps(task, "gears") if "aw" in step.finds)
    assert (step.needs, step.values) == (("m", "z1", "z2", "α", "αw"), {"aw": approx(0.15)})
    for view, options, words in (
        ("mesh-table", {}, "steps"),
        ("flywheel", {}, r"no \[flywheel\] table"),
        ("gears", {"position": 2}, "one position"),
        ("mesh", {"chapter": True}, "no topic"),
    ):
        with pytest.raises(tmm_plans.TaskError, match=words):
            tmm_plans.steps(task, view, **options)


def test_a_step_of_a_plan_finds_its_point_and_its_value():
    steps = tmm_plans.steps(tmm_plans.loads(SLIDER_CRANK), "velocity", angle=90)
    step = next(step for step in steps if "velocity.b" in step.finds)
    assert isinstance(step, tmm_plans.Step) and "ω1" in step.needs
    assert step.values["vB"] == approx(OMEGA * CRANK)


@pytest.mark.parametrize(
    ("call", "name"),
    [
        (lambda: tmm_plans.loads(None), "text"),
        (lambda: tmm_plans.loads(b"[given]"), "text"),
        (lambda: tmm_plans.solve(None), "task"),
        (lambda: tmm_plans.load("shaper", given=[1]), "given"),
        (lambda: tmm_plans.load("shaper", given={1: 2}), "given"),
        (lambda: tmm_plans.load("shaper", language=4), "language"),
        (lambda: tmm_plans.steps("shaper", "force", links=4), "links"),
        (lambda: tmm_plans.check("shaper", None), "answers"),
        (lambda: tmm_plans.figure("slider-crank", "velocity").save(None), "path"),
    ],
)
def test_an_argument_of_a_wrong_type_is_named(call, name):
    with pytest.raises(TypeError, match=f"`{name}` takes .+, not "):
        call()
