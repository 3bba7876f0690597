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

from tmm_plans._marking.answers import Answers, Tolerance
from tmm_plans._marking.items import Vocabulary
from tmm_plans._marking.marker import mark
from tmm_plans._photo.corners import propose_corners
from tmm_plans._photo.ink import Ink
from tmm_plans._photo.picture import read_picture
from tmm_plans._photo.rectify import Rectification
from tmm_plans._photo.tracing import Tracer

NEAR, FAR = 0.5, 1.5  # millimetres
CLICK, DRAG = 0.25, 0.12  # the deviation, on each axis, of a click and of a point put right under the magnifier


@dataclass
class Outcome:
    """Of one photograph. The two verdicts say whether the marker finds a mistake."""

    photo: object
    errors: list = field(default_factory=list)  # (plan, item, sure, millimetres or None), if misses are put right
    unchecked: list = field(default_factory=list)  # the same, if every proposal is accepted
    undrawn: list = field(default_factory=list)  # (plan, item, whether it was proposed) for what is not on the paper
    misplaced: list = field(default_factory=list)  # (plan, item, whether a proposal far from it was marked right)
    wrong_plans: dict = field(default_factory=dict)  # whether each is marked right once every proposal is accepted
    seconds: list = field(default_factory=list)
    drawn_wrong: bool = False
    accepted_wrong: bool = False


def flattened(photo):
    """The picture, and what takes a place in the photograph to the paper."""
    picture = read_picture(photo.jpeg, "photograph")
    corners = propose_corners(picture).corners
    if not corners or abs(np.subtract(corners, photo.corners)).max() > photo.per_mm:
        rng = random.Random(f"corners {photo.seed}")  # a corner that is over a millimetre out is dragged
        corners = [at + complex(rng.gauss(0, CLICK), rng.gauss(0, CLICK)) * photo.per_mm for at in photo.corners]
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


def trace(tracer, propose, truth, rng, corrects):
    """The points as they are confirmed, and the proposals. Any user places a point that has none, or only a hint."""

    def click(item, deviation):
        return truth[item] + complex(rng.gauss(0, deviation), rng.gauss(0, deviation))

    items = [wanted.item for wanted in tracer.points]
    placed, proposals = {item: click(item, CLICK) for item in items[:2] if item in truth}, {}
    for item in items[2:]:
        found = proposals[item] = propose(tuple(placed.items()), item)
        at = found.at if found and found.sure else None
        if at is None or (corrects and (item not in truth or abs(at - truth[item]) > NEAR)):
            at = click(item, DRAG) if item in truth else None
        if at is not None:
            placed[item] = at
    return placed, proposals


def outcome(photo):
    flat, on_paper = flattened(photo)
    ink, result, drawn, accepted = Ink(flat), Outcome(photo), [], []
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
                sure = bool(found and found.sure)
                if item not in truth:
                    result.undrawn += [(plan, item, sure)] * corrects
                elif tracer.is_own(item):
                    errors.append((plan, item, sure, found and abs(found.at - truth[item])))
        drawn += tracer.answers(truth, photo.plans[plan].mu)
        accepted += tracer.answers(placed, photo.plans[plan].mu)
    judge(result, *(mark(study(photo.task), Answers("", tuple(rows)), Tolerance()) for rows in (drawn, accepted)))
    return result


def judge(result, drawn, accepted):
    """From the markings of the points as they are drawn, and as they are accepted unseen."""
    result.drawn_wrong, result.accepted_wrong = bool(drawn.errors), bool(accepted.errors)
    faulted = {(each.plan, each.item) for each in accepted.marks if each.status != "ok"}
    far = {(plan, item) for plan, item, sure, error in result.unchecked if sure and error > FAR}
    wrong = [(each.plan, each.item) for each in drawn.marks if each.status == "wrong"]
    result.misplaced = [(*key, key in far - faulted) for key in wrong]
    result.wrong_plans = {plan: all(plan != other for other, _ in faulted) for plan, _ in wrong}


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
                novel = ["5 mechanisms not tuned on"] * is_novel(photo.seed)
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
    wrong, right = ([each for each in outcomes if each.drawn_wrong == which] for which in (True, False))
    undrawn = [proposed for each in outcomes for *_, proposed in each.undrawn]
    plans = [(each.photo.seed, *plan) for each in outcomes for plan in each.wrong_plans.items()]
    points = [(each.photo.seed, *point) for each in outcomes for point in each.misplaced]
    seconds = np.quantile([second for each in outcomes for second in each.seconds], [0.5, 0.99, 1])
    return "\n".join(
        [
            *lines,
            "",
            f"Median error: {np.median([e for *_, e in rows['6 **all**'][0] if e is not None]):.2f} mm",
            f"Wrong sheets passed unchecked: {[e.photo.seed for e in wrong if not e.accepted_wrong]} of {len(wrong)}",
            f"Wrong plans passed unchecked: {[plan for *plan, passed in plans if passed]} of {len(plans)}",
            f"Misplaced points proposed at the right place: {[each for *each, hid in points if hid]} of {len(points)}",
            f"Right sheets failed unchecked: {[e.photo.seed for e in right if e.accepted_wrong]} of {len(right)}",
            f"Points that are not drawn but proposed: {sum(undrawn)} of {len(undrawn)}",
            "Processor seconds for a proposal: median {:.2f}, 99% {:.2f}, longest {:.2f}".format(*seconds),
        ]
    )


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
