"""Files as Notepad and Word save them read as the clean one does, and true TOML as the standard library reads it."""

import random
import re
import tomllib
from dataclasses import replace

import pytest
from task_samples import SLIDER_CRANK, altered, read

from tmm_plans._task.syntax import parse
from tmm_plans._task.templates import template_names, template_path
from tmm_plans._topics.reading import read_task
from tmm_plans._words.problems import Source, TaskError

TOML = r'''
a.b."c d" = 'C:\path' # comment
numbers = [+1, -0.5, 1_000, 6.02e23, 1E-3, 0xff, 0o17, 0b11, 0,5, -inf]
text = "tab\t quote\" \u0416 \U0001F600 # «not» a “comment”"
long = """
one \
   line "quoted"""""
raw = """ '' \\ """
empty = ["", '', [], {}]
nested = [ # comment
  [1, 2], { x = true, y.z = false },
]
[ t . u ]
v = {w=1,x=2}
[t]
1 = 2
[[list]]
[list.sub]
k = 1
[[list]]
[[list.inner]]
'''


def plain(node):
    if isinstance(node.value, dict):
        return {key: plain(child) for key, child in node.value.items()}
    return [plain(child) for child in node.value] if isinstance(node.value, list) else node.value


def meaning(task):
    return task.title, replace(task.mechanism, source=None)


def test_toml_reads_as_in_the_standard_library():
    for text in (TOML, *(template_path(name).read_text(encoding="utf-8") for name in template_names())):
        assert plain(parse(text, Source("file"))) == tomllib.loads(text)


def test_so_does_whatever_is_still_toml_after_damage():
    rng, compared = random.Random(2), 0
    for _ in range(2000):
        at = rng.randrange(len(TOML))
        text = TOML[:at] + rng.choice([*"[]{}=,.\"'#\n\\ 01e_-", "", "'''", '"""']) + TOML[at + rng.randint(0, 2) :]
        try:
            expected = tomllib.loads(text)
        except tomllib.TOMLDecodeError:
            continue
        assert plain(parse(text, Source("file"))) == expected, text
        compared += 1
    assert compared > 300


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1251"])
def test_encodings_and_line_endings(encoding, ending, tmp_path):
    path = tmp_path / "моё задание.toml"
    path.write_bytes(SLIDER_CRANK.replace("\n", ending).encode(encoding))
    task = read_task(path)
    assert meaning(task) == meaning(read())
    assert task.source.place("driver", "rpm").line == 26


@pytest.mark.parametrize(
    "text",
    [
        re.sub(r'"(.*?)"', r"«\1»", SLIDER_CRANK),
        re.sub(r'"(.*?)"', r"“\1”", SLIDER_CRANK),
        re.sub(r'"(.*?)"', r"„\1“", SLIDER_CRANK),
        re.sub(r'"(.*?)"', r"‘\1’", SLIDER_CRANK),
        altered('at = "C"', 'at = "C”'),
        SLIDER_CRANK.replace(" ", "\u00a0"),
        re.sub(r"\b[a-z]{2,}\b", lambda match: match[0].upper(), SLIDER_CRANK),
        altered("5.5", "5,5"),
        altered("2800", "2\u00a0800,0"),
        altered('C = "BC" }', "C = 400,0 }"),
        altered("{ B = 0,", "{ B = 0,0,"),
        altered("{ B = 0,", "{ В = 0,").replace('at = "C"', 'at = "С"'),
        altered('"mm"', '"мм"'),
        altered("analyse", "analyze"),
        altered("{ C = 0 }", "{\n  C = 0,\n}"),
        altered("force = 2800", 'force = "−(–2800)"'),
    ],
    ids=range(16),
)
def test_ways_of_typing(text):
    assert meaning(read(text, language="ru")) == meaning(read())


def test_western_code_page(tmp_path):
    (tmp_path / "task.toml").write_bytes(altered("Насос", "Pompe à bélier").encode("cp1252"))
    assert read_task(tmp_path / "task.toml").title == "Pompe à bélier"


def test_one_stray_byte_does_not_garble_the_rest(tmp_path):
    (tmp_path / "task.toml").write_bytes(SLIDER_CRANK.encode().replace(b"crank", b"\xea"))
    with pytest.raises(TaskError, match=r"task\.toml:6: .*another encoding"):
        read_task(tmp_path / "task.toml", language="en")


def test_typographic_minus_and_comma_in_lists():
    assert read(altered("[0, 0]", "[−500,1000]")).mechanism.links["0"].points["A"] == -0.5 + 1j


def test_a_title_keeps_its_own_quotes_and_signs():
    assert read(altered('"Насос"', "«Пресс «Урал» <1> & %%d»")).title == "Пресс «Урал» <1> & %%d"
