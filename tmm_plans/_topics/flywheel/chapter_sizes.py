"""The section on the flywheel's sizes."""

from __future__ import annotations

from tmm_plans._drawing.display import Span
from tmm_plans._solution.expression import PI, Expression, Quantity, Square, found, given, root, whole
from tmm_plans._topics.linkage.note.manuscript import Manuscript

from .views.symbols import Symbols
from .wheel import DENSITY, FASTEST, Wheel


def write_sizes(note: Manuscript, symbols: Symbols, wheel: Wheel, reduced: Quantity) -> None:
    asked, rim = symbols.steady.given, wheel.shape == "rim"
    note.section(note.plain("flywheel:sizes"))
    inertia = found(symbols.flywheel, wheel.inertia)
    if asked.ratio != 1:
        ratio = given(Span("u", symbols.flywheel.sub), asked.ratio)
        note.say("flywheel:geared", ratio=note.equals(Span("u", symbols.flywheel.sub), ratio, ""))
        note.derive(inertia, reduced / Square(ratio), "flywheel:unit.inertia")
    density, wide, thick = (
        given(Span("ρ"), DENSITY[wheel.material]),
        given(Span("k"), asked.width),
        given(Span("c"), asked.thickness),
    )
    note.say(
        f"flywheel:{wheel.shape}",
        material=symbols.word(f"material.{wheel.material}"),
        density=note.equals("ρ", density, "flywheel:unit.density"),
        width=note.equals("k = B/D", wide, ""),
        thickness=note.equals("c = H/D", thick, ""),
    )
    fifth = whole(4) * inertia / (PI * density * wide * thick) if rim else whole(32) * inertia / (PI * density * wide)
    diameter = note.calculate(Span("D"), root(fifth, 5), "length")
    note.say("flywheel:rest_rim" if rim else "flywheel:rest_disc")
    note.calculate(Span("B"), wide * diameter, "length")
    outside: Expression = diameter + note.calculate(Span("H"), thick * diameter, "length") if rim else diameter
    note.calculate(Span("m"), whole(4 if rim else 8) * inertia / Square(diameter), "flywheel:unit.mass")
    omega = found(Span("ω", symbols.flywheel.sub), wheel.omega)
    note.calculate(Span(note.names.notation.velocity), omega * outside / whole(2), "velocity")
    most = FASTEST[wheel.material]
    note.say("flywheel:too_fast" if wheel.speed > most else "flywheel:safe", most=note.number(most))
    note.show("flywheel", "flywheel:shown.wheel", "flywheel:figure.wheel", 100)
