"""The named vectors of a student's plans, and the numbers that they write down from them."""

from dataclasses import dataclass, replace

from simulated_paper import Entry

from .notation import indexed
from .work import LEVER, PLAIN_MM, PLAIN_NUMBER

IMAGES = ("point", "under", "carried")


@dataclass(frozen=True)
class Vector:
    """`kind` is absolute, relative, normal, tangential, coriolis or sliding."""

    kind: str
    tail: Entry
    head: Entry
    symbol: str
    across: str = ""  # the link that it is drawn at right angles to


@dataclass(frozen=True)
class Reading:
    """A magnitude, and what it should be. `per_mm` is how much of it a millimetre of its plan stands for."""

    view: tuple
    symbol: str
    value: float
    right: float
    unit: str
    per_mm: float
    segment: tuple = ()  # the names of its ends, if it is measured on a plan
    subject: tuple = ()  # ("point", its name) or ("link", its number), for a table by points
    sense: str = ""
    phrase: str = ""
    is_side: bool = False

    @property
    def figures(self):
        """Gears are reckoned and not measured, so their sizes keep more figures than the student's habit."""
        return 5 if self.view == ("gears",) else None


def vectors(plan, notation):
    kind, mechanism, found, turning = plan.view[0], plan.mechanism, [], set()
    entries = [entry for entry in plan.paper.entries.values() if entry.view == plan.view]
    for entry in entries:
        if entry.role in IMAGES:
            found.append(Vector("absolute", plan.pole, entry, notation.motion(kind, entry.name)))
    for link, bases in plan.bases.items():
        if len(bases) < 2 or link == mechanism.driver:
            continue
        (place, base), (_, image) = bases
        pin = min(mechanism.points[link], key=lambda name: abs(plan.at[name] - place))
        names, across = image.name + pin, notation.points(pin + image.name[0])
        normal = plan.paper.entries.get((plan.view, f"n_{image.name.upper()}{pin}"))
        turning.add((normal or base, image))
        if base is not plan.pole:
            symbol = notation.motion(kind, names)
            found.append(Vector("relative", base, image, symbol, "" if normal else across))
        if normal:
            found.append(Vector("normal", base, normal, notation.motion(kind, names, "n")))
            symbol = notation.motion(kind, names, notation.habits.tangential)
            found.append(Vector("tangential", normal, image, symbol, across))
    for entry in entries:
        for tail in entry.tails if entry.role in IMAGES else ():
            if (tail, entry) in turning or tail is plan.pole:
                continue
            base = tail.tails[0] if tail.role == "term" else tail
            names = entry.name + base.name
            if base is plan.pole:
                names = entry.name + entry.name[0]
            if tail is not base:
                found.append(Vector("coriolis", base, tail, notation.motion(kind, names, "k")))
            symbol = notation.motion(kind, names, "r" if kind == "acceleration" else "")
            found.append(Vector("sliding", tail, entry, symbol))
    return [vector for vector in found if not vector.head.left_out]


def point_names(plan, notation):
    """The student's name for each entry of a plan that is a point. The end of a normal part may have none."""
    kind, style, names = plan.view[0], notation.habits.normal_points, {plan.pole: notation.pole(plan.view[0])}
    entries = [entry for entry in plan.paper.entries.values() if entry.view == plan.view and not entry.left_out]
    names |= {entry: notation.image(entry.name, kind) for entry in entries if entry.role in IMAGES}
    coriolis = [entry for entry in entries if entry.name.startswith("k_")]
    for count, entry in enumerate(coriolis, 1):
        names[entry] = "k" if len(coriolis) == 1 and "K" not in plan.at else indexed("k", count)
    for count, entry in enumerate((entry for entry in entries if entry.name.startswith("n_")), 1):
        head = next((each for each in entries if entry in each.tails), None)
        if style == "pair" or not head:
            names[entry] = indexed("n", notation.points(entry.name[2:]))
        elif style == "count":
            names[entry] = indexed("n", count)
        elif style == "link":
            ends = [entry.tails[0], head]
            link = next(link for link, bases in plan.bases.items() if [image for _, image in bases] == ends)
            names[entry] = indexed("n", plan.mechanism.names[link])
        elif style == "star":
            name = notation.image(head.name, "velocity") + "*"
            names[entry] = name + "*" if name in names.values() else name
    return names


