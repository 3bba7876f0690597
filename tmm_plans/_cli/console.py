"""Prints faults and warnings."""

from __future__ import annotations

import sys
from collections.abc import Iterable

from .._words.catalogue import say
from .._words.problems import Problem


def complain(text: str) -> None:
    print(text, file=sys.stderr)


def faults_text(faults: Iterable[Problem], language: str) -> str:
    return "\n".join(fault.text(language) for fault in faults)


def warn(warnings: Iterable[Problem], language: str) -> None:
    for text in dict.fromkeys(warning.text(language) for warning in warnings):
        complain(say(language, "cli.warning", text=text))
