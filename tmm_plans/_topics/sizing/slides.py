"""The steps that teach the sizing of a linkage, and the search for its least transmission angle."""

from __future__ import annotations

from tmm_plans._solution.lesson import Scene, Teacher
from tmm_plans._solution.setting import Setting

from .sizes import Sizes
from .views import board_of, drawing
from .views.board import part


def scenes(setting: Setting, sizes: Sizes, view: str) -> list[Scene]:
    if view not in sizes.views:
        raise setting.task.source.error(("sizing",), "figure.absent", view=view, views=sizes.views)
    teacher, hinges = Teacher(setting.names, "sizing.steps"), sizes.symbols.hinges
    drawn = board_of(setting, sizes, view).steps
    steps = [teacher.step(key, [part(key)], *lines, **hinges) for key, lines in drawn.items()]
    return [Scene(sizes.symbols.word(f"heading.{view}"), [drawing(setting, sizes, view)], lambda _: steps)]
