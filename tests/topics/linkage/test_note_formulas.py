"""The linkage's note prints the solver's values. Each formula beside one must give it, and none may stand in for it."""

import pytest
from linkage_samples import TASKS
from pytest import approx
from task_samples import read

from tmm_plans._drawing.display import View
from tmm_plans._solution.expression import Expression
from tmm_plans._solution.scales import SheetScales
from tmm_plans._solution.setting import Setting
from tmm_plans._solution.wording import Wording
from tmm_plans._solution.working import Working
from tmm_plans._topics.linkage import LINKAGE
from tmm_plans._topics.registry import solution_of

# These only compare two values that the note has stated: the two strokes, and the lever with the force plans.
RATIOS = {"K", "Δ"}


def scales_of(task):
    """Each view at the scale that it wants. Only the diagrams are drawn, as their factors come of drawing."""
    views = []
    for entry in solution_of(task, LINKAGE).entries(Setting.of(task)):
        view, mu = entry.panel.view, entry.scale.wanted
        factors = entry.panel.figure(mu).factors if view.kind == "diagrams" else ()
        views.append(View(view.kind, (), view.position, view.links, mu, factors=factors))
    return SheetScales(Wording.of(task), views)


def worked_out(task, scales):
    work, solution = Working.begun(task, scales), solution_of(task, LINKAGE)
    solution.introduce(work)
    solution.work_out(work)
    return [each for step in work.steps for each in step.quantities if each.formula and each.id not in RATIOS]


@pytest.mark.parametrize("name", TASKS)
def test_every_formula_gives_the_solved_value_and_none_is_its_source(name, monkeypatch):
    task = read(TASKS[name])
    scales = scales_of(task)
    quantities = worked_out(task, scales)
    assert len(quantities) > 10
    for each in quantities:
        within = 1e-4 if each.id.startswith("μ") else 1e-6  # a factor at the crank's scale is cut to five figures
        assert (each.id, each.formula.exact) == (each.id, approx(each.size, rel=within, abs=1e-9))

    # Were a value taken from its formula, the comparison above would hold whatever the formula was.
    monkeypatch.setattr(Expression, "exact", 123.0)
    assert [(each.id, each.size) for each in worked_out(task, scales)] == [(each.id, each.size) for each in quantities]
