"""How well simulated students' plans are marked. Prints Markdown tables; `--seed K` shows one plan in full."""

import argparse
import random
from collections import defaultdict
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from functools import cache

from simulated_answers import FORMS, to_half
from simulated_mechanisms import mechanism
from simulated_students import Student

from tmm_plans._marking.answers import Answers, Reading
from tmm_plans._marking.marker import mark_answers
from tmm_plans._marking.rules import Rules
from tmm_plans._topics.linkage.analysis.study import Study
from tmm_plans._topics.reading import parse_task
from tmm_plans._words.problems import Place

FILE = "simulated.csv"


@dataclass(frozen=True)
class Outcome:
    seed: int
    form: str
    causes: tuple  # of the mistakes that were made
    placed: bool  # as many items are wrong as there were mistakes, each at the right place
    named: bool  # and each has the right cause
    misnamed: bool  # some item was given a cause that is neither a true one nor `unknown`
    story: str


@cache
def study(task):
    return Study(parse_task(mechanism(task).text, task, None, "en"))


def readings(student):
    rng, rows = random.Random(f"origins {student.seed}"), []
    origins = {}
    for answer in student.answers:
        view, value = answer.entry.view, answer.value
        if view not in origins:
            origins[view] = complex(rng.uniform(-500, 500), rng.uniform(-500, 500))
            rows += [(view, "mu", {"value": student.scales[view]})] * student.form.mu
        if answer.kind in ("place", "vector"):
            value += origins[view] * (answer.kind == "place")
            given = {"at": complex(round(value.real, 2), round(value.imag, 2))}
        elif answer.kind == "length":
            given = {"value": to_half(value), "on_paper": True}
        else:
            given = {"value": float(f"{value:.3g}"), "on_paper": False, "signed": answer.kind == "signed"}
        rows.append((view, answer.name, given))
    return tuple(
        Reading(view[0], name, Place(FILE, line), position=student.position, links=view[1:], **given)
        for line, (view, name, given) in enumerate(rows, 2)
    )


def marking(student):
    return mark_answers(study(student.task).task, Answers(FILE, readings(student)), Rules())


def stands_at(error, fault):
    return any((error.plan, error.item) == (view[0], name) for view, name in fault.places)


def story(student):
    made = [
        f"{fault.mistake.cause} ({' '.join([*fault.mistake.view, fault.mistake.step]).strip()}), {fault.moved:.1f} mm "
        f"at {' or '.join(f'{view[0]} {name}' for view, name in fault.places)}"
        for fault in student.faults
    ]
    return f"{student.seed}: {student.form_name}, {student.task}, position {student.position}: " + (
        "; ".join(made) or "right"
    )


def outcome(seed):
    student = Student(seed)
    causes = tuple(fault.mistake.cause for fault in student.faults)
    try:
        errors = marking(student).errors
    except Exception as error:  # one crash must count as a miss, not hide the other figures
        return Outcome(seed, student.form_name, causes, False, False, False, f"{story(student)} → {error!r}")
    found = [[error for error in errors if stands_at(error, fault)] for fault in student.faults]
    placed = len(errors) == len(causes) and all(found)
    named = placed and all(at[0].cause == cause for at, cause in zip(found, causes, strict=True))
    misnamed = any(error.cause not in (*causes, "unknown") for error in errors)
    marked = "; ".join(f"{error.plan} {error.item} {error.cause}" for error in errors) or "correct"
    return Outcome(seed, student.form_name, causes, placed, named, misnamed, f"{story(student)} → {marked}")


def share(outcomes, field):
    hits = sum(getattr(outcome, field) for outcome in outcomes)
    return f"{hits}/{len(outcomes)} ({hits / len(outcomes):.1%})" if outcomes else ""


def table(heading, rows):
    columns = [heading, "right plans passed", "one mistake: place", "place and cause", "a wrong cause", "two: both"]
    lines = [columns, ["---"] * len(columns)]
    for name, outcomes in rows.items():
        right, once, twice = ([outcome for outcome in outcomes if len(outcome.causes) == n] for n in range(3))
        ones = [share(once, field) for field in ("placed", "named", "misnamed")]
        lines.append([name, share(right, "placed"), *ones, share(twice, "named")])
    kept = [column for column in zip(*lines, strict=True) if any(column[2:])]
    return "\n".join("| " + " | ".join(line) + " |" for line in zip(*kept, strict=True))


def report(outcomes):
    by_form, by_cause = {name: [] for name in FORMS}, defaultdict(list)
    for outcome in outcomes:
        by_form[outcome.form].append(outcome)
        if len(outcome.causes) == 1 and not FORMS[outcome.form].ruler:
            by_cause[outcome.causes[0]].append(outcome)
    by_form["all but ruler lengths"] = [outcome for outcome in outcomes if not FORMS[outcome.form].ruler]
    return table("form of answer", by_form) + "\n\n" + table("cause (no ruler lengths)", dict(sorted(by_cause.items())))


def rounded(value):
    return f"({value.real:.2f}, {value.imag:.2f})" if isinstance(value, complex) else f"{value:.4g}"


def show(seed):
    student = Student(seed)
    print(student.mechanism.text if " " in student.task else "", story(student), *student.faults, "", sep="\n")
    for reading in readings(student):
        print(reading.plan, *reading.links, reading.item, rounded(reading.value if reading.at is None else reading.at))
    print()
    result = marking(student)
    for item in result.marks:
        values = f"given {rounded(item.given)}, expected {rounded(item.expected)}"
        print(item.plan, *item.links, item.item, item.status, values, item.cause or "", item.message)
    print(*result.remarks, sep="\n")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--plans", type=int, default=1100)
    parser.add_argument("--first", type=int, default=0, help="the first seed")
    parser.add_argument("--show-failures", action="store_true")
    parser.add_argument("--seed", type=int)
    options = parser.parse_args()
    if options.seed is not None:
        show(options.seed)
        return
    with ProcessPoolExecutor() as pool:
        outcomes = list(pool.map(outcome, range(options.first, options.first + options.plans), chunksize=25))
    print(report(outcomes))
    if options.show_failures:
        failures = sorted((o for o in outcomes if not o.named), key=lambda o: (len(o.causes), o.causes, o.form))
        print("", *(outcome.story for outcome in failures), sep="\n")


if __name__ == "__main__":
    main()
