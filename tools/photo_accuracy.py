"""How well the points of simulated photographs are proposed. Prints a Markdown table."""

import argparse
import pickle
import random
import time
from collections import defaultdict
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass, field
from functools import cache, partial
from pathlib import Path

import cv2
import numpy as np
from marking_accuracy import study
from simulated_photographs import NoSheetError, is_novel, photograph

from tmm_plans._marking.answers import Answers
from tmm_plans._marking.items import Vocabulary
from tmm_plans._marking.marker import mark_answers
from tmm_plans._marking.rules import Rules
from tmm_plans._photo.corners import propose_corners
from tmm_plans._photo.ink.reader import InkReader
from tmm_plans._photo.picture import read_picture
from tmm_plans._photo.rectify import Rectification
from tmm_plans._photo.tracing.choice import Trust
from tmm_plans._photo.tracing.tracer import Tracer

NEAR, FAR = 0.5, 1.5  # millimetres
CLICK, DRAG = 0.25, 0.12  # the deviation, on each axis, of a click and of a point put right under the magnifier


@dataclass
class Verdict:
    """Of the marker, on one photograph."""

    wrong: bool
    faulted: set  # (plan, item) for each point that is not right
    mistaken: set  # those that are wrong of themselves

    @staticmethod
    def on(photo, placed):
        """`placed` are the points of each plan."""
        tracers = {plan: tracer_of(photo.task, plan, photo.position) for plan in placed}
        rows = [row for plan, tracer in tracers.items() for row in tracer.answers(placed[plan], photo.plans[plan].mu)]
        marking = mark_answers(study(photo.task).task, Answers("", tuple(rows)), Rules())
        faults = {(each.plan, each.item): each.status for each in marking.marks if each.status != "ok"}
        return Verdict(bool(marking.errors), set(faults), {key for key in faults if faults[key] == "wrong"})

    def passes(self, plan):
        return all(plan != other for other, _ in self.faulted)


@dataclass
class Outcome:
    """Of one photograph."""

    photo: object
    errors: list = field(default_factory=list)  # (plan, item, proposed, millimetres or None), if misses are put right
    unchecked: list = field(default_factory=list)  # the same, if every proposal is accepted
    undrawn: list = field(default_factory=list)  # (plan, item, whether it was proposed) for what is not on the paper
    looks: list = field(default_factory=list)  # for each plan that would pass, how many points are asked for again
    seconds: list = field(default_factory=list)
    drawn: Verdict = None
    accepted: Verdict = None  # once every proposal is accepted unseen
    final: Verdict = None  # once the points that the page then asks for are placed


def flattened(photo):
    """The picture, and what takes a place in the photograph to the paper."""
    picture = read_picture(photo.jpeg, "photograph")
    corners = propose_corners(picture).corners
    if not corners or abs(np.subtract(corners, photo.corners)).max() > photo.per_mm:
        rng = random.Random(f"corners {photo.seed}")  # a corner that is over a millimetre out is dragged
        corners = [click(at, CLICK * photo.per_mm, rng) for at in photo.corners]
    rectification = Rectification(picture.size, corners, photo.size, alone=True)
    flat = rectification.flat(picture)
    return flat, lambda pixel: flat.on_paper(rectification.in_flat(pixel))


@cache
def tracer_of(task, plan, position):
    return Tracer(study(task).task, plan, position)


def drawn_points(photo, plan, on_paper):
    """By the package's names. A student may draw other auxiliary points than its construction has."""
    own = study(photo.task)
    vocabulary, index = Vocabulary(own), own.timing.names.index(photo.position)
    found = ((vocabulary.find(plan, name, True, index), pixel) for name, pixel in photo.plans[plan].pixels.items())
    return {item.name: on_paper(pixel) for item, pixel in reversed(list(found)) if item}


def click(at, deviation, rng):
    return at + complex(rng.gauss(0, deviation), rng.gauss(0, deviation))


def is_proposed(found):
    return bool(found and found.trust > Trust.HINT)


def trace(tracer, propose, truth, rng, corrects):
    """The points as they are confirmed, and the proposals. Any user places a point that has none, or only a hint."""
    items = [wanted.item for wanted in tracer.points]
    placed, proposals = {item: click(truth[item], CLICK, rng) for item in items[:2] if item in truth}, {}
    for item in items[2:]:
        found = proposals[item] = propose(tuple(placed.items()), item)
        at = found.at if is_proposed(found) else None
        if at is None or (corrects and (item not in truth or abs(at - truth[item]) > NEAR)):
            at = click(truth[item], DRAG, rng) if item in truth else None
        if at is not None:
            placed[item] = at
    return placed, proposals


def outcome(photo):
    flat, on_paper = flattened(photo)
    ink, result, drawn, accepted, faint = InkReader(flat), Outcome(photo), {}, {}, {}
    for plan in photo.plans:
        tracer, truth = tracer_of(photo.task, plan, photo.position), drawn_points(photo, plan, on_paper)
        mu = photo.plans[plan].mu if photo.seed % 4 < 2 else None  # half of the users do not type it in

        @cache
        def propose(placed, item, tracer=tracer, mu=mu):
            start = time.process_time()
            at = tracer.propose(ink, dict(placed), item, mu)
            result.seconds.append(time.process_time() - start)
            return at

        for corrects, errors in ((True, result.errors), (False, result.unchecked)):
            placed, proposals = trace(tracer, propose, truth, random.Random(f"clicks {photo.seed} {plan}"), corrects)
            for item, found in proposals.items():
                if item not in truth:
                    result.undrawn += [(plan, item, is_proposed(found))] * corrects
                elif tracer.is_own(item):
                    errors.append((plan, item, is_proposed(found), found and abs(found.at - truth[item])))
        drawn[plan], accepted[plan] = truth, placed
        faint[plan] = [item for item, found in proposals.items() if found and found.trust == Trust.FAINT]
    result.drawn, result.accepted = Verdict.on(photo, drawn), Verdict.on(photo, accepted)
    rng = random.Random(f"second look {photo.seed}")
    for plan in filter(result.accepted.passes, photo.plans):
        result.looks.append(len(faint[plan]))
        accepted[plan] = {item: at for item, at in accepted[plan].items() if item not in faint[plan]}
        accepted[plan] |= {item: click(drawn[plan][item], DRAG, rng) for item in faint[plan] if item in drawn[plan]}
    result.final = Verdict.on(photo, accepted)
    return result


