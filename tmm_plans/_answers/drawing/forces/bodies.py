"""Reads the named arrows of the free-body diagrams: the figures with reactions on them that are no force plans."""

from __future__ import annotations

from dataclasses import replace

from ...._marking.answers import Arrow
from ...._marking.forces.naming import action_of, force_named
from ..findings import Findings
from ..lettering.letters import Letters
from ..scene import LetteredInk
from .names import CurvedArrows, forces_in, is_couple, lines_named

_BEYOND = 25.0  # mm from a figure to a name or an arrow of its own


def read_bodies(scene: LetteredInk, letters: Letters, findings: Findings) -> None:
    """Their labels stay open in the ledger, since nothing in a sketch is marked as right."""
    study, plans = letters.study, [plan.figure for plan in scene.plans]
    names = {label: forces for label in scene.ledger.open if (forces := forces_in(label, letters))}
    curved = CurvedArrows(scene.ink, scene.lines) if names else None
    placed = {label for around in scene.around.values() for label in around}
    astray = [label for label, forces in names.items() if is_couple(forces[0]) and label not in placed]
    for figure, around in scene.around.items():
        caption = scene.captions.get(figure)
        positions = (caption.positions if caption else ()) or (None,)
        is_position_known = len(positions) == 1 and (positions[0] is not None or len(study.analysed) == 1)
        if not curved or figure in plans or scene.kinds[figure] not in (None, "other") or not is_position_known:
            continue
        named = (name for label in around for name in names.get(label, ()))
        items = (force_named(study, letters.vocabulary, name, study.analysed[0]) for name in named)
        if not any(item and action_of(item).pair for item in items):
            continue
        loose = [each for each in scene.figures if figure.box.distance(each.box.centre) < _BEYOND and each not in plans]
        arrows = [line for each in loose for line in each.lines if line.arrows == 1]
        couples = [label for label in astray if figure.box.distance(label.box.centre) < _BEYOND]
        for label in (label for label in (*around, *couples) if label in names):
            if is_couple(names[label][0]):
                near = curved.named("force", label, scene.led[label])
            else:
                near = [Arrow("force", line.tail, line.head) for line in lines_named(label, scene.led[label], arrows)]
            number, forces = len(findings.arrows) + 1, names.pop(label)
            findings.arrows += [
                replace(arrow, name=name, label=number, position=positions[0]) for name in forces for arrow in near
            ]
