"""The note, the slides and `quantities_at` read one record of a position, and so cannot disagree."""

import math
from dataclasses import replace
from functools import cache

import pytest
from linkage_samples import TASKS
from pytest import approx
from task_samples import read

from tmm_plans._drawing.display import View, plain
from tmm_plans._readers.figures.request import Request, subject_asked
from tmm_plans._readers.figures.steps import _round_factors
from tmm_plans._solution.look import Look
from tmm_plans._solution.scales import SheetScales
from tmm_plans._solution.wording import Wording
from tmm_plans._solution.working import Working
from tmm_plans._task.model import Notation
from tmm_plans._topics.linkage import LINKAGE
from tmm_plans._topics.linkage.analysis.study import study_of
from tmm_plans._topics.linkage.worked.position import quantities_at
from tmm_plans._topics.registry import solution_of

PLANS = ("velocity", "acceleration", "force", "lever")


@cache
def told(name):
    """The steps of the slides, and those of the note when it measures at the slides' scales."""
    task, slides, views = read(TASKS[name]), [], []
    study = study_of(task)
    position = study.timing.names[study.analysed[0]]
    for view in PLANS if task.mechanism.is_loaded else PLANS[:2]:
        lesson = subject_asked(task, Request(view, steps=True)).lesson(Look(), 300 + 120j)
        for scene in lesson.scenes:
            factors, links = _round_factors(lesson, scene), scene.entries[0].panel.view.links
            slides += scene.steps(factors)
            views.append(View(view, (), position, links, factors[view]))
    scales = SheetScales(Wording.of(task), views)
    work = Working.begun(task, scales)
    solution_of(task, LINKAGE).work_out(work)
    assert len(study.analysed) == 1
    return slides, work.steps, quantities_at(study, study.analysed[0], scales)


def stated(steps):
    return [quantity for step in steps for quantity in (*step.quantities, *step.mentions)]


def rule(quantity):
    """Its formula in ids, so that neither brackets nor notation count."""
    return quantity.formula.written(lambda operand: (operand.id,))


@pytest.mark.slow
@pytest.mark.parametrize("name", TASKS)
def test_an_id_has_one_value_and_one_formula_in_the_note_on_the_slides_and_in_the_record(name):
    slides, note, record = told(name)
    on_slides = [each for each in stated(slides) if not each.id.startswith("μ")]
    assert [each.id for each in on_slides if each.id not in record] == []
    # A pitch radius is derived with the structure, and is a datum of the plans.
    data = {id for id, each in record.items() if each.unit == "length" and not each.formula}
    in_note = [each for each in stated(note) if each.id in record and each.id not in data]
    for each in (*on_slides, *in_note):
        assert (each.id, each.si) == (each.id, approx(record[each.id].si, rel=1e-9))
        if each.formula:
            assert (each.id, rule(each)) == (each.id, rule(record[each.id]))

    # The note may give a value with the others that equal it, or in a sentence; it words most as the slides do.
    not_zero = {each.id for each in on_slides if each.size}
    assert len(not_zero & {each.id for each in in_note}) >= 0.7 * len(not_zero)


@pytest.mark.slow
@pytest.mark.parametrize("name", TASKS)
def test_a_step_that_finds_something_has_its_slides_id_in_the_note(name):
    slides, note, _ = told(name)
    by_id = {step.id: step for step in note}
    finding = ("lay_off", "intersect", "locus", "similar", "measure", "close", "add", "balance")
    steps = [step for step in slides if step.id.split(".")[2 if step.id.startswith("force") else 1] in finding]
    if not read(TASKS[name]).mechanism.driver.speed:  # the note then draws the lever's plan, or none
        steps = [step for step in steps if step.id.startswith(("force", "lever"))]
    assert steps
    for step in steps:
        assert set(step.locates) <= set(by_id[step.id].finds)
        assert set(step.uses) <= {*by_id[step.id].needs, *by_id[step.id].finds}


def test_the_quantities_of_a_slider_crank_are_the_textbooks_under_the_same_ids_in_any_notation():
    """The crank is upright, with AB = 0.1 m, BC = 0.4 m and ω = 2π, so ε₂ = ω²·AB / √(BC² − AB²)."""
    task = read()
    other = replace(task, sheet=replace(task.sheet, notation=Notation(velocity="u", reaction="R", scale="mm-per")))
    usual, renamed = (quantities_at(study, study.analysed[0]) for study in map(study_of, (task, other)))
    assert list(usual) == list(renamed)
    assert (plain(renamed["vB"].name), renamed["vB"].size) == ("uB", approx(0.1 * math.tau))
    assert [operand.id for operand in usual["vB"].operands] == ["ω1", "lAB"]
    assert usual["lBC"].size == approx(0.4)
    assert usual["ε2"].size == approx(math.tau**2 * 0.1 / math.sqrt(0.4**2 - 0.1**2))
    assert usual["ω2"].size == 0


@pytest.mark.slow
@pytest.mark.parametrize("name", TASKS)
def test_every_formula_of_the_record_gives_the_solved_value_in_every_position(name):
    study = study_of(read(TASKS[name]))
    for index in range(0, len(study.timing.names), 3):
        for each in quantities_at(study, index).values():
            if each.formula:
                assert (index, each.id, each.formula.exact) == (index, each.id, approx(each.size, rel=1e-5, abs=1e-6))
