"""The order in which Kennedy's theorem finds the instant centres: those of any three links lie on one line.

Points and lines are homogeneous triples here, so that a centre at infinity is like any other.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations

import numpy as np

from tmm_plans._geometry.vectors import Reals
from tmm_plans._mechanism.model import FRAME, Mesh
from tmm_plans._record import record

from .centres import Two, common_point, instant_centres, slide_between, two
from .study import Study

_DISTINCT = 1e-6  # two points, or two lines, that differ by less are one
_ABSOLUTE = 4.0  # how much rather a centre of rotation on the frame is found first


@record
class Finding:
    """A centre where two lines cross, each through its centres with one of the links `through`.

    With no such links the theorem gives no two lines, and the centre is taken from the velocity plan.
    """

    links: Two
    through: tuple[str, ...] = ()

    def line(self, third: str) -> tuple[Two, Two]:
        return two(self.links[0], third), two(self.links[1], third)

    @property
    def needs(self) -> list[Two]:
        return [known for third in self.through for known in self.line(third)]


@record
class Kennedy:
    at: Mapping[Two, complex]  # of one at infinity, its direction; 0 if the links never move on each other
    finite: Mapping[Two, bool]
    primary: Sequence[Two]  # those of the pairs
    findings: Sequence[Finding]

    @property
    def shown(self) -> list[Two]:
        return [*self.primary, *(finding.links for finding in self.findings)]


def kennedy(study: Study, index: int, sought: Two | None = None) -> Kennedy:
    """All the centres, or the `sought` one with only those that lead to it."""
    centres = instant_centres(study)
    at = {links: complex(centre.at[index]) for links, centre in centres.items()}
    finite = {links: bool(centre.finite[index]) for links, centre in centres.items()}
    middle, size = np.mean([path[index] for path in study.positions.points.values()]), study.mechanism.size
    triples = {
        links: _triple((place - middle) / size if finite[links] else place, finite[links])
        for links, place in at.items()
        if place or finite[links]
    }
    meshes = [two(*each.links) for each in study.mechanism.contacts if isinstance(each, Mesh)]  # at the pitch point
    primary = [k for k in triples if common_point(study.mechanism, k) or slide_between(study, k) or k in meshes]
    known, findings = set(primary), list[Finding]()
    while unknown := [links for links in triples if links not in known]:
        ways = [way for links in unknown for way in _ways(links, list(study.mechanism.links), known, triples)]
        findings.append(max(ways, key=lambda way: way[0])[1] if ways else Finding(unknown[0]))
        known.add(findings[-1].links)
    if sought:
        needed = {sought}
        for finding in reversed(findings):
            needed.update(finding.needs if finding.links in needed else ())
        findings = [finding for finding in findings if finding.links in needed]
    return Kennedy(at, finite, primary, findings)


def _triple(place: complex, finite: bool) -> Reals:
    triple = np.array([place.real, place.imag, finite], float)
    return np.asarray(triple / np.linalg.norm(triple))


def _ways(
    sought: Two, links: Sequence[str], known: set[Two], triples: Mapping[Two, Reals]
) -> Iterator[tuple[float, Finding]]:
    """Each with its merit: points far apart and on the paper, and lines that cross squarely, are drawn truest."""
    lines, doubts = dict[str, Reals](), dict[str, float]()
    for third in (link for link in links if link not in sought):
        ends = Finding(sought).line(third)
        if known.issuperset(ends):
            lines[third] = np.cross(triples[ends[0]], triples[ends[1]])
            doubts[third] = 20.0 ** sum(bool(0 < triples[end][2] < 0.5) for end in ends)
    for one, other in combinations(lines, 2):
        if (sharpness := float(np.linalg.norm(np.cross(lines[one], lines[other])))) > _DISTINCT:
            merit = sharpness / doubts[one] / doubts[other] * (_ABSOLUTE if FRAME in sought else 1)
            yield round(merit, 9), Finding(sought, (one, other))
