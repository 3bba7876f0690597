"""The frames that teach the sizing of a linkage, and the search for its least transmission angle."""

from __future__ import annotations

from tmm_plans._solution.lesson import Frame, Scene, stated
from tmm_plans._solution.setting import Setting

from .solution import sizing_of
from .views import board_of, drawing, drawn_views


def scenes(setting: Setting, view: str) -> list[Scene]:
    views = drawn_views(sizing_of(setting.task))
    if view not in views:
        raise setting.task.source.error(("sizing",), "figure.absent", view=view, views=views)
    board = board_of(setting, view)
    phrase = board.symbols.phrase
    frames = [
        Frame(
            phrase(f"steps.{step.key}.topic"),
            phrase(f"steps.{step.key}.reason"),
            tuple(map(stated, step.equations)),
            (step.part,),
        )
        for step in board.steps
    ]
    return [Scene(board.symbols.plain(f"heading.{view}"), [drawing(setting, view)], lambda _: frames)]
