"""A record is a value: it compares, hashes and copies by its fields, and cannot be changed."""

import copy
import pickle
from dataclasses import FrozenInstanceError, field, replace
from functools import cached_property

import pytest

from tmm_plans._record import record


@record
class Rod:
    length: float
    name: str = "rod"
    notes: list = field(default_factory=list, compare=False)
    memo: dict = field(default_factory=dict, init=False, compare=False)

    @cached_property
    def half(self):
        return self.length / 2


def test_a_record_cannot_be_changed():
    rod = Rod(2)
    for change in (lambda: setattr(rod, "length", 3), lambda: setattr(rod, "other", 3), lambda: delattr(rod, "name")):
        with pytest.raises(FrozenInstanceError):
            change()
    assert {rod: "kept"}[Rod(2, "rod", ["a note"])] == "kept"


def test_a_record_is_made_as_a_dataclass_is():
    rod = Rod(name="crank", length=3)
    assert (rod.half, rod.notes, rod.memo, replace(rod, length=5).half) == (1.5, [], {}, 2.5)
    assert rod.notes is not Rod(3).notes
    assert pickle.loads(pickle.dumps(rod)) == copy.copy(rod) == rod
    with pytest.raises(TypeError):
        Rod()
