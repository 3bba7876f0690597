"""The tables that say how the sheet looks ([sheet], [scales], [notation], [title_block]) and is marked ([check])."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from dataclasses import fields, replace
from typing import Any

from .._words.problems import Faults
from . import limits
from .entries import TaskEntry, TaskTable
from .links import link_name
from .model import (
    FORCE_VIEWS,
    FURTHER_VIEWS,
    KINEMATIC_VIEWS,
    PAPERS,
    PRESETS,
    CheckSettings,
    FixedScale,
    Notation,
    Nudge,
    Pin,
    SheetSettings,
    ViewChoice,
)
from .motion import position_name
from .spelling import keyword
from .title_fields import TITLE_FIELDS
from .units import PAPER_LENGTH

VIEWS = KINEMATIC_VIEWS + FURTHER_VIEWS + FORCE_VIEWS
VIEW_SETS: Mapping[str, tuple[str, ...]] = {
    "all": SheetSettings().views,
    "kinematics": KINEMATIC_VIEWS,
    "forces": FORCE_VIEWS,
    **{view: (view,) for view in VIEWS},
}
_SCALES = ("length", "velocity", "acceleration", "force", "lever")
_OF_THE_CRANK = ("velocity", "acceleration")
_CHOICE_KEYS = ("view", "position", "links")
_NOTATION_WORDS = {
    "reaction_order": ("on-by", "by-on"),
    "scale": ("per-mm", "mm-per"),
    "lever_turns": ("plan", "forces"),
    "frame": ("form-1", "form-2a", "iso"),
}


def read_settings(top: TaskTable, links: Collection[str]) -> SheetSettings:
    sheet, scales, notation, block = (top.get(key) for key in ("sheet", "scales", "notation", "title_block"))
    settings, faults = SheetSettings(), Faults()
    if sheet:
        with faults.apart():
            settings = _sheet(sheet, links)
    if scales:
        with faults.apart():
            settings = replace(settings, scales=_scales(scales))
    if notation:
        with faults.apart():
            settings = replace(settings, notation=_notation(notation))
    if block:
        with faults.apart():
            fields_of_block = block.table(*TITLE_FIELDS).entries
            settings = replace(settings, title_block={key: text.translated() for key, text in fields_of_block.items()})
    faults.report()
    return settings


def read_check(entry: TaskEntry | None) -> CheckSettings:
    if not entry:
        return CheckSettings()
    table = entry.table("require", "weights")
    required = table["require"].one_or_more() if table.get("require") else []
    weights = table["weights"].named(keyword) if table.get("weights") else {}
    return CheckSettings(
        require=tuple(name for each in required for name in names_listed(each.text())),
        weights={name: weight.not_negative() for name, weight in weights.items()},
    )


def names_listed(text: str) -> list[str]:
    return text.replace(",", " ").replace(";", " ").split()


def views_named(names: Collection[str]) -> tuple[str, ...]:
    """The views that these keys of VIEW_SETS stand for, in the order of the solution."""
    return tuple(view for view in VIEWS if any(view in VIEW_SETS[name] for name in names))


def _sheet(entry: TaskEntry, links: Collection[str]) -> SheetSettings:
    keys = ("paper", "views", "forces_apart", "common_pole", "turned", "pin", "nudge")
    table = entry.table(*keys)
    paper, views, apart, pole, turned, pins, nudges = (table.get(key) for key in keys)
    if views and not views.one_or_more():
        raise views.wrong_form("views")
    return SheetSettings(
        paper=paper.word(PAPERS) if paper else SheetSettings().paper,
        views=views_named([view.word(VIEW_SETS) for view in views.one_or_more()]) if views else VIEW_SETS["all"],
        forces_apart=apart.truth() if apart else False,
        common_pole=pole.truth() if pole else None,
        turned=turned.truth() if turned else False,
        pins=tuple(_pin(pin, links) for pin in pins.one_or_more()) if pins else (),
        nudges=tuple(_nudge(nudge, links) for nudge in nudges.one_or_more()) if nudges else (),
    )


def _pin(entry: TaskEntry, links: Collection[str]) -> Pin:
    table = entry.table(*_CHOICE_KEYS, "at", "scale")
    which, at, scale = _choice(table, links, VIEWS), table.get("at"), table.get("scale")
    if not at and not scale:
        raise entry.error("sheet.empty_pin")
    return Pin(which, _on_paper(at) if at else None, _scale(scale) if scale else None)


def _nudge(entry: TaskEntry, links: Collection[str]) -> Nudge:
    table = entry.table(*_CHOICE_KEYS, "label", "by")
    return Nudge(_choice(table, links, (*VIEWS, "detail")), table["label"].text(), _on_paper(table["by"]))


def _choice(table: TaskTable, links: Collection[str], views: Sequence[str]) -> ViewChoice:
    position, chosen = table.get("position"), table.get("links")
    return ViewChoice(
        table["view"].word(views),
        position_name(position) if position else None,
        _links(chosen, links) if chosen else None,
    )


def _links(entry: TaskEntry, links: Collection[str]) -> tuple[str, ...]:
    """A list of links or, as the SVG's data-links has them, "4 5"."""
    items = entry.one_or_more()
    if entry.is_text:
        items = [
            replace(entry, node=replace(entry.node, value=part)) for part in entry.text().replace(",", " ").split()
        ]
    if not items:
        raise entry.wrong_form("links")
    return tuple(sorted({link_name(item, links) for item in items}, key=int))


def _on_paper(entry: TaskEntry) -> complex:
    x, y = entry.pair("coordinates")
    return complex(x.number(PAPER_LENGTH), y.number(PAPER_LENGTH))


def _scales(table: TaskEntry) -> dict[str, FixedScale]:
    return {
        key: FixedScale(crank=True) if key in _OF_THE_CRANK and _says_crank(entry) else _scale(entry)
        for key, entry in table.table(*_SCALES).entries.items()
    }


def _says_crank(entry: TaskEntry) -> bool:
    return entry.is_text and keyword(entry.text()) == "crank"


def _scale(entry: TaskEntry) -> FixedScale:
    if entry.is_table:
        return FixedScale(first_mm=entry.table("first")["first"].positive(PAPER_LENGTH))
    return FixedScale(mu=entry.positive())


def _notation(entry: TaskEntry) -> Notation:
    entries = dict(entry.table("preset", *(field.name for field in fields(Notation))).entries)
    preset = entries.pop("preset", None)
    changes: dict[str, Any] = {
        key: item.word(_NOTATION_WORDS[key]) if key in _NOTATION_WORDS else _symbol(item)
        for key, item in entries.items()
    }
    return replace(PRESETS[preset.word(PRESETS)] if preset else Notation(), **changes)


def _symbol(entry: TaskEntry) -> str:
    if not entry.is_text or not (symbol := entry.text(limits.NAME_LENGTH)):
        raise entry.wrong_form("symbol")
    return symbol
