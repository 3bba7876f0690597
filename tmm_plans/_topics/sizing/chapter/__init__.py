"""The chapter on the sizing of the linkage: its data, its lengths, their construction, and the tests that they pass."""

from __future__ import annotations

import math

from tmm_plans._drawing.display import Words, words
from tmm_plans._mechanism.sizing.loops import FourBar, SliderCrank
from tmm_plans._solution.setting import Setting
from tmm_plans._solution.working import listed
from tmm_plans._topics.linkage.note.manuscript import Manuscript

from ..solution import POOR, kind_of, sizing_of
from ..views import board_of, drawn_views
from .four_bar import after_drawing, before_drawing, check_four_bar, positions_table
from .slider import check_slider, size_slider, size_slotted
from .working import Working


def write(note: Manuscript) -> Words:
    it = Working(note, sizing_of(note.task))
    sizing, loop, checked = it.sizing, it.sizing.loop, it.sizing.method == "check"
    note.chapter("sizing:title_checked" if checked else "sizing:title")
    it.say("aim_checked" if checked else "aim", mechanism=note.plain(f"sizing:of.{sizing.mechanism}"))
    note.items([words(_lower(it.symbols.caption(key)), " ", it.told(key)) for key in it.symbols.stated])
    it.timing()
    if isinstance(loop, FourBar):
        if sizing.guidance:
            positions_table(it, sizing.guidance)
        before_drawing(it, loop)
        _construction(it)
        after_drawing(it, loop)
        check_four_bar(it, loop)
    elif isinstance(loop, SliderCrank):
        calculated = sizing.method in ("ratio", "time", "travel")  # the drawing is made from the lengths
        if calculated:
            it.say("letters")
        for write_part in (size_slider, _construction) if calculated else (_construction, size_slider):
            write_part(it)
        check_slider(it, loop)
    else:
        _construction(it, 170)
        size_slotted(it, loop)
    return _summary(it)


def _construction(it: Working, height: float = 130) -> None:
    it.sentences([step.key for step in board_of(Setting.of(it.note.task), "sizing").steps])
    it.note.show("sizing", "sizing:shown", "sizing:caption", height)


def _summary(it: Working) -> Words:
    note, sizing = it.note, it.sizing
    sizes = listed((it.told(key) for key in ("crank", "rod", "rocker", "frame") if key in sizing.results), "; ")
    summary = note.phrase("sizing:summary", kind=it.symbols.plain(f"type.{kind_of(sizing)}"), sizes=sizes)
    if "transmission" not in drawn_views(sizing):
        return summary
    poor = math.degrees(sizing.loop.transmission or 0) < POOR - 1e-9
    it.say("poor" if poor else "good", least=note.number(POOR))
    note.show("transmission", "sizing:angle_shown", "sizing:angle_caption", 95)
    return words(summary, " ", note.phrase("sizing:summary_angle", angle=it.told("transmission_angle")))


def _lower(caption: str) -> str:
    return caption[:1].lower() + caption[1:]
