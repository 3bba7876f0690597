"""The forces on one group in one position, read as the quantities that its calculations are made of."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from functools import cached_property

from tmm_plans._drawing.display import Span
from tmm_plans._geometry.vectors import cross, unit
from tmm_plans._mechanism.structure import Slide
from tmm_plans._solution.expression import Quantity, found, on_paper
from tmm_plans._solution.scales import ScaleFactor

from ...construction.equilibrium import Equilibrium
from ...construction.force_steps import Action
from ...views.loading import Loading
from ..manuscript import Manuscript


@dataclass
class ForceReading:
    note: Manuscript
    loading: Loading
    group: Equilibrium
    arms: dict[Span, float] = field(default_factory=dict)  # those written so far, so that no name has two lengths
    planned: bool = False  # whether the plan's scale and known sides have been written

    @cached_property
    def lengths(self) -> ScaleFactor:
        return self._scale("group", "length", self.note.study.mechanism.size)

    @cached_property
    def forces(self) -> ScaleFactor:
        return self._scale("force", "force", max(abs(self.loading.value(action)) for action in self.group.chain))

    def size(self, action: Action) -> Quantity:
        """A couple with its sign, a force by its size."""
        value = self.loading.value(action)
        if action.couple:
            return found(self.loading.name(action), value.real, "moment")
        return found(self.loading.name(action), abs(value), "force")

    def vector(self, action: Action) -> Span:
        return replace(self.loading.name(action), bar=True)

    def side_name(self, action: Action) -> Span:
        return Span("L", self.loading.arm_name(action).sub, self.loading.name(action).sup)

    def side(self, action: Action) -> Quantity:
        return on_paper((self.side_name(action),), abs(self.loading.value(action)) / self.forces.mu)

    def point(self, name: str) -> complex:
        return complex(self.note.study.positions.points[name][self.loading.index])

    def arm(self, action: Action, about: str, aside: float = 0.0) -> float:
        """In metres; positive if the force turns anticlockwise. It may stand `aside` of its point, along its guide."""
        study, index = self.note.study, self.loading.index
        place = complex(study.forces.place(action)[index])
        if isinstance(action.pair, Slide):
            place += complex(study.positions.along(action.pair)[index]) * aside
        arm = float(cross(place - self.point(about), unit(self.loading.value(action))))
        return arm if abs(arm) > 1e-7 * study.mechanism.size else 0.0

    def _scale(self, view: str, quantity: str, largest: float) -> ScaleFactor:
        position = self.note.study.timing.names[self.loading.index]
        return self.note.scales.of(view, quantity, largest, position, self.group.links)
