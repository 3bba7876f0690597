"""A table as a panel, and numbers as its cells."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from .._drawing.display import View, Words, words
from .._drawing.panel import Figure, Panel
from .._drawing.table import draw_table, table_size
from .names import Names

TABLE_SCALES = (1.0, 0.7)  # the small lettering, and the next standard size


def table_panel(
    kind: str, heading: Sequence[tuple[Words, float]], rows: list[list[Words]], height: float, even: bool = True
) -> Panel:
    size, larger = (table_size(rows, height / factor, even) + 1 + 1j for factor in TABLE_SCALES)
    growth = (larger - size) / (1 / TABLE_SCALES[1] - 1)
    return Panel(
        View(kind, ()),
        heading,
        None,
        lambda mu: Figure(draw_table(rows, round(2 * height / mu) / 2, even)),
        growth,
        size - growth,
    )


def cells(values: Iterable[float], names: Names, top: float, figures: int = 3) -> list[Words]:
    """Each with as many decimals as give `top` that many figures."""
    decimals, mark = max(0, figures - 1 - int(f"{top:.2e}".split("e")[1])), names.number(0.5)[1]
    texts = (f"{value:.{decimals}f}" if round(value, decimals) else "0" for value in values)
    return [words(text.replace(".", mark).replace("-", "−")) for text in texts]
