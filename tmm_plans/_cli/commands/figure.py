"""`tmm-plans figure`: one view, its construction step by step, a film of it, or an exercise on it."""

from __future__ import annotations

import re
from dataclasses import replace
from pathlib import Path

from ..._export.files import SUFFIXES, check_suffix
from ..._project.figures import SHOWN, STYLES, Request
from ..._task.spelling import excerpt, keyword, plain
from ..arguments import Arguments
from ..console import warn
from ..outputs import check_format_flags, gathered
from ..overwriting import Destination
from ..task_options import coordinates_asked, project_named, with_settings

_BY = re.compile(r"\s*[xх×*]\s*")  # the second is Cyrillic


def run(arguments: Arguments) -> int:
    project = project_named(arguments)
    language = project.language
    arguments = replace(arguments, language=language)
    size = arguments.one("--size")
    sides = [_number(arguments, "--size", side, size) for side in _BY.split(size.lower())] if size else []
    request = Request(
        arguments.operands[1],
        position=arguments.one("--position"),
        angle=coordinates_asked(arguments, project)[-1] if arguments.one("--angle") is not None else None,
        links=tuple(link for typed in arguments.listed("--links") for link in re.split("[-–]", typed)),
        steps=arguments.has("--steps"),
        handout=arguments.has("--handout"),
        style=arguments.choice("--style", STYLES),
        size=tuple(sides) or None,
        lettering=_optional(arguments, "--lettering"),
        scale="crank" if keyword(arguments.one("--scale") or "") == "crank" else _optional(arguments, "--scale"),
        point=arguments.one("--point"),
    )

    paths = [Path(name) for name in dict.fromkeys(arguments.every("--output"))]
    suffixes = {check_suffix(path, language, (*SUFFIXES, *SHOWN)) for path in paths}
    check_format_flags(arguments, {".png" if suffix == ".gif" else suffix for suffix in suffixes})
    destination = Destination.of(arguments.operands[0], language)
    # In a format of one page the steps are numbered, and the name itself is not written.
    destination.check(path for path in paths if not request.steps or path.suffix.lower() in (".pdf", *SHOWN))
    figure, dpi = with_settings(arguments, project).figure(request), arguments.count("--dpi")
    files = gathered(arguments, (figure.files(path, arguments.has("--strokes"), dpi) for path in paths))
    destination.write(files)
    warn(figure.warnings, language)
    print(*files, sep="\n")
    return 0


def _optional(arguments: Arguments, flag: str) -> float | None:
    typed = arguments.one(flag)
    return None if typed is None else _number(arguments, flag, typed, typed)


def _number(arguments: Arguments, flag: str, typed: str, whole: str) -> float:
    try:
        return float(plain(typed).replace(",", "."))
    except ValueError:
        raise arguments.error(f"figure_{flag[2:]}", text=excerpt(whole)) from None
