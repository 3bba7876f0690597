"""The lines through a point of contact: the common normal n–n, the common tangent t–t, and a mesh's line of action."""

from __future__ import annotations

from collections.abc import Sequence

from tmm_plans._drawing.display import Part, Span, words
from tmm_plans._drawing.draft import Draft, Label
from tmm_plans._drawing.symbols import PIN, Hole, cut
from tmm_plans._mechanism.model import Contact, Mesh

from .context import Context
from .posed import Posed
from .profiles import profiles_of

_HALF = 22.0


def line_letters(context: Context, contact: Contact, normal: bool) -> Span:
    """With primes for the second higher pair, and so on."""
    sliding = [each for each in context.study.mechanism.contacts if not isinstance(each, Mesh)]
    letter = ("n" if normal else "t") + "′" * sliding.index(contact)
    return Span(f"{letter}–{letter}")


def draw_contact_lines(draft: Draft, context: Context, posed: Posed, links: Sequence[str], both: bool) -> None:
    """The tangent, which the plans need. Its normal too if `both`; on a free body the reaction shows that."""
    holes = [(pin, PIN) for pin in posed.pins(links)]
    for contact in dict.fromkeys(contact for contact, _ in profiles_of(context.study.mechanism, links)):
        with draft.showing(Part("contact", contact.point)):
            _draw_lines(draft, context, posed, contact, holes, both)


def _draw_lines(
    draft: Draft, context: Context, posed: Posed, contact: Contact, holes: Sequence[Hole], both: bool
) -> None:
    at, tangent = posed.point(contact.point), complex(posed.positions.along(contact)[posed.index])
    if isinstance(contact, Mesh):
        if not both:
            draft.line(at - tangent * _HALF, at + tangent * _HALF)
        return
    for normal in (False, True) if both else (False,):
        way = tangent * (1j if normal else 1) * _HALF
        for piece in cut((at - way, at + way), holes):
            draft.line(*piece)
        letter = line_letters(context, contact, normal).base.partition("–")[0]
        for end in (way, -way):
            draft.labels.append(Label(words(letter), context.heights.small, at + end, clear=0.3, side=end))
