"""What a drawing's file is seen to hold, before any plan is looked for."""

import pytest

from tmm_plans._answers.drawing.ink.arrows import arrowed
from tmm_plans._answers.drawing.ink.labels import labels_of
from tmm_plans._answers.drawing.ink.model import Refusal
from tmm_plans._answers.drawing.loading import load_drawing
from tmm_plans._words.catalogue import LANGUAGES, say


class Seen:
    def __init__(self, path):
        file = load_drawing(path)
        self.pages, self.ink = file.pages, file.pages[0]
        self.lines = arrowed(self.ink)[0]
        self.labels = sorted(label.text for label in labels_of(self.ink.pieces, self.lines))
        self.pieces = {piece.text: piece for piece in self.ink.pieces}
        phrases = [*file.notes, *(each.what for each in file.aside)]
        assert all(say(language, each.key, **each.values) for each in phrases for language in LANGUAGES)
        self.notes = " ".join(say("en", each.key, **each.values) for each in file.notes)
        self.unjudged = " ".join(say("en", x.what.key, **x.what.values) for x in file.aside if x.of_solution)

    @property
    def ends(self):
        """The tail and the head of each line in turn."""
        return [end for line in self.lines for end in (line.tail, line.head)]


def refusal(path):
    with pytest.raises(Refusal) as caught:
        load_drawing(path)
    key, values = caught.value.key, caught.value.values
    assert all(say(language, f"{key}.{part}", **values) for language in LANGUAGES for part in ("cause", "remedy"))
    return key.partition(".")[2]


def near(expected, within=0.02):
    return pytest.approx(expected, abs=within)
