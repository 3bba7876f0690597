"""The position plan and the plans of velocities and accelerations, as figures."""

import cmath
import itertools
import math

from simulated_mechanisms import Pair
from simulated_paper import cross, dot, unit

from .figure import APART, MEDIUM, SAME, THICK, THIN, Circle, Figure
from .readings import IMAGES, point_names, vectors
from .work import MECHANISM, PLAIN_MM


def position_plan(work, notation, rng):
    figure, mechanism, mu = Figure(work.habits, rng), work.mechanism, work.scales[MECHANISM]
    origin = work.pose.at[work.pivot]
    at = {name: figure.shake((place - origin) / mu) for name, place in work.pose.at.items()}
    hinges = [name for name, links in mechanism.owners.items() if len(links) > 1]
    for name in hinges:
        work.shows(MECHANISM, work.pose.at[name] - origin, work.right.pose.at[name] - origin)
    bars = {link: outline([at[name] for name in points]) for link, points in enumerate(mechanism.points) if link}
    if work.errs("link length"):
        ends = bars[mechanism.index(work.blunder.step)]
        if abs(ends[1] - ends[0]) * abs(1 - 1 / work.blunder.amount) < PLAIN_MM:
            work.plainly_wrong.discard("mechanism")
    for points in bars.values():
        if points:
            figure.line(*points, weight=THICK)
    for link, (guide, _, _) in mechanism.guides.items():
        along, centre = work.pose.along(Pair(link, guide, None)), at[next(iter(mechanism.points[link]))]
        draw_slider(figure, centre, along, [at[name] for name in mechanism.points[guide]] if guide else [])
    for name in mechanism.points[0]:
        draw_pivot(figure, at[name])
    for name, place in at.items():
        figure.items.append(Circle(place, 1.2) if name in hinges else Circle(place, 0.6, filled=True))
    if work.habits.all_positions:
        pins = draw_other_positions(figure, work, hinges)
    figure.label_points([(notation.joint(name), place) for name, place in at.items()], notation, clearance=2.5)
    if work.habits.all_positions:
        for name, place in pins.items():
            figure.label_point(name, place, required=False)
    elif work.habits.link_numbers:
        for link, points in bars.items():
            if points:
                figure.label_side(mechanism.names[link], *points[:2])
    return figure


def outline(places):
    """The ends of a straight link, or the closed outline of one that is not."""
    if len(places) < 2:
        return []
    start, end = max(itertools.combinations(places, 2), key=lambda ends: abs(ends[0] - ends[1]))
    aside = [place for place in places if abs(cross(unit(end - start), place - start)) > 1]
    return [start, end, *aside, start] if aside else [start, end]


def draw_slider(figure, centre, along, guide_points):
    """`guide_points` are those of the link that bears the guide, unless that is the frame."""
    figure.line(*(centre + along * corner for corner in (6 + 3j, -6 + 3j, -6 - 3j, 6 - 3j, 6 + 3j)), weight=MEDIUM)
    if not guide_points:
        along = along if along.real >= 0 else -along
        figure.line(centre + along * (-13 - 3j), centre + along * (13 - 3j), weight=MEDIUM)
        for x in range(-11, 14, 3):
            figure.line(centre + along * (x - 3j), centre + along * (x - 2 - 5j))
        return
    reach = dot(along, guide_points[0] - centre)
    figure.line(centre + along * reach, centre - along * math.copysign(12, reach), weight=THICK)
    if abs(guide_points[0] - centre - along * reach) > 1:
        figure.line(guide_points[0], centre + along * reach, weight=THICK)


def draw_pivot(figure, place):
    figure.line(place - 3.5 - 6j, place, place + 3.5 - 6j, weight=MEDIUM)
    figure.line(place - 6 - 6j, place + 6 - 6j, weight=MEDIUM)
    for x in range(-4, 7, 2):
        figure.line(place + x - 6j, place + x - 2 - 8j)


def draw_other_positions(figure, work, hinges):
    """Draws them in thin lines. Returns the place of the crank's pin in each, by the position's number."""
    mechanism, mu, origin = work.assignment.mechanism, work.scales[MECHANISM], work.pose.at[work.pivot]
    pin, pins = work.plans["velocity"].first.name.upper(), {}
    if work.errs("link length"):
        return pins
    drawn = work.blunder.step if work.errs("position") else work.assignment.position
    for name in work.assignment.positions:
        turned = mechanism.angles[name]
        if turned > math.tau - 1e-6 or abs(cmath.rect(1, turned - mechanism.angles[drawn]) - 1) < 1e-6:
            continue
        at = {point: (place - origin) / mu for point, place in mechanism.pose(name).at.items()}
        for points in mechanism.points[1:]:
            if ends := outline([at[point] for point in points]):
                figure.line(*ends)
        figure.items += [Circle(at[point], 0.7) for point in hinges if point not in mechanism.points[0]]
        pins[name] = at[pin]
    figure.items.append(Circle(0j, abs(at[pin])))
    figure.spots += pins.values()
    return pins


