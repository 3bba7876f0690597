"""Force polygons and Zhukovsky's lever, as figures."""

import itertools

from simulated_paper import cross, dot, unit

from .figure import THICK, THIN, Circle, Figure, gap
from .kinematics import draw_plan, label_plan
from .lettering import flat
from .notation import indexed
from .work import LEVER, Unfit

TOO_SMALL = 1  # a force of fewer millimetres goes without its name


def polygon_sides(work, view, rng):
    """The entries in the order of the chain, and the sums drawn over it as (name, first corner, last corner)."""
    forces, mechanism, dyad = work.forces, work.mechanism, work.dyad(view)

    def known(link):
        sides = [side for side in forces.sides[link] if not side.left_out]
        return rng.sample(sides, len(sides)) if rng.random() < 0.8 else sides

    def reaction(pair, parts):
        name = forces.name(pair.link, pair.other)
        return [work.paper.entries[view, name + part] for part in (parts if pair.pin and dyad.inner.pin else [""])]

    if not dyad:
        return [*known(mechanism.driver), work.paper.entries[view, forces.name(mechanism.driver, 0)]], []
    first, last = reaction(dyad.first, "nt"), reaction(dyad.second, "tn")
    one, other = (known(link) for link in dyad.links)
    sides, sums = [*first, *one, *other, *last], []
    if len(first) == 2:
        sums.append((first[0].name[:-1], 0, 2))
    if len(last) == 2:
        sums.append((last[0].name[:-1], len(sides) - 2, len(sides)))
    if work.habits.inner_reactions and one and other:
        sums.append((forces.name(*dyad.links), len(first) + len(one), 0))
    return sides, sums


def shared_length(corners):
    """How much of the sides lies along other sides, where a reader could not tell them apart."""
    sides = [(a, b) for a, b in itertools.pairwise(corners) if abs(b - a) > TOO_SMALL]
    return sum(
        abs(b - a)
        for (a, b), other in itertools.permutations(sides, 2)
        for share in (0.2, 0.5, 0.8)
        if gap(a + share * (b - a), *other) < 0.4
    )


def force_polygon(work, notation, view, rng):
    """Returns the figure, the symbols of its sides in order, and those of the sides too small to name."""
    figure, mu = Figure(work.habits, rng), work.scales[view]

    def corners_of(sides):
        return list(itertools.accumulate((side.value / mu for side in sides), initial=0j))

    orders = [polygon_sides(work, view, rng) for _ in range(6)]
    sides, sums = min(orders, key=lambda order: shared_length(corners_of(order[0])))
    if len({side.name for side in sides}) < len(sides):
        raise Unfit("two loads have one name")
    if not work.dyad(view) and sum(abs(side.value) > 3 * mu for side in sides) < 3:
        raise Unfit("the crank's forces lie along one line")
    corners = [figure.shake(corner) for corner in corners_of(sides)]
    arrows = {side.name: ends for side, ends in zip(sides, itertools.pairwise(corners), strict=True)}
    if spoil_polygon(work, view, arrows, rng):
        sums = []
    for tail, head in arrows.values():
        if abs(head - tail) > 0.02:
            figure.arrow(tail, head)
    small = [name for name, (tail, head) in arrows.items() if abs(head - tail) < TOO_SMALL]
    for name, start, end in sums:
        tail, head = corners[start], corners[end]
        if abs(head - tail) > 8 and all(gap((tail + head) / 2, *ends) > 1.5 for ends in figure.segments):
            figure.arrow(tail, head, THIN)
            arrows[name] = tail, head
    for name, (tail, head) in sorted(arrows.items(), key=lambda item: abs(item[1][1] - item[1][0])):
        symbol = notation.bar(notation.force(name))
        if name in small or (not work.habits.force_leaders and figure.label_side(symbol, tail, head)):
            continue
        if not figure.label_by_leader(symbol, tail, head):
            raise Unfit(f"there is no room for {name}")
    for side in sides:
        work.shows(view, side.value, work.true_value(side))
    sides = [side for side in sides if abs(side.value) > 1e-6]
    symbols = [notation.force(side.name) for side in sides]
    return figure, symbols, [notation.force(side.name) for side in sides if side.name in small]