def cached(seed, folder, slipshod=False):
    if folder is None:
        return photograph(seed, slipshod=slipshod)
    path = folder / f"{'slipshod ' * slipshod}{seed}.pickle"
    if not path.exists():
        folder.mkdir(parents=True, exist_ok=True)
        path.write_bytes(pickle.dumps(photograph(seed, slipshod=slipshod)))
    return pickle.loads(path.read_bytes())


def outcome_of(folder, slipshod, seed):
    cv2.setNumThreads(1)
    try:
        return outcome(cached(seed, folder, slipshod))
    except NoSheetError:
        return None


def near(errors, limit=NEAR, hints=False):
    return sum((sure or hints) and error is not None and error <= limit for *_, sure, error in errors) / len(errors)


def report(outcomes):
    rows = defaultdict(lambda: ([], []))
    for each in outcomes:
        photo = each.photo
        for column, errors in enumerate((each.errors, each.unchecked)):
            for error in errors:
                right = "3 with mistakes" if photo.mistakes else "3 right plans"
                sharp = "4 under 5 pixels a mm" if photo.per_mm < 5 else "4 5 to 9 pixels a mm"
                novel = ["5 mechanisms new to the network"] * is_novel(photo.seed)
                for name in (f"1 {error[0]}", f"2 {photo.paper} paper", right, sharp, *novel, "6 **all**"):
                    rows[name][column].append(error)
    lines = [
        "| | points | within 0.5 mm | within 1 mm | only a hint | nothing | within 0.5 mm, with hints | unchecked |",
        "|---" + "|--:" * 7 + "|",
    ]
    for name, (errors, unchecked) in sorted(rows.items()):
        sure, shown = near(errors, np.inf), near(errors, np.inf, hints=True)
        shares = near(errors), near(errors, 1), shown - sure, 1 - shown, near(errors, hints=True), near(unchecked)
        lines.append(f"| {name[2:]} | {len(errors)} | " + " | ".join(f"{share:.1%}" for share in shares) + " |")
    undrawn = [proposed for each in outcomes for *_, proposed in each.undrawn]
    looks = [count for each in outcomes for count in each.looks]
    seconds = np.quantile([second for each in outcomes for second in each.seconds], [0.5, 0.99, 1])
    return "\n".join(
        [
            *lines,
            "",
            f"Median error: {np.median([e for *_, e in rows['6 **all**'][0] if e is not None]):.2f} mm",
            *verdicts(outcomes, "accepted", "With every proposal accepted unseen:"),
            *verdicts(outcomes, "final", f"After placing {np.mean(looks):.2f} points a plan that are asked for again:"),
            f"Points that are not drawn but proposed: {sum(undrawn)} of {len(undrawn)}",
            "Processor seconds for a proposal: median {:.2f}, 99% {:.2f}, longest {:.2f}".format(*seconds),
        ]
    )


def verdicts(outcomes, stage, heading):
    counted = defaultdict(dict)  # by case, whether it went amiss
    for each in outcomes:
        seed, verdict = each.photo.seed, getattr(each, stage)
        counted["wrong sheets passed" if each.drawn.wrong else "right sheets failed"][seed] = (
            verdict.wrong != each.drawn.wrong
        )
        far = {(plan, item) for plan, item, proposed, error in each.unchecked if proposed and error > FAR}
        for plan, item in each.drawn.mistaken:
            counted["wrong plans passed"][seed, plan] = verdict.passes(plan)
            counted["misplaced points passed"][seed, plan, item] = (plan, item) in far - verdict.faulted
    yield heading
    for name, cases in sorted(counted.items()):
        yield f"  {name}: {sum(cases.values())} of {len(cases)} {[case for case in cases if cases[case]]}"


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--photographs", type=int, default=60)
    parser.add_argument("--first", type=int, default=0, help="the first seed")
    parser.add_argument("--cache", type=Path, help="a folder of your own that keeps the photographs for the next run")
    parser.add_argument("--slipshod", action="store_true", help="misplace half of the points that end a construction")
    parser.add_argument("--show-failures", action="store_true")
    options = parser.parse_args()
    seeds = range(options.first, options.first + options.photographs)
    with ProcessPoolExecutor() as pool:
        outcomes = list(filter(None, pool.map(partial(outcome_of, options.cache, options.slipshod), seeds)))
    for each in outcomes:
        missed = [f"{plan} {item} {e and round(e, 1)}" for plan, item, sure, e in each.errors if not sure or e > NEAR]
        missed += [f"{plan} {item} not drawn" for plan, item, proposed in each.undrawn if proposed]
        if options.show_failures and missed:
            causes = [f"{mistake.cause} {mistake.step}" for mistake in each.photo.mistakes]
            print(each.photo.seed, each.photo.task, each.photo.paper, causes, "; ".join(missed), flush=True)
    print(report(outcomes))


if __name__ == "__main__":
    main()
