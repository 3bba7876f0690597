"""A table as a panel, and numbers as its cells."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from tmm_plans._drawing.display import Part, View, Words, words
from tmm_plans._drawing.panel import Panel, PanelInk
from tmm_plans._drawing.table import draw_table, table_size
from tmm_plans._solution.rounding import decimal, magnitude
from tmm_plans._solution.wording import Wording

TABLE_SCALES = (1.0, 0.7)  # the small lettering, and the next standard size


def table_panel(
    kind: str, heading: Sequence[tuple[Words, float]], rows: list[list[Words]], height: float, even: bool = True
) -> Panel:
    size, larger = (table_size(rows, height / factor, even) + 1 + 1j for factor in TABLE_SCALES)
    growth = (larger - size) / (1 / TABLE_SCALES[1] - 1)

    def figure(mu: float) -> PanelInk:
        draft = draw_table(rows, round(2 * height / mu) / 2, even)
        for index in range(len(draft.items)):
            draft.shows.setdefault(index, (Part("table", kind),))
        return PanelInk(draft)

    return Panel(View(kind, ()), heading, None, figure, growth, size - growth)


def cells(values: Iterable[float], names: Wording, top: float, figures: int = 3) -> list[Words]:
    """Each with as many decimals as give `top` that many figures."""
    decimals = max(0, figures - 1 - magnitude(float(f"{top:.2e}")))
    return [words(decimal(value, names.language, decimals)) for value in values]
