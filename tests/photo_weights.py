"""Fits the weights of the signs in `tmm_plans/_photo/tracing_signs.py` to simulated photographs, and prints them."""

import argparse
import random
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace
from functools import partial
from pathlib import Path

import cv2
import numpy as np
from photo_accuracy import CLICK, NEAR, cached, drawn_points, flattened, tracer_of
from simulated_paper import unit

from tmm_plans._photo.ink import Ink
from tmm_plans._photo.tracing_choice import offer, prior


def questions(photo, on_paper, rng):
    """Each with the point as it is drawn, or None."""
    for plan in photo.plans:
        tracer, truth = tracer_of(photo.task, plan, photo.position), drawn_points(photo, plan, on_paper)
        placed = {}
        for number, item in enumerate(wanted.item for wanted in tracer.points):
            if number > 1 and tracer.is_own(item):
                yield tracer.question(placed, item, rng.choice([None, photo.plans[plan].mu])), truth.get(item)
            if item in truth:
                placed[item] = truth[item] + complex(rng.gauss(0, CLICK), rng.gauss(0, CLICK)) * 0.7


def cases(ink, question, drawn, rng):
    """The point as it is; and as if it were a slip, by moving the guesses, as true slips are too few to learn from."""
    offered = offer(ink, question)
    if not offered or drawn is None or not (hits := abs(offered.places - drawn) < NEAR).any():
        return
    guesses, along = question.outlook.guesses, unit(drawn - rng.choice(question.ties).start)
    yield np.log(prior(guesses, offered.places, question.taken)), offered.signs, hits, 1.0
    if min(abs(drawn - at) for at in question.taken) > 3:
        shift = along * rng.choice([1, -1, -1, 1j]) * rng.uniform(3, 15)
        guesses = [replace(guess, at=guess.at + shift) for guess in guesses]
        yield np.log(prior(guesses, offered.places, question.taken)), offered.signs, hits, 0.25


def cases_of(folder, seed):
    cv2.setNumThreads(1)
    photo, rng = cached(seed, folder), random.Random(seed)
    flat, on_paper = flattened(photo)
    ink = Ink(flat)
    return [case for asked in questions(photo, on_paper, rng) for case in cases(ink, *asked, rng)]


def fit(found):
    """Newton's method on the likelihood that a place near the drawn point is the one picked."""
    names = list(found[0][1])
    tables = [np.array([signs[name] for name in names]).T for _, signs, _, _ in found]
    weights = np.zeros(len(names))
    for _ in range(12):
        slope, curvature = -0.5 * weights, 0.5 * np.eye(len(names))
        for (logs, _, hits, count), table in zip(found, tables, strict=True):
            scores = logs + table @ weights
            every, good = (np.exp(each - each.max()) for each in (scores, scores[hits]))
            mean = every @ table / every.sum()
            slope += count * (good @ table[hits] / good.sum() - mean)
            curvature += count * ((table - mean).T * every / every.sum()) @ (table - mean)
        weights += np.clip(np.linalg.solve(curvature, slope), -1, 1)
    return {name: round(float(weight), 1) for name, weight in zip(names, weights, strict=True)}


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--photographs", type=int, default=200)
    parser.add_argument("--cache", type=Path, help="a folder of your own that keeps the photographs for the next run")
    options = parser.parse_args()
    with ProcessPoolExecutor() as pool:
        found = pool.map(partial(cases_of, options.cache), range(options.photographs))
        print(fit([case for each in found for case in each]))


if __name__ == "__main__":
    main()
