"""The forms in which a simulated student hands in what is on their paper."""

from dataclasses import dataclass

from simulated_paper import Entry

KINEMATICS = ("velocity", "acceleration")
MAIN = ("pole", "point", "under")
EVERY = (*MAIN, "carried", "term")


@dataclass(frozen=True)
class Form:
    plans: tuple
    points: tuple = ()  # the roles of the points given by coordinates
    ruler: bool = False  # lengths, ω and ε instead
    forces: str = ""  # "vectors", "lengths" or "newtons"
    arms: bool = False
    mu: bool = True


FORMS = {
    "all points": Form(KINEMATICS, EVERY),
    "main points": Form(KINEMATICS, MAIN),
    "points without μ": Form(KINEMATICS, EVERY, mu=False),
    "main points without μ": Form(KINEMATICS, MAIN, mu=False),
    "force vectors": Form(("force",), forces="vectors"),
    "force lengths": Form(("force",), forces="lengths"),
    "forces in newtons": Form(("force",), forces="newtons", mu=False),
    "lever points": Form(("lever",), MAIN),
    "lever arms": Form(("lever",), arms=True),
    "whole sheet": Form((*KINEMATICS, "force", "lever"), EVERY, forces="vectors", arms=True),
    "ruler lengths": Form(KINEMATICS, ruler=True),
}


@dataclass(frozen=True)
class Answer:
    entry: Entry  # the step that it comes from
    name: str
    kind: str  # "place", "vector", "length" (all in millimetres), "size" or "signed" (in true units)
    value: complex
    per_mm: float = 1  # how much of the value stands for a millimetre of paper
    shown: bool = True

    @property
    def key(self):
        return self.entry.view, self.name


def to_half(length):
    return round(2 * length) / 2


def answers(paper, form):
    """In the order of the construction, not yet rounded."""
    found = []
    for entry in paper.entries.values():
        if entry.view[0] in form.plans:
            read = force_answers if entry.view[0] == "force" else plan_answers
            found += read(entry, form, paper.mu(entry.view))
    return found


def plan_answers(entry, form, mu):
    if entry.role in form.points:
        yield Answer(entry, entry.name, "place", entry.value / mu, shown=not entry.left_out)
    elif entry.role == "drive":
        yield Answer(entry, entry.name, "signed", entry.value, mu / entry.arm)
    elif entry.role == "arm" and form.arms:
        yield Answer(entry, entry.name, "length", abs(entry.value) / mu)
    elif entry.role == "rate" and form.ruler:
        yield Answer(entry, entry.name, "size", abs(entry.value), mu / entry.arm)
    elif entry.role in EVERY[1:] and form.ruler:
        tails = {} if entry.role == "term" else {"p": (0, False)}
        tails |= {tail.name: (tail.value, tail.left_out) for tail in entry.tails}
        for name, (start, left_out) in tails.items():
            length = abs(entry.value - start) / mu
            name += " " * ("_" in name) + entry.name
            yield Answer(entry, name, "length", length, shown=not left_out and not entry.left_out)


def force_answers(entry, form, mu):
    if entry.role == "drive":
        signed = form.forces == "vectors"
        value = entry.value if signed else abs(entry.value)
        yield Answer(entry, entry.name, "signed" if signed else "size", value, mu / entry.arm)
    elif entry.role == "couple":
        if form.forces == "newtons" and entry.name.startswith("Mi"):
            yield Answer(entry, entry.name, "size", abs(entry.value), mu / entry.arm, not entry.left_out)
    else:
        # A force of under a millimetre cannot be drawn.
        shown = entry.role == "reaction" or abs(entry.value) > mu
        if form.forces == "newtons":
            size = abs(entry.value if entry.reckoned is None else entry.reckoned)
            yield Answer(entry, entry.name, "size", size, mu, shown)
        elif form.forces == "vectors":
            yield Answer(entry, entry.name, "vector", entry.value / mu, shown=shown)
        else:
            yield Answer(entry, entry.name, "length", abs(entry.value) / mu, shown=shown)
