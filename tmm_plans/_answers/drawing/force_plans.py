"""Finds the force plans of a page."""

from __future__ import annotations

from ..._marking.plans import index_of
from .findings import Findings
from .forces import force_plan
from .letters import Letters
from .scene import LetteredInk


def read_force_plans(scene: LetteredInk, letters: Letters, findings: Findings) -> None:
    for figure in (figure for figure, kind in scene.kinds.items() if kind == "force"):
        caption, around = scene.captions.get(figure), scene.around.get(figure, [])
        if not caption or len(around) < 2:
            continue
        led = {label: scene.led[label] for label in around}
        for position in caption.positions or (None,):
            found = scene.begin_plan("force", figure, position)
            found.links = caption.links
            found = force_plan(found, figure, led, letters, index_of(letters.study, position))
            if len(found.items) > 1 or (caption.title and (found.items or found.aside)):
                scene.add_plan(found, around)
