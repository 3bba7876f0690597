"""A task's text is edited as the standard library's reader then reads it, and its comments stay."""

import copy
import random
import re
import tomllib

import pytest
from task_samples import SLIDER_CRANK, TRIAD, altered, read

from tmm_plans._task.document import TaskDocument
from tmm_plans._task.templates import template_path
from tmm_plans._words.problems import TaskError

INLINE = """# head
unit = "mm"  # of lengths
loads = [{ link = 1, moment = 5 }]
links = { 0 = { points.O = [0, 0], points.A = [1, 2] } }
[driver]  # it drives
balancing.radius = 4
# between
[driver.more]
list = [
  1,  # one
  2,
]
"""
TEXTS = [SLIDER_CRANK, TRIAD, INLINE, template_path("shaper-project").read_text(encoding="utf-8")]
VALUES = [1.5, -2, True, 'текст # "in" [x]', [1, [2, "a"]], {"on": 3, "B'": {"from": "A"}}, {}]


def places(value, path=()):
    yield path, value
    if isinstance(value, dict | list):
        for key, inner in value.items() if isinstance(value, dict) else enumerate(value):
            yield from places(inner, (*path, key))


def at(data, path):
    for key in path:
        data = data[key]
    return data


def without_empty(value):
    """A table that only dotted keys or headings made goes with the last of them."""
    if isinstance(value, dict):
        kept = {key: without_empty(inner) for key, inner in value.items()}
        return {key: inner for key, inner in kept.items() if inner not in ({}, [])}
    return [without_empty(item) for item in value] if isinstance(value, list) else value


@pytest.mark.parametrize("seed", range(40))
def test_any_edits_give_what_the_same_edits_of_the_data_give(seed):
    rng = random.Random(seed)
    document, made = TaskDocument(TEXTS[seed % len(TEXTS)]), 0
    comments = re.findall(r"(?m)^#.*", document.text)
    for number in range(25):
        data = tomllib.loads(document.text)
        path, old = rng.choice(list(places(data)))
        wanted, value = copy.deepcopy(data), rng.choice(VALUES)
        try:
            if path and rng.random() < 0.3:
                del at(wanted, path[:-1])[path[-1]]
                document = document.delete(path)
            elif isinstance(old, dict):
                keys = [f"k{number}", "inner"][: rng.choice([1, 1, 2])]
                at(wanted, path)[keys[0]] = {"inner": value} if keys[1:] else value
                document = document.set((*path, *keys), value)
            elif isinstance(old, list):
                at(wanted, path).append(value)
                document = document.add(path, value)
            else:
                at(wanted, path[:-1])[path[-1]] = value
                document = document.set(path, value)
        except TaskError:  # only a table can be added to a list of tables under headings
            assert isinstance(old, list) and not isinstance(value, dict)
            continue
        made += 1
        assert without_empty(tomllib.loads(document.text)) == without_empty(wanted), (path, document.text)
    assert made > 15
    assert [comment for comment in comments if comment not in document.text] == []


def test_a_link_and_a_load_are_added_beside_their_fellows_and_deleted_again():
    document = TaskDocument(SLIDER_CRANK).set(("links", "4"), {"points": {"C": 0, "D": "BC / 2"}, "mass": 2})
    document = document.add(("loads",), {"link": 2, "moment": -30})
    added = '\n[links.4]\npoints = { C = 0, D = "BC / 2" }\nmass = 2\n\n[driver]'
    assert document.text == altered("\n[driver]", added, extra="\n[[loads]]\nlink = 2\nmoment = -30\n")
    assert document.delete(("links", "4")).delete(("loads", 1)).text.rstrip() == SLIDER_CRANK.rstrip()


def test_a_comment_keeps_its_column_and_outlives_its_key():
    document = TaskDocument(SLIDER_CRANK)
    assert "AB = 90   # crank" in document.set(("given", "AB"), 90).text
    assert "[given]\n# crank\nBC" in document.delete(("given", "AB")).text


def test_keys_are_found_as_the_reader_finds_them():
    text = altered("[driver]", "[DRIVER]").replace("AB = 100", "АВ = 100\nab = 1")
    document = TaskDocument(text).set(("driver", 0, "Angle"), 45).set(("given", "AB"), 90)
    task = read(document.text)
    assert (task.given["AB"], task.given["ab"], document.text.count("angle")) == (90, 1, 2)
