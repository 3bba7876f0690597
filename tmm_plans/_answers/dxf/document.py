"""Reads the sheets of a DXF file."""

from __future__ import annotations

import logging
from collections.abc import Iterator
from contextlib import contextmanager

from ezdxf import units
from ezdxf.document import Drawing
from ezdxf.enums import InsertUnits

from ..._marking.answers import Aside
from ..._words.catalogue import Phrase
from ..drawing.ink.model import Ink, Refusal
from ..drawing.loading import DrawingFile
from .entities import EntityReader
from .layouts import sheets_of
from .loading import loaded

_LETTERING = (1.0, 20.0)  # mm: heights that a sheet could have


def read_dxf(data: bytes) -> DrawingFile:
    with _quiet():
        try:
            file = loaded(data)
            reader = EntityReader(file.document)
            model = reader.read(file.document.modelspace())
            mm_per_unit, notes = _unit(model, file.document)
            pages, layouts = sheets_of(file.document, reader, model.scaled(mm_per_unit), mm_per_unit)
        except Refusal:
            raise
        except Exception as error:  # ezdxf raises all kinds on a file that is past recovery
            raise Refusal("damaged", format="DXF") from error
    pages[0].lost += file.lost
    notes = [*([Phrase("drawing.repaired")] if file.repaired else []), *(layouts or notes)]
    return DrawingFile(pages, notes, [Aside(Phrase("ink.lost.cut"))] if file.cut_short else [])


@contextmanager
def _quiet() -> Iterator[None]:
    """ezdxf logs each repair in English; the user gets one note instead."""
    log = logging.getLogger("ezdxf")
    was, log.disabled = log.disabled, True
    try:
        yield
    finally:
        log.disabled = was


def _unit(model: Ink, document: Drawing) -> tuple[float, list[Phrase]]:
    """CAD templates often declare inches or metres over a drawing in millimetres. Its lettering gives that away."""
    try:
        factor = float(units.conversion_factor(InsertUnits(document.units), InsertUnits.Millimeters))
    except (TypeError, ValueError, IndexError):
        return 1.0, []
    if factor == 1 or not model.pieces:
        return 1.0, []
    if _LETTERING[0] <= model.text_height * factor <= _LETTERING[1]:
        return factor, [Phrase("drawing.unit", {"mm": factor})]
    return 1.0, [Phrase("drawing.unit_doubted", {"mm": factor})]
