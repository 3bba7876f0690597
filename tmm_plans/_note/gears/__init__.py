"""The chapter on the gear pair."""

from __future__ import annotations

from ..._drawing.display import Span, Words, words
from ..._machine.gears.pair import pair_of
from ..._views.gears.tables import verdicts
from ..manuscript import Manuscript
from .geometry import write_data, write_geometry
from .quality import show, write_quality
from .symbols import MM, Symbols


def write(note: Manuscript) -> Words:
    symbols = Symbols(note, pair_of(note.task))
    note.chapter("gears:title")
    write_data(symbols)
    write_geometry(symbols)
    note.section(note.plain("gears:drawing"))
    scale = note.scales.of("mesh", "length", symbols.pair.a_w, None)
    note.say("gears:circles", scale=scale.stated, line=words(Span("N", "1"), Span("N", "2")))
    show(note, "circles")
    for key in ("involutes", "teeth"):
        note.say(f"gears:{key}")
        show(note, key)
    write_quality(symbols)
    verdict = " ".join(verdicts(note.names, symbols.pair)) or note.plain("gears:sound")
    note.paragraph(words(verdict))
    distance, angle = symbols.stated(symbols.a_w, MM), symbols.stated(symbols.alpha_w, "degree")
    summary = note.phrase("gears:summary", distance=distance, angle=angle, ratio=symbols.stated(symbols.ratio))
    return words(summary, " ", verdict)