def spoil_polygon(work, view, arrows, rng):
    """Makes the blunder that is one of drawing, if the work has one here, and says whether it has."""
    long = [name for name, (tail, head) in arrows.items() if abs(head - tail) > 20]
    if len(long) < 2:
        return False
    if work.errs("fan", view) and sum(abs(head - tail) > 10 for tail, head in arrows.values()) > 2:
        arrows.update({name: (0j, head - tail) for name, (tail, head) in arrows.items()})
    elif work.errs("arrows", view):
        name = rng.choice(long)
        arrows[name] = arrows[name][::-1]
    elif work.errs("open polygon", view) and (name := list(arrows)[-1]) in long:
        tail, head = arrows[name]
        arrows[name] = tail, tail + (head - tail) * rng.uniform(0.5, 0.7)
    else:
        return False
    work.plainly_wrong.add("force")
    return True


def lever_forces(work, notation):
    """Each force as (symbol, the entry of its point, its true vector). A couple becomes two forces."""
    plan, found = work.plans["lever"], []
    for name, (link, load) in work.lever_loads.items():
        symbol, (_, right) = notation.force(name), work.right.lever_loads.get(name, (link, load))
        if abs(load.force + load.couple + right.force + right.couple) < 1e-9:
            work.plainly_wrong.add("lever")
        if load.point:
            found.append((symbol, plan.points[load.point], load.force))
            continue
        if len(plan.bases[link]) < 2:
            raise Unfit("a couple on a block has no two points to stand on")
        (start, base), (end, tip) = plan.bases[link]
        force = 1j * (end - start) * load.couple / abs(end - start) ** 2
        is_alone = sum(other == link and not each.point for other, each in work.lever_loads.values()) == 1
        index = "M" + work.mechanism.names[link] if is_alone else flat(symbol)
        found += [(indexed("F'", index), tip, force), (indexed("F''", index), base, -force)]
    crank = work.pose.at[plan.first.name.upper()] - work.pose.at[work.pivot]
    balancing = 1j * crank * work.paper.entries[LEVER, "Mb"].value / abs(crank) ** 2
    if abs(balancing) < 1e-3:
        raise Unfit("there is nothing to balance")
    return [*found, (notation.force("Fb"), plan.first, balancing)]


def lever(work, notation, rng):
    """Returns the figure, and the arms that are drawn on it, as pairs of a symbol and millimetres."""
    figure, (turned, way) = Figure(work.habits, rng), work.habits.lever_turns.split()
    turn = {"left": 1j, "right": -1j}[way]
    if work.errs("nothing turned"):
        turn = 1
        work.plainly_wrong.add("lever")
    at, _ = draw_plan(figure, work, notation, "lever", turn if turned == "plan" else 1)
    pole, taken, loaded, tips, arms = at[work.plans["lever"].pole], [], [], [], []
    for symbol, entry, force in lever_forces(work, notation):
        point, along = at[entry], unit(force) * (turn if turned == "forces" else 1)
        # An arrow starts at its point, or ends there if another arrow has taken that side.
        sides = [each for each in (along, -along) if all(abs(point + 20 * each - other) > 3 for other in taken)]
        if not sides:
            raise Unfit("three forces lie along one line")
        taken.append(point + 20 * sides[0])
        others = [*at.values(), *(tip for _, tip in tips)]
        ends = [point + sides[0] * rng.uniform(16, 36) for _ in range(4)]
        tip = max(ends, key=lambda end: min(abs(end - other) for other in others))
        figure.arrow(*((point, tip) if sides[0] == along else (tip, point)), THICK)
        loaded.append(point)
        tips.append((symbol, tip))
        foot = point + along * dot(along, pole - point)
        if work.habits.lever_arms and abs(cross(along, pole - point)) > 5 and abs(foot - point) > 3:
            arms.append((indexed("h", flat(symbol)), point, foot))
    for _, point, foot in arms:
        figure.line(point, foot, dashed=True)
        if all(abs(foot - end) > 0.5 for start, end in figure.segments if start == pole):
            figure.line(pole, foot)
    if work.habits.dots == "none":  # The lever's lines have no arrows to show where a point without a force is.
        figure.items += [Circle(place, 0.8) for place in dict.fromkeys(at.values()) if place not in loaded]
    figure.spots += [tip for _, tip in tips]
    label_plan(figure, work, notation, "lever", at)
    for symbol, tip in tips:
        figure.label_point(notation.bar(symbol), tip, clearance=0.8)
    for symbol, _, foot in arms:
        figure.label_side(symbol, pole, foot)
    return figure, [(symbol, abs(foot - pole)) for symbol, _, foot in arms]
