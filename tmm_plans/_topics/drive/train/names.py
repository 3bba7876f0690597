"""How the names of wheels and carriers are lettered, alone and as indices."""

from __future__ import annotations

from tmm_plans._drawing.display import Span

_LOWERED = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


def primed(name: str) -> str:
    return name.replace("''", "″").replace("'", "′")


def member_name(member: str) -> str:
    """H₁ for H1."""
    return primed(member if member[0].isdigit() else member.translate(_LOWERED))


def symbol(letter: str, *members: str, sup: str = "") -> Span:
    """z₂′, ω_H, u₁₄. Indices that could be read as one number are parted by a comma."""
    between = "," if any(len(member.rstrip("'")) > 1 for member in members) else ""
    return Span(letter, between.join(map(primed, members)), primed(sup))
