"""A worked group while the note tells of it."""

from __future__ import annotations

from dataclasses import dataclass, replace

from tmm_plans._drawing.display import Span

from ...construction.equilibrium import Equilibrium
from ...construction.force_steps import Action
from ...views.loading import Loading
from ...worked.forces import WorkedGroup
from ..manuscript import Manuscript


@dataclass
class ForceReading:
    note: Manuscript
    worked: WorkedGroup
    planned: bool = False  # whether the plan's scale and known sides have been written

    @property
    def loading(self) -> Loading:
        return self.worked.loading

    @property
    def group(self) -> Equilibrium:
        return self.worked.group

    def vector(self, action: Action) -> Span:
        return replace(self.loading.name(action), bar=True)
