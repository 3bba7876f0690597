"""Fits the weights of the signs in `tmm_plans/_photo/tracing_signs.py` to simulated photographs, and prints them."""

import argparse
import random
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path

import cv2
import numpy as np
from photo_accuracy import CLICK, cached, click, drawn_points, flattened, tracer_of
from simulated_photographs import NoSheetError

from tmm_plans._photo.ink.reader import InkReader
from tmm_plans._photo.tracing.choice import offer, prior, wary_prior
from tmm_plans._photo.tracing.signs import WEIGHTS

_USUAL, _SLIPSHOD = [*range(1000, 1175), *range(2000, 2175)], range(700)  # seeds


def questions(photo, on_paper, rng):
    """Each with the point as it is drawn, or None."""
    for plan in photo.plans:
        tracer, truth = tracer_of(photo.task, plan, photo.position), drawn_points(photo, plan, on_paper)
        placed = {}
        for number, item in enumerate(wanted.item for wanted in tracer.points):
            if number > 1 and tracer.is_own(item):
                yield tracer.question(placed, item, rng.choice([None, photo.plans[plan].mu])), truth.get(item)
            if item in truth:
                placed[item] = click(truth[item], 0.7 * CLICK, rng)


def case(question, offered, drawn, slipshod):
    """The logarithms of the prior, the signs, and which places are hits. The last row is for none of them."""
    places, guesses = offered.places, question.outlook.guesses
    expected = wary_prior(question, places) if slipshod else prior(guesses, places, question.sought.taken)
    errors = np.full(len(places), np.inf) if drawn is None else abs(places - drawn)
    hits = errors < np.clip(errors.min() + 0.1, 0.6, 1.2)
    table = np.array([np.r_[offered.signs[name], 0] for name in WEIGHTS]).T
    return np.r_[np.log(expected), 0], table, np.r_[hits, not hits.any()]


def cases_of(folder, seed, slipshod):
    cv2.setNumThreads(1)
    try:
        photo = cached(seed, folder, slipshod)
    except NoSheetError:
        return []
    flat, on_paper = flattened(photo)
    ink, asked = InkReader(flat), questions(photo, on_paper, random.Random(seed))
    asked = [(each, drawn) for each, drawn in asked if not slipshod or (each.last and not each.sought.crossing)]
    return [case(each, offered, drawn, slipshod) for each, drawn in asked if (offered := offer(ink, each))]


def fit(found):
    """Newton's method on the likelihood that a place near the drawn point is the one picked."""
    weights = np.zeros(len(WEIGHTS))
    for _ in range(25):
        slope, curvature = -0.4 * weights, 0.4 * np.eye(len(WEIGHTS))
        for logs, table, hits in found:
            scores = logs + table @ weights
            every, good = (np.exp(each - each.max()) for each in (scores, scores[hits]))
            mean = every @ table / every.sum()
            slope += good @ table[hits] / good.sum() - mean
            curvature += ((table - mean).T * every / every.sum()) @ (table - mean)
        step = np.linalg.solve(curvature, slope)
        weights += step / max(abs(step).max(), 1)
    return {name: round(float(weight), 1) for name, weight in zip(WEIGHTS, weights, strict=True)}


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--cache", type=Path, help="a folder of your own that keeps the photographs for the next run")
    seeds, slipshod = [*_USUAL, *_SLIPSHOD], [False] * len(_USUAL) + [True] * len(_SLIPSHOD)
    with ProcessPoolExecutor() as pool:
        found = pool.map(partial(cases_of, parser.parse_args().cache), seeds, slipshod)
        print(fit([case for each in found for case in each]))


if __name__ == "__main__":
    main()
