"""The table of velocities in all positions."""

from __future__ import annotations

from collections.abc import Sequence

from .._drawing.display import Span, View, Words, words
from .._drawing.panel import Figure, Panel
from .._drawing.table import draw_table, table_size
from .._geometry.vectors import Reals
from .._words.catalogue import number
from .plan_lines import PlanLines
from .plans import turning_links

TABLE_SCALES = (1.0, 0.7)  # the small lettering, and the next standard size


def table_panels(lines: PlanLines, turns: Sequence[Sequence[int]], width: float) -> list[Panel]:
    """One table, or more with some of the positions each, if it would be wider than `width`."""
    context, plan = lines.context, lines.context.study.velocities
    names, height, indices = context.names, context.heights.small, [indices[0] for indices in turns]
    speeds = [(v.name, abs(plan.image[v.head] - plan.image[v.tail])[indices]) for v in lines.vectors]
    rates = [(Span("ω", link), plan.rate[link][indices]) for link in turning_links(context)]
    heads = [words(", ".join(map(context.position, same))) for same in turns]
    rows = [[words(names.say("position_column")), *heads]]
    rows += _rows(lines, speeds, "velocity") + _rows(lines, rates, "omega")
    count = len(turns)
    while count > 1 and table_size([row[: count + 1] for row in rows], height).real > width:
        count -= 1
    count = -(-len(turns) // -(-len(turns) // count))  # the same number of tables, evenly filled
    parts = [[[row[0], *row[start : start + count]] for row in rows] for start in range(1, len(turns) + 1, count)]
    return [_panel(lines, part) for part in parts]


def _panel(lines: PlanLines, rows: list[list[Words]]) -> Panel:
    context, height = lines.context, lines.context.heights.small
    heading = [(words(context.names.say("velocity_table")), context.heights.caption)]
    size, larger = (table_size(rows, height / factor) + 1 + 1j for factor in TABLE_SCALES)
    growth = (larger - size) / (1 / TABLE_SCALES[1] - 1)
    return Panel(
        View("table", ()),
        heading,
        None,
        lambda mu: Figure(draw_table(rows, round(2 * height / mu) / 2)),
        growth,
        size - growth,
    )


def _rows(lines: PlanLines, series: Sequence[tuple[Span, Reals]], quantity: str) -> list[list[Words]]:
    """A row has three figures in its largest value, and as many decimals in all the others."""
    names, rows = lines.context.names, []
    largest = max((abs(values).max() for _, values in series), default=0)
    for name, values in series:
        top = max(abs(values).max(), largest / 50)
        decimals = max(0, 2 - int(f"{top:.2e}".split("e")[1]))
        cells = [f"{value:.{decimals}f}" if round(value, decimals) else "0" for value in values]
        mark = number(0.5, names.language)[1]
        rows.append(
            [words(name, ", ", names.unit(quantity)), *(words(c.replace(".", mark).replace("-", "−")) for c in cells)]
        )
    return rows
