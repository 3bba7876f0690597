"""The names that `import tmm_plans` promises."""

import math
import subprocess
import sys

import numpy as np
import pytest
from pytest import approx
from svg_sheet import Page
from task_samples import SLIDER_CRANK, altered, line_of

import tmm_plans

OMEGA, CRANK, ROD = math.tau, 0.1, 0.4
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


def test_the_package_offers_five_names():
    assert sorted(tmm_plans.__all__) == dir(tmm_plans) == ["TaskError", "figure", "load", "sheet", "solve"]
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
