"""Gathers every formula that a topic's chapter and slides work out, to hold each to an independent value."""

from pytest import approx

from tmm_plans._readers.sheets import compose_sheets
from tmm_plans._solution.look import Look
from tmm_plans._solution.scales import SheetScales
from tmm_plans._solution.wording import Wording
from tmm_plans._topics.registry import solution_of, topics_of


def worked_out(task, name):
    """Each quantity that has a formula, with those that went into it, as (id, quantity); and the sheet's scales."""
    topic = next(topic for topic in topics_of(task) if topic.name == name)
    solution = solution_of(task, topic)
    pages = compose_sheets(task, topic.sheet).pages if topic.views else ()
    scales = SheetScales.of_pages(Wording.of(task), pages)
    pending = [quantity for step in solution.steps(scales) for quantity in step.quantities]
    pending += [result.quantity for result in solution.results() if result.quantity]
    found = {}
    while pending:
        quantity = pending.pop()
        if quantity.formula and id(quantity) not in found:
            found[id(quantity)] = quantity
            pending += quantity.operands
    return list(found.values()), scales


def taught(task, name, view):
    """The quantities with formulas on a view's slides, each with the scale factors of its scene."""
    topic = next(topic for topic in topics_of(task) if topic.name == name)
    for scene in solution_of(task, topic).scenes(Look("slides").setting(task, taught=True), view):
        views = [view for entry in scene.entries for view in entry.panel.draw(entry.scale.wanted).views]
        factors = {kind: mu for view in views for kind, mu in ((view.kind, view.scale), *view.factors) if mu}
        for step in scene.steps(factors):
            yield from ((quantity, factors) for quantity in step.quantities if quantity.formula)


def assert_all_known(quantities, expected, rel=1e-6):
    """Every formula gives the independent value that `expected` has under its id, in the quantity's own unit."""
    assert quantities
    assert {quantity.id for quantity in quantities} - expected.keys() == set()
    for quantity in quantities:
        value = approx(expected[quantity.id], rel=rel, abs=1e-9)
        assert (quantity.id, quantity.formula.exact, quantity.size) == (quantity.id, value, value)
