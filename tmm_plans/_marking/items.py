"""What the name of an item means, as students write it: pb, πb, p_a b, pв3, ω2, aCBτ, R21n, Fи3, Mур."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from typing import Literal, cast

from .._drawing.display import Span, plain
from .._mechanism.model import FRAME
from .._mechanism.structure import Slide
from .._record import record
from .._task import spelling
from .._topics.linkage.analysis.study import Study
from .._topics.linkage.construction.force_steps import Action
from .._topics.linkage.construction.plan_steps import POLE, Node, Sliding, Spot, Term
from .._topics.linkage.views.context import Context
from .._topics.linkage.views.loading import Loading
from .._topics.linkage.views.plan_lines import PlanLines
from .answers import PlanKind
from .coincident import further_spots

# Lower-case Cyrillic as it is typed for Latin: by shape (в for b), in handwriting (п for n), or by sound (д for d).
_LATIN = str.maketrans("авсенкмортхуіпдфгϕµ", "abcehkmoptxyindφgφμ", " _{}()[]|,.^*\\\u0304\u0305\u20d7")
_POLES = {"velocity": ("p", "pv", "ov", "o"), "acceleration": ("p", "π", "pa", "p1", "p'", "pw", "pi", "q", "oa", "o")}
_MU = re.compile(r"(mu|μ|k|mю|scale|macшtaб)[vawfpr]?")
_TANGENTIAL, _INERTIA = ("t", "τ", "tau"), ("i", "и", "ih", "иh", "in", "j", "u")
_FRICTION = ("f", "fr", "tp", "t")
_BALANCING = ("b", "y", "yp", "зp", "ur", "bal")


@record
class Item:
    """`place`: of the point `key`. `length`: from the point `other` to it. `size`: the same in true units.

    `rate` is ω or ε of the link `key`; `action` a force or a couple; `offset` the true h of a slider's reaction;
    `arm` that of a force on the lever; `drive` the balancing moment or force.
    """

    kind: Literal["mu", "place", "length", "size", "rate", "action", "offset", "arm", "drive"]
    key: Node | Action | str = None
    other: Node = POLE
    name: str = ""  # as the sheet and a blank table write it


def folded(name: str) -> str:
    return spelling.plain(name).lower().translate(_LATIN)


class Vocabulary:
    """The items of one task. Where two would have one name, the likelier keeps it."""

    def __init__(self, study: Study) -> None:
        self._study, self._context = study, Context.of(study)
        self._velocities = PlanLines(self._context, accelerations=False)
        self._accelerations = PlanLines(self._context, accelerations=True)
        self._places: dict[PlanKind, dict[str, Node]] = {}
        self._values: dict[tuple[PlanKind, int], dict[str, Item]] = {}
        self._own: dict[tuple[PlanKind, bool, int], dict[str, Item]] = {}

    def find(self, plan: PlanKind, name: str, placed: bool, index: int) -> Item | None:
        """`placed` says that it was given coordinates, so that it is a point or a force; `index` is the position's."""
        if (plan, placed, index) not in self._own:
            usual = self.usual(plan, placed, index) if plan != "force" else ()
            self._own[plan, placed, index] = {item.name: item for item in usual}
        # A name of our own may look like another once it is folded: k_3 and k3, or "n_AO a" and "n_A o_a".
        return self._own[plan, placed, index].get(name) or self._guess(plan, name, placed, index)

    def _guess(self, plan: PlanKind, name: str, placed: bool, index: int) -> Item | None:
        spelt = folded(name)
        if plan != "force" and placed:
            points = self._points(plan)
            return Item("place", points[spelt], name=self.point_name(plan, points[spelt])) if spelt in points else None
        if (plan, index) not in self._values:
            forces = self._forces(index) if plan == "force" else self._lever(index) if plan == "lever" else ()
            named = forces or (*self._sizes(plan), *self._rates(plan))
            self._values[plan, index] = {folded(name): item for name, item in reversed(list(named))}
        value = self._values[plan, index].get(spelt)
        length = self._length(plan, spelt) if plan != "force" else None
        # ab is a length on the plan, and aB or a_b the acceleration of B.
        if length and (
            not value
            or length.other is POLE
            or (name == length.name and " " in name)
            or (value.kind == "size" and name.islower() and name[1:2] != "_")
        ):
            return length
        return value or (Item("mu", name="mu") if not placed and self.is_mu(name) else None)

    @staticmethod
    def is_mu(name: str) -> bool:
        return bool(_MU.fullmatch(folded(name)))

    def usual(self, plan: PlanKind, placed: bool, index: int) -> list[Item]:
        """What a student would be asked for, in the order of the construction."""
        if plan == "force":
            loading, items = Loading(self._context, index), {item.key: item for _, item in self._forces(index)}
            acting = [(action, items[action]) for action in loading.acting(self._actions)]
            if placed:
                return [item for action, item in acting if not action.couple]
            offsets = [item for _, item in self._forces(index) if item.kind == "offset"]
            return [item for _, item in acting if item not in offsets]
        lines = self._lines(plan)
        if placed:
            return [
                Item("place", node, name=name) for node, name in lines.ids.items() if node not in lines.fixed - {POLE}
            ]
        ends = [(vector.head, vector.tail) for vector in lines.vectors if plan != "lever" or vector.tail is POLE]
        ends = [(head, POLE if tail in lines.fixed else tail) for head, tail in ends]
        order = list(lines.construction.steps)
        ends.sort(key=lambda end: next(i for i, step in enumerate(order) if getattr(step, "finds", "") == end[0]))
        lengths = [
            Item("length", head, tail, self._length_name(plan, tail, head)) for head, tail in dict.fromkeys(ends)
        ]
        others = self._lever(index) if plan == "lever" else self._rates(plan)
        leaders = self._velocities.construction.leaders
        value_of = Loading(self._context, index).value
        rest = [item for _, item in others if item.kind != "arm" or value_of(cast(Action, item.key))]
        rest = [item for item in rest if leaders.get(str(item.key), item.key) == item.key]
        return [*lengths, *dict.fromkeys(rest)]

    def point_name(self, plan: PlanKind, node: Node) -> str:
        under = isinstance(node, Spot) and node.under and node.point.lower() + node.under
        return self._lines(plan).ids.get(node) or under or "p"

    def _lines(self, plan: PlanKind) -> PlanLines:
        return self._accelerations if plan == "acceleration" else self._velocities

    def _length_name(self, plan: PlanKind, tail: Node, head: Node) -> str:
        start, end = self.point_name(plan, tail), self.point_name(plan, head)
        # Without its space, an_BA would be the normal acceleration.
        return f"{start} {end}" if "_" in start or (start in "aw" and "_" in end) else start + end

    def _length(self, plan: PlanKind, spelt: str) -> Item | None:
        """The names of two points, run together. Of several ways to part them, one from the pole comes first."""
        points = self._points(plan)
        halves = ((spelt[:cut], spelt[cut:]) for cut in range(1, min(len(spelt), 40)))
        ends = [(points[one], points[other]) for one, other in halves if one in points and other in points]
        for tail, head in sorted(ends, key=lambda pair: pair[0] is not POLE):
            if tail != head:
                return Item("length", head, tail, self._length_name(plan, tail, head))
        return None

    def _points(self, plan: PlanKind) -> dict[str, Node]:
        if plan not in self._places:
            self._places[plan] = self._point_names(plan)
        return self._places[plan]

    def _point_names(self, plan: PlanKind) -> dict[str, Node]:
        lines, study = self._lines(plan), self._study
        points: dict[str, Node] = {folded(name): node for node, name in lines.ids.items()}
        images = {node: self._context.names.image(node) for node in lines.nodes}
        points |= {folded(plain((image,))): node for node, image in images.items() if image.sup}
        names = [(plain((self._context.names.pole(lines.accelerations),)), POLE)]
        spelt: list[tuple[str, Node]] = [*names, *((name, POLE) for name in _POLES.get(plan, _POLES["velocity"]))]
        for spot in (node for node in lines.nodes if isinstance(node, Spot)):
            spelt += [(name, spot) for name in self._indices(spot)]
            if not spot.under and re.fullmatch(r"\D\d+", spot.point):  # s for s2, where there is only one
                alike = [name for name in study.positions.points if name[0] == spot.point[0]]
                if len(alike) == 1:
                    spelt.append((spot.point[0], spot))
        for letter, part in (("n", "normal"), ("k", "coriolis")):
            terms = [node for node in lines.nodes if isinstance(node, Term) and node.part == part]
            for term in terms:
                spelt += [(letter + name, term) for name in (term.relation.link, *self._relative(term))]
                spelt.append((letter + term.relation.spot.point, term))
                if len(terms) == 1:
                    spelt.append((letter, term))
        steps = (*lines.construction.steps, *further_spots(study.linkage))
        found = (getattr(step, "finds", None) for step in steps)
        spelt += [(each.point + each.under, each) for each in found if isinstance(each, Spot) and each.under]
        for name, node in spelt:
            points.setdefault(folded(name), node)
        return points

    def _indices(self, spot: Spot) -> list[str]:
        """B₃ for a point under a block; for a hinge B, also B₁, B₂ and B₁,₂."""
        if spot.under:
            return [spot.point + spot.under]
        links = [name for name, link in self._study.mechanism.links.items() if spot.point in link.points]
        return [spot.point, *(spot.point + link for link in [*links, "".join(links)])]

    def _relative(self, term: Term) -> list[str]:
        spot, about = term.relation.spot, term.relation.about
        names = [one + other for one in self._indices(spot) for other in self._indices(about)]
        if isinstance(term.relation, Sliding):
            return [*names, *(other + one for one in self._indices(spot) for other in self._indices(about))]
        return [*names, spot.point + about.point]

    def _sizes(self, plan: PlanKind) -> Iterator[tuple[str, Item]]:
        lines = self._lines(plan)
        letters = "aw" if lines.accelerations else ("v", self._context.names.notation.velocity)
        further = (step.finds for step in further_spots(self._study.linkage))
        for spot in (node for node in (*lines.nodes, *further) if isinstance(node, Spot)):
            item = Item("size", spot, name=plain((self._context.names.absolute(spot, lines.accelerations),)))
            yield from ((letter + name, item) for name in self._indices(spot) for letter in letters)
        for term, tail, head in lines.terms:
            item = Item("size", head, tail, plain((self._context.names.term(term, lines.accelerations),)))
            marks = {"normal": ("n",), "tangential": _TANGENTIAL, "coriolis": ("k", "c", "kop"), "sliding": ("r", "")}
            names = list(self._relative(term))
            if not isinstance(term.relation, Sliding):
                names.append(term.relation.about.point + term.relation.spot.point)
            if term.part != "whole":
                names.append(term.relation.spot.point)
            if term.part == "coriolis":
                names.append("")
            for letter in letters:
                for mark in marks.get(term.part, ("",)):
                    yield from (
                        (spelt, item) for name in names for spelt in (letter + name + mark, letter + mark + name)
                    )

    def _rates(self, plan: PlanKind) -> Iterator[tuple[str, Item]]:
        letters = ("epsilon", "ε", "ϵ", "eps", "alpha", "α") if plan == "acceleration" else ("omega", "ω", "w")
        for link in (link for link in self._study.mechanism.links if link != FRAME):
            yield from ((letter + link, Item("rate", link, name=letters[0] + link)) for letter in letters)

    @cached_property
    def _actions(self) -> list[Action]:
        groups = self._study.linkage.force_plans
        return list(dict.fromkeys(action for group in groups for action in (*group.known, *group.found)))

    def _forces(self, index: int) -> Iterator[tuple[str, Item]]:
        loading, known = Loading(self._context, index), set(self._actions)
        # The other half of a pair that the construction does not use: F₀₁ beside F₁₀.
        opposites = [action.opposite for action in self._actions if action.pair and action.opposite not in known]
        acting_first = sorted(self._actions, key=lambda action: action.kind == "load" and not loading.value(action))
        for action in (*acting_first, *opposites):
            span = loading.name(action)
            item = Item(
                "drive" if action == self._study.drive and action.couple else "action", action, name=plain((span,))
            )
            yield from ((name, item) for name in _action_names(action, span))
            if action.couple and isinstance(action.pair, Slide):
                yield "h" + span.sub, Item("offset", action, name="h" + span.sub)
        yield from self._drive()

    def _lever(self, index: int) -> Iterator[tuple[str, Item]]:
        loading = Loading(self._context, index)
        for load in sorted(self._study.linkage.lever.loads, key=lambda load: not loading.value(load.action)):
            span = loading.name(load.action)
            if load.action.point:
                item = Item("arm", load.action, name="h" + (span.sub if span.base != "G" else "G" + span.sub))
                names = _action_names(load.action, span)
                yield from (("h" + name, item) for name in (*names, *(name[1:] for name in names if name[0] == "F")))
        yield from self._drive()

    def _drive(self) -> Iterator[tuple[str, Item]]:
        lever = self._study.linkage.lever.balancing
        kinds = []  # whether it is a couple: a crank's moment, and then the force at its pin
        if not self._study.mechanism.slides_in:
            kinds.append(True)
        if self._study.mechanism.slides_in or lever.spot:
            kinds.append(False)
        for couple in kinds:
            action = replace(lever.action, couple=couple)
            span = self._context.names.action(action)
            names = _action_names(action, span)
            if couple == kinds[0]:
                names += ["balancing", "lever"]
            yield from ((name, Item("drive", action, name=plain((span,)))) for name in names)


def _action_names(action: Action, span: Span) -> list[str]:
    """In the task's notation, and with the letters of the other schools."""
    letters = ["M"] if action.couple else ["G"] if action.kind == "weight" else ["F", "P", "R", "Q", "N"]
    indices = [span.sub]
    if action.kind == "inertia":
        indices += [mark + action.on for mark in _INERTIA] + [action.on + mark for mark in _INERTIA]
    if action.kind == "load" and (number := re.sub(r"^\D+", "", span.sub)) != span.sub:
        indices += [mark + number for mark in _FRICTION] + list(_FRICTION)
    if action.kind == "balancing" and not span.sub.endswith(action.on):
        indices += _BALANCING
    marks = {"normal": ("n",), "tangential": (span.sup, *_TANGENTIAL), "whole": ("",)}[action.part]
    names = [
        spelt
        for letter in dict.fromkeys([span.base, *letters])
        for index in indices
        for mark in marks
        for spelt in (letter + index + mark, letter + mark + index)
    ]
    if action.kind == "inertia" and not action.couple:
        names.append("Φ" + action.on)
    return names
