"""What the ink of friction's views depicts. Each part belongs to one pair."""

from __future__ import annotations

from tmm_plans._drawing.display import Part

from ..pairs import Rubbing

PAIR = "pair"  # its journal, or its block and guide
CIRCLE = "friction circle"  # or a slider's angle of friction
SLIP = "slip"
SMOOTH = "smooth reaction"  # that of round 0
REACTION = "rough reaction"


def part(kind: str, each: Rubbing) -> Part:
    """Motion and forces have the colour of the link that they are of."""
    return Part(kind, each.id, None if kind in (PAIR, CIRCLE) else each.on)
