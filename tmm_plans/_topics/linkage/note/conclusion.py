"""The closing page: what has been found."""

from __future__ import annotations

from tmm_plans._drawing.display import Words
from tmm_plans._mechanism.mobility import count_of
from tmm_plans._mechanism.model import FRAME
from tmm_plans._mechanism.structure import roman
from tmm_plans._solution.working import listed
from tmm_plans._task.model import FORCE_VIEWS

from ..construction.plan_steps import Spot
from ..views.loading import Loading
from ..worked.loads import balancing_of, force_quantity
from ..worked.sizes import PlanSizes
from .manuscript import Manuscript
from .structure import pair_links


def write_conclusion(note: Manuscript) -> None:
    study, structure = note.study, note.study.linkage.structure
    count = count_of(study.mechanism)
    links, pairs = str(count.links), str(count.lower)
    note.say("conclusion.structure", rank=roman(structure.rank), links=links, pairs=pairs)
    if count.higher:
        note.add("pairs:counted", count=str(count.higher))
    for index in study.analysed:
        several = len(study.timing.names) > 1
        note.say("conclusion.at" if several else "conclusion.found", position=note.context.position(index))
        findings = [_motion(note, index)]
        if note.scales.shows(*FORCE_VIEWS):
            findings += _forces(note, Loading(note.context, index))
        note.items(findings)
    if note.scales.shows("lever"):
        note.say("conclusion.lever")


def _motion(note: Manuscript, index: int) -> Words:
    """Of the output link; if the task names none, of the last link that is paired with the frame."""
    study, cycle = note.study, note.study.mechanism.cycle
    held = [pair.other(FRAME) for pair in study.linkage.structure.pairs if FRAME in pair_links(pair).split("–")]
    link, values = (cycle and cycle.output) or held[-1], []
    for accelerations in (False, True):
        sizes = PlanSizes.of(note.context, accelerations, index)
        if sizes.lines.construction.leaders[link] == FRAME:
            values.append(sizes.absolute(Spot(next(iter(study.mechanism.links[link].points)))))
        else:
            values.append(sizes.rate(link))
    return note.phrase("conclusion.motion", link=link, values=listed(map(note.stated, values)))


def _forces(note: Manuscript, loading: Loading) -> list[Words]:
    found_all = (action for group in note.study.linkage.force_plans for action in group.found)
    reactions = [action for action in found_all if action.pair and action.part == "whole" and not action.couple]
    largest = max(reactions, key=lambda action: abs(loading.value(action)))
    assert largest.pair
    reaction, balancing = force_quantity(loading, largest), balancing_of(loading)
    return [
        note.phrase("conclusion.reaction", links=pair_links(largest.pair), value=reaction),
        note.phrase(f"conclusion.{balancing.unit}", value=balancing),
    ]
