"""Sheet 3: a gear train with its velocity triangles, its plan of angular velocities and the table of its speeds."""

from __future__ import annotations

from tmm_plans._drawing.display import Words, words
from tmm_plans._drawing.entries import Entry
from tmm_plans._drawing.panel import Note
from tmm_plans._solution.setting import Setting

from ..solution import train_of
from .panels import link_rows, train_entries
from .parts import symbol


def entries(setting: Setting) -> list[Entry]:
    gearing, names = train_of(setting.task), setting.names
    train, speeds = gearing.train, gearing.speeds
    every = train_entries(setting, "train", gearing, {"train.links": link_rows(names, gearing)})
    if not gearing.side:  # what the plans would have told
        told: list[Words] = []
        if speeds.ratio is not None:
            told.append(words(symbol("u", train.input, train.output), f" = {names.number(speeds.ratio)}"))
        if speeds.assumed:
            speed = names.equals(symbol("ω", train.input), speeds.omega(train.input), "omega")
            told.append(names.phrase("train.assumed", values=speed))
        every[0].panel.notes, every[0].panel.note_height = [Note(tuple(told))], setting.heights.caption
    return every
