"""The three languages of the catalogue say the same things."""

import tomllib
from pathlib import Path
from string import Formatter

import pytest

from tmm_plans._words import catalogue
from tmm_plans._words.catalogue import LANGUAGES

FOLDER = Path(catalogue.__file__).parent
TOPICS = sorted({path.stem for language in LANGUAGES for path in FOLDER.parent.glob(f"**/{language}/*.toml")})


def flat(table, prefix=""):
    for key, entry in table.items():
        if isinstance(entry, dict):
            yield from flat(entry, f"{prefix}{key}.")
        else:
            yield prefix + key, str(entry)


def phrases(language, topic):
    return dict(flat(tomllib.loads(catalogue.catalogue_file(language, topic).read_text(encoding="utf-8"))))


def placeholders(language, topic):
    return {
        key: {name for _, name, _, _ in Formatter().parse(text) if name is not None}
        for key, text in phrases(language, topic).items()
    }


@pytest.mark.parametrize("topic", TOPICS)
@pytest.mark.parametrize("language", ["ru", "uk"])
def test_same_keys_and_placeholders_as_in_english(language, topic):
    assert placeholders(language, topic) == placeholders("en", topic)


@pytest.mark.parametrize("topic", TOPICS)
def test_every_cause_has_a_remedy(topic):
    keys = phrases("en", topic).keys()
    assert {key.removesuffix("cause") for key in keys if key.endswith(".cause")} == {
        key.removesuffix("remedy") for key in keys if key.endswith(".remedy")
    }


@pytest.mark.parametrize("topic", TOPICS)
@pytest.mark.parametrize(("language", "foreign"), [("ru", "іїєґ"), ("uk", "ыэъё")])
def test_russian_and_ukrainian_are_not_mixed_up(language, foreign, topic):
    assert [key for key, text in phrases(language, topic).items() if set(text.lower()) & set(foreign)] == []