def draw_plan(figure, work, notation, kind, turn=1):
    """Draws the lines of a plan. Returns the places of its points, and its vectors by their ends."""
    plan, view = work.plans[kind], (kind,)
    entries = [entry for entry in work.paper.entries.values() if entry.view == view]
    points = [entry for entry in entries if entry.role in ("pole", "term", *IMAGES)]
    at = {entry: figure.shake(turn * entry.value / work.scales[view]) for entry in points}
    for entry in points:
        if entry.role in IMAGES:
            work.shows(view, entry.value, work.true_value(entry))
    drawn = {}
    for vector in vectors(plan, notation):
        tail, head = at[vector.tail], at[vector.head]
        if abs(head - tail) < 0.05 or (tail, head) in drawn:
            continue
        drawn[tail, head] = vector
        weight = MEDIUM if vector.kind == "absolute" else THIN
        if kind == "lever":
            figure.line(tail, head, weight=weight)
        elif work.errs("arrows", view):
            figure.arrow(head, tail, weight)
            work.shows(view, vector.head.value, -vector.head.value)
        else:
            figure.arrow(tail, head, weight)
    for link, bases in plan.bases.items():
        if link and len(bases) == 2:
            ends = [at[image] for _, image in bases]
            for name in work.mechanism.points[link]:
                join_to_image(figure, at[plan.points[name]], *ends)
    return at, drawn


def join_to_image(figure, point, start, end):
    """Completes the image of a link, if the point lies off the segment between its first two points."""
    nearer = min(start, end, key=lambda each: abs(each - point))
    if abs(end - start) < SAME or abs(point - start) + abs(point - end) < abs(end - start) + 0.05:
        return
    if abs(cross(unit(end - start), point - start)) > 1:
        figure.line(start, point, end)
    else:
        figure.line(nearer, point)


def label_plan(figure, work, notation, kind, at):
    """The end of a normal or Coriolis part that is too near to another point goes without its letter."""
    plan = work.plans[kind]
    names = point_names(plan, notation)
    labels = [(name, at[entry]) for entry, name in names.items() if entry.role != "term"]
    if work.habits.frame_points_at_pole:
        labels[1:1] = [(notation.image(name, kind), at[plan.pole]) for name in work.mechanism.points[0]]
    for entry, place in at.items():
        if entry.role == "term" and all(abs(place - other) > APART for _, other in labels):
            if entry in names:
                labels.append((names[entry], place))
            else:
                figure.spots.append(place)
    for place in figure.label_points(labels, notation):
        figure.dot(place)


def motion_plan(work, notation, kind, rng):
    figure = Figure(work.habits, rng)
    at, drawn = draw_plan(figure, work, notation, kind)
    notes = []
    for (tail, head), vector in drawn.items() if work.habits.run_on else ():
        if (vector.across or vector.kind == "sliding") and abs(head - tail) > 3:
            end = head + unit(head - tail) * rng.uniform(8, 22)
            figure.line(head, end)
            notes.append((vector.across, end))
    label_plan(figure, work, notation, kind, at)
    for across, end in notes:
        if across:
            figure.label_point(f"⊥{across}", end, required=False)
    for (tail, head), vector in drawn.items() if work.habits.vector_names else ():
        figure.label_side(notation.bar(vector.symbol), tail, head)
    return figure


def motion_equations(work, notation, kind):
    """One vector equation for each line that a point of the plan was found on."""
    found, plan, lines = vectors(work.plans[kind], notation), work.plans[kind], []
    for last in found:
        if last.kind in ("tangential", "sliding") or (last.kind == "relative" and kind == "velocity"):
            terms = [vector for vector in found if vector.head is last.tail and last.tail.role == "term"] + [last]
            base = terms[0].tail
            if base.role == "term":  # The term that starts from the base was forgotten.
                continue
            symbols = [] if base is plan.pole else [notation.motion(kind, base.name)]
            total = " + ".join(notation.bar(symbol) for symbol in symbols + [term.symbol for term in terms])
            lines.append(f"{notation.bar(notation.motion(kind, last.head.name))} = {total}")
    return lines
