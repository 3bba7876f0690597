"""Which labels name points of a plan, and which points. Only names come from the task, never places."""

from __future__ import annotations

import re

from ..._marking.answers import PlanKind
from ..._marking.items import Vocabulary, folded
from ..._topics.linkage.analysis.study import Study
from .labels import FoundLabel
from .text import flat

_COMMAS = re.compile(r"[,;=≡]\s*(?=[^\W\d_])(?![^{]*\})|\s+(?=[^\W\d_])(?![^{]*\})")
_POINT = re.compile(r"[^\W\d_][\d,'′\"]{0,6}(\(\d+'?\))?")
_VECTOR = {
    "velocity": re.compile(r"[vVυϑ][A-ZА-Я]\w{0,6}"),
    "acceleration": re.compile(r"[aаwW][nτtkr]?[A-ZА-Я]\w{0,6}"),
}
_KINDS: tuple[PlanKind, PlanKind] = ("velocity", "acceleration")


def parts_of(label: FoundLabel) -> list[str]:
    """p, a, d are three names; b₁,₂ is one."""
    text = re.sub(r"^\((.*)\)$", r"\1", re.sub(r"\s*\((?=[^\W\d_])([^()]*)\)$", r",\1", label.text))
    return [part.strip(" ,;") for part in _COMMAS.split(text)]


def vector_kind(label: FoundLabel) -> PlanKind | None:
    return next((kind for kind in _KINDS if _VECTOR[kind].fullmatch(flat(label.text))), None)


class Letters:
    def __init__(self, study: Study) -> None:
        self.vocabulary, self.study = Vocabulary(study), study
        self._capitals = {folded(name) for name in study.positions.points}
        self._moving = {kind: {item.name for item in self.vocabulary.usual(kind, True, 0)} for kind in _KINDS}

    def names(self, label: FoundLabel) -> list[str]:
        """Its names of points, known or not; none if it is any other lettering."""
        parts = parts_of(label)
        if (label.bar and len(parts) == 1) or not all(0 < len(flat(part)) < 14 for part in parts):
            return []
        names = [part for part in parts if self._is_name(part)]
        capitals = [part for part in parts if _POINT.fullmatch(flat(part)) and part[0].isupper()]
        return names if {*names, *capitals} == set(parts) else []

    def point(self, kind: PlanKind, name: str) -> str | None:
        """Folded, since here k_3 is a letter with an index, and not the name that a table gives to a point."""
        item = self.vocabulary.find(kind, folded(name), True, 0)
        return item.name if item else None

    def is_fixed(self, name: str) -> bool:
        point = self.point("velocity", name)
        return point is not None and point not in self._moving["velocity"]

    def is_pole(self, name: str) -> bool:
        """With or without the number of a position. O is a pole only if the mechanism has no such point."""
        bare = re.sub(r"[\d']+$", "", folded(name))
        known = {self.point(kind, name) for kind in _KINDS}
        return "p" in known or (known == {None} and any(self.point(kind, bare) == "p" for kind in _KINDS))

    def pole_kind(self, name: str) -> PlanKind | None:
        bare = re.sub(r"[\d']+$", "", folded(name))
        kinds = [kind for kind in _KINDS if self.point(kind, bare) == "p"]
        return kinds[0] if len(kinds) == 1 else None

    def _is_name(self, part: str) -> bool:
        if part[0].isupper():
            # OA, beside ⊥ or ∥, is a line of the mechanism and not the pole o with the index a.
            own = folded(part) in self._capitals or (flat(part).isupper() and set(folded(part)) <= self._capitals)
            return re.fullmatch(r"[pπ][vaw\d]?|o[va]", folded(part)) is not None and not own
        if _POINT.fullmatch(flat(part)):
            return part[0] not in "ωεφαβμhxyz" or self.point("velocity", part) is not None
        # The name of a vector, a with the index B, is not the image of a point AB.
        known = any(self.point(kind, part) for kind in _KINDS) and not _VECTOR["acceleration"].fullmatch(flat(part))
        return known or self.is_pole(part)
