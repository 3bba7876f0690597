"""The plan of angular velocities: rays from a pole, parallel to the lines of the velocity triangles."""

from __future__ import annotations

from tmm_plans._drawing import lettering
from tmm_plans._drawing.display import Circle, NamedPoint, Pen, Span, Text, View, Words, words
from tmm_plans._drawing.draft import Draft, Label
from tmm_plans._drawing.panel import Figure, Panel
from tmm_plans._record import record
from tmm_plans._solution.wording import Wording

from ..solution import Gearing
from .parts import POLE, Drawing, body_name, omega_scale, segment, symbol

_DOT = 0.7
_BESIDE = 12.0  # mm
_SHORTEST = 1.0  # mm: a segment that can be measured


@record
class Measured:
    """The segments of the input and the output, signed, and read to a tenth of a millimetre."""

    gearing: Gearing
    mu: float

    @property
    def lengths(self) -> list[tuple[str, float]]:
        train, omegas = self.gearing.train, {line.body: line.omega for line in self.gearing.triangles.lines}
        return [
            (segment(body), round(omegas.get(body, 0) / self.mu, 1))
            for body in map(train.body, (train.input, train.output))
        ]

    @property
    def too_short(self) -> str | None:
        return next((name for name, length in self.lengths if abs(length) < _SHORTEST), None)

    def lines(self, names: Wording) -> list[Words]:
        train, exact = self.gearing.train, self.gearing.speeds.ratio
        if exact is None:
            return []
        name = symbol("u", train.input, train.output)
        by_teeth = names.phrase("train.by_teeth", ratio=words(name, f" = {names.number(exact)}"))
        if self.too_short:
            return [by_teeth, names.phrase("train.too_short", segment=self.too_short)]
        (first, over), (last, under) = self.lengths
        sign, ratio = "−" * (over * under < 0), over / under
        worked = f" = {sign}{first}/{last} = {sign}{names.number(abs(over), 6)}/{names.number(abs(under), 6)}"
        return [
            names.phrase("train.by_plan", ratio=words(name, f"{worked} = {names.number(ratio)}")),
            by_teeth,
            names.phrase("train.discrepancy", percent=names.number(round(100 * abs(ratio / exact - 1), 2))),
        ]


def plan_panel(drawing: Drawing, kind: str, width: float = 0.0) -> Panel:
    """With a `width` in millimetres it takes that much at any scale, and has its results at the right."""
    setting = drawing.setting
    panel: Panel = Panel(
        View(kind, ()),
        setting.heading("train.plan"),
        lambda mu: (omega_scale(setting.names, mu), setting.heights.caption),
        lambda mu: _figure(drawing, mu, width, bare=not panel.heading),
        complex(0 if width else spread(drawing), drawing.rate),
        width + 18j if width else 22 + 45j,
    )
    return panel


def spread(drawing: Drawing) -> float:
    """From the least angular velocity to the greatest."""
    omegas = [0.0, *(line.omega for line in drawing.gearing.triangles.lines)]
    return max(omegas) - min(omegas)


def _figure(drawing: Drawing, mu: float, width: float, bare: bool) -> Figure:
    """The pole is above the line, which puts the anticlockwise velocities to the right of K.

    The results depend on the scale, so they are a part of the figure; a bare one leaves them to its slide or note.
    """
    draft, names, heights = Draft(), drawing.setting.names, drawing.setting.heights
    pole, ends = 1j * drawing.rate / mu, {line.body: line.omega / mu + 0j for line in drawing.gearing.triangles.lines}
    distance = words(Span("(KP)"), f" = {names.number(pole.imag)} ", names.unit("mm"))
    lines = [] if bare else [distance, *Measured(drawing.gearing, mu).lines(names)]
    height = heights.caption if width else heights.small
    pitch, column = 2.1 * max(height, 3), max((lettering.width(line, height) for line in lines), default=0)
    beyond = max(8, (width - column - spread(drawing) / mu - 2 * _BESIDE) / 2)
    left = min(0, *(end.real for end in ends.values())) - beyond
    right = left + spread(drawing) / mu + 2 * beyond
    with draft.showing(POLE):
        draft.line(left + 0j, right + 0j)
        draft.line(pole, 0j)
        for name, at, side in (("P", pole, 1j), ("K", 0j, -1j)):
            draft.add(Circle(at, _DOT, Pen.MAIN, filled=True), NamedPoint(name, at))
            draft.labels.append(Label(words(name), heights.name, at, clear=_DOT, side=side))
    for body, end in ends.items():
        draft.add(NamedPoint(f"w{body.name}", end))
        with draft.showing(drawing.part("ray", body)):
            draft.line(pole, end, Pen.COMPONENT)
            draft.add(Circle(end, _DOT, Pen.MAIN, filled=True))
            draft.labels.append(Label(words(body_name(body)), heights.name, end, clear=_DOT, side=-1j, insists=True))
    if width:
        corner = complex(right + _BESIDE, (pole.imag + pitch * len(lines)) / 2 - pitch)
    else:
        corner = complex((left + right - column) / 2, -3.2 * heights.name - pitch / 2)
    draft.add(*(Text(line, corner - 1j * pitch * index, height) for index, line in enumerate(lines)))
    return Figure(draft)
