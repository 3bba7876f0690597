"""Prints the warnings of a class's variants: each kind once, however many variants have it with their own numbers."""

from __future__ import annotations

import re
from collections.abc import Hashable, Iterable, Sequence

from .._words.catalogue import Phrase, say
from .._words.problems import Problem
from .console import complain

_NUMBER = re.compile(r"(?<![^\W\d])[-−]?\d[\d.,]*['′]?")  # but not the index of a name, as in m2


def warn_of_variants(warned: Iterable[tuple[str, Sequence[Problem]]], language: str) -> None:
    """`warned` has each variant's name and its warnings."""
    kinds: dict[Hashable, dict[str, list[str]]] = {}
    for name, warnings in warned:
        for warning in warnings:
            kinds.setdefault(_kind(warning), {}).setdefault(name, []).append(warning.text(language))
    for texts in kinds.values():
        first, *others = texts
        heading = "batch.warned" if others else "batch.warned_one"
        lines = [say(language, heading, names=list(texts)), *dict.fromkeys(texts[first])]
        if any(set(texts[other]) != set(texts[first]) for other in others):
            lines.append(say(language, "batch.details_of", name=first))
        complain("\n".join(lines) + "\n")


def _kind(warning: Problem) -> Hashable:
    """Its place, its sentence and the words that fill it; numbers and lists are a variant's own details."""
    return warning.place, warning.key, tuple(map(_wording, warning.values.values()))


def _wording(value: object) -> str:
    if isinstance(value, Phrase):
        return value.key
    return _NUMBER.sub("", value) if isinstance(value, str) else ""
