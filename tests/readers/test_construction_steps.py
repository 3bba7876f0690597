"""The steps of the linkage's constructions as data: their ids, what they find, and what they need."""

import math
import re
from dataclasses import replace
from functools import cache
from pathlib import Path

import pytest
from pytest import approx
from task_samples import read

from tmm_plans._readers.figures.figure import Rendering
from tmm_plans._readers.figures.request import Request
from tmm_plans._readers.figures.steps import steps_of
from tmm_plans._task.model import Notation
from tmm_plans._topics.linkage.analysis.study import Study
from tmm_plans._topics.reading import read_task
from tmm_plans._words.problems import TaskError

CASES = Path(__file__).parents[1] / "cases"
PLANS = ("velocity", "acceleration", "force", "lever")
DYADS = {"RRR": "four-bar", "RRP": "engine", "RPR": "shaper", "PRP": "tangent-shaper", "RPP": "scotch-yoke"}
OTHERS = ("class3-six-bar", "class4-six-bar", "eccentric-cam", "planet-slider", "hydraulic-boom", "five-bar")
TASKS = (*DYADS.values(), *OTHERS)


@cache
def solution(name):
    """The steps of the whole first sheet, in the order in which it is drawn."""
    task = read_task(name, language="en")
    views = PLANS if task.mechanism.is_loaded else PLANS[:2]
    return task, [step for view in views for step in steps_of(task, Request(view))]


def is_datum(task, id):
    """What the task states, a length on the drawing of the mechanism, or the scale chosen for a force plan."""
    mechanism = task.mechanism
    drivers = [driver.link for driver in (mechanism.driver, mechanism.second) if driver]
    stated = {"g", "μF", *(letter + link for link in drivers for letter in "ωε")}
    stated |= {prefix + link for link in mechanism.links for prefix in ("m", "JS")}
    return id in stated or bool(re.fullmatch("l([A-Z][^A-Z]*){2}", id))


def test_the_tasks_have_every_kind_of_dyad_and_a_group_of_class_three():
    for kind, name in DYADS.items():
        assert kind in [group.kind for group in Study(read_task(name)).linkage.structure.groups]
    assert Study(read_task("class3-six-bar")).linkage.structure.rank == 3


@pytest.mark.parametrize("name", TASKS)
def test_every_need_is_a_datum_or_is_found_by_an_earlier_step(name):
    task, steps = solution(name)
    found, unmet = set(), []
    for step in steps:
        unmet += [(step.id, need) for need in step.needs if need not in found and not is_datum(task, need)]
        found.update(step.finds)
    assert unmet == []
    assert sum(bool(step.needs) for step in steps) > len(steps) / 2


@pytest.mark.parametrize("name", TASKS)
def test_every_step_has_its_own_id_and_a_reason(name):
    _, steps = solution(name)
    ids = [step.id for step in steps]
    assert len(set(ids)) == len(ids)
    assert [id for id in ids if id.rpartition(".")[0] in ids and id.rpartition(".")[2].isdigit()] == []
    assert all(step.reason and step.title for step in steps)


@pytest.mark.parametrize("name", TASKS)
def test_every_formula_gives_the_solved_value_from_the_values_found_before(name):
    _, steps = solution(name)
    sizes, checked = {}, 0
    for quantity in (quantity for step in steps for quantity in step.quantities):
        if quantity.formula:
            assert (quantity.id, quantity.formula.exact) == (quantity.id, approx(quantity.size, rel=1e-6, abs=1e-6))
            checked += 1
        for operand in (each for each in quantity.operands if each.id in sizes and each.unit != "mm"):
            assert (operand.id, abs(operand.size)) == (operand.id, approx(sizes[operand.id], rel=1e-6, abs=1e-6))
        sizes[quantity.id] = abs(quantity.size)
    assert checked


def test_the_acceleration_of_a_slider_crank_rests_on_the_steps_that_a_textbook_takes():
    """The crank is upright, with AB = 0.1 m, BC = 0.4 m and ω = 2π, so ε₂ = ω²·AB / √(BC² − AB²)."""
    steps = {step.id: step for step in steps_of(read(), Request("acceleration"))}
    assert set(steps["acceleration.lay_off.b"].needs) == {"acceleration.a", "μa", "ω1", "lAB"}
    assert set(steps["acceleration.line.aCBt"].needs) == {"acceleration.n_CB"}
    assert "acceleration.line.aCBt" in steps["acceleration.intersect.c"].needs
    assert {"acceleration.c", "aC"} <= set(steps["acceleration.intersect.c"].finds)
    *_, epsilon = steps["acceleration.measure.2"].quantities
    assert (epsilon.id, epsilon.unit) == ("ε2", "epsilon")
    assert epsilon.size == approx(math.tau**2 * 0.1 / math.sqrt(0.4**2 - 0.1**2))


def test_a_guides_reaction_stands_aside_by_the_loads_moment_over_its_size():
    """1000 N act along the guide and 10 mm off it. The rod lies at 30°, so the guide bears 1000·tan 30°."""
    text = (CASES / "ps-25-slider-crank-offset-load.toml").read_text(encoding="utf-8").replace("[0, 0.1]", "[0, 0.01]")
    found = {each.id: each for step in steps_of(read(text), Request("force")) for each in step.quantities}
    assert (found["h30"].size, found["h30"].unit) == (approx(10 / math.tan(math.pi / 6)), "mm")


@pytest.mark.parametrize("view", [*PLANS, "turned", "centres", "diagrams", "hodograph"])
def test_ids_are_the_same_in_every_language_and_notation(view):
    def graph(task):
        return [(step.id, step.finds, step.needs) for step in steps_of(task, Request(view))]

    other = read_task("shaper", language="uk")
    notation = Notation("v", "p_v", "p_a", "P", "R", "by-on", "u", "y", "t", "mm-per", "forces")
    other = replace(other, sheet=replace(other.sheet, notation=notation))
    assert graph(other) == graph(read_task("shaper", language="en"))


@pytest.mark.parametrize("view", ["centres", "centrodes", "coupler-curve", "diagrams", "hodograph"])
def test_a_further_construction_needs_only_what_it_has_found(view):
    steps, found = steps_of(read_task("four-bar"), Request(view)), {"n"}
    for step in steps:
        assert set(step.needs) <= found
        found.update(step.finds)
    assert any(step.needs for step in steps)


def test_there_is_a_step_for_each_slide():
    request = Request("velocity", position="4")
    task = read_task("four-bar")
    assert len(steps_of(task, request)) == len(Rendering(task, replace(request, steps=True)).pages())


def test_a_view_with_no_construction_is_refused():
    with pytest.raises(TaskError, match="does not apply to the view mechanism"):
        steps_of(read(), Request("mechanism"))