def readings(work, notation, view):
    if view == ("gears",):
        results = work.assignment.gears.results()
        return [
            Reading(view, symbol, value, value, unit, value / 100, phrase=phrase)
            for phrase, symbol, value, unit in results
        ]
    if view == LEVER:
        return lever_readings(work, notation)
    if view[0] == "force":
        return force_readings(work, notation, view)
    return motion_readings(work, notation, view)


def motion_readings(work, notation, view):
    plan, mu, found = work.plans[view[0]], work.scales[view], []
    names, second = point_names(plan, notation), "²" if view[0] == "acceleration" else ""
    for vector in vectors(plan, notation):
        tail, head, absolute = vector.tail, vector.head, vector.kind == "absolute"
        if absolute or work.habits.relative:
            value, right = abs(head.value - tail.value), abs(work.true_value(head) - work.true_value(tail))
            segment = (names[tail], names[head]) if tail in names and head in names else ()
            subject = ("point", notation.joint(head.name)) if absolute else ()
            found.append(Reading(view, vector.symbol, value, right, f"m/s{second}", mu, segment, subject))
    for link, rate in sorted(plan.rates.items()):
        number = work.mechanism.names[link]
        if rate and link != work.mechanism.driver and rate.name.endswith(number):
            letter = "ω" if not second else "α" if work.habits.language == "en" else "ε"
            reading = of_entry(work, rate, indexed(letter, number), f"rad/s{second}")
            sense = ("ccw" if rate.value > 0 else "cw") if reading.value > 1e-6 else ""
            found.append(replace(reading, subject=("link", number), sense=sense))
    return found


def of_entry(work, entry, symbol, unit):
    per_mm = work.scales[entry.view] / entry.arm
    return Reading(entry.view, symbol, abs(entry.value), abs(work.true_value(entry)), unit, per_mm, is_side=unit == "N")


def force_readings(work, notation, view):
    roles, dyad = ["reaction", "drive"], work.dyad(view)
    if work.habits.relative:
        roles += ["known", "couple", *(["part"] if dyad and dyad.inner.pin else [])]
    return [
        of_entry(work, entry, notation.force(entry.name), "N·m" if entry.name[0] == "M" else "N")
        for entry in work.paper.entries.values()
        if entry.view == view and entry.role in roles and abs(entry.value) > 1e-6
    ]


def lever_readings(work, notation):
    """The balancing force acts at the crank's pin, at right angles to the crank."""
    moment = of_entry(work, work.paper.entries[LEVER, "Mb"], notation.force("Mb"), "N·m")
    crank = work.plans["lever"].rates[work.mechanism.driver].arm
    force = Reading(LEVER, notation.force("Fb"), moment.value / crank, moment.right / crank, "N", moment.per_mm / crank)
    return {"force": [force], "moment": [moment], "both": [force, moment]}[work.habits.lever_result]


def written(work, chosen, rng):
    """The readings of one view as they go into the file. Here a wrong number is planted, and plain ones are noted."""
    chosen = list(chosen)
    if chosen and (work.errs("number", chosen[0].view) or work.errs("gear result", chosen[0].view)):
        large = [index for index, reading in enumerate(chosen) if reading.value > 25 * reading.per_mm]
        if large:
            index = rng.choice(large)
            chosen[index] = replace(chosen[index], value=chosen[index].value * work.blunder.amount)
    for reading in chosen:
        shift = abs(reading.value - reading.right)
        if shift >= PLAIN_MM * reading.per_mm and shift >= PLAIN_NUMBER * reading.right:
            work.plainly_wrong.add(reading.view[0])
    return chosen


def by_subject(found, notation, kind):
    """Rows of a table with a line for each point or link, and a column for each plan."""
    found = [reading for reading in found if reading.subject[:1] == (kind,)]
    columns = {reading.view: f"{reading.symbol[0]}, {notation.unit(reading.unit)}" for reading in found}
    cells = {(reading.subject[1], reading.view): reading for reading in found}
    names = dict.fromkeys(name for name, _ in cells)
    rows = [[name, *(cells.get((name, view), "") for view in columns)] for name in names]
    return [[notation.word(kind), *columns.values()], *rows] if rows else []
