"""Tells whose each file of a class is, and each student's variant, from the names of the files and their folders."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import replace

from tmm_plans._record import record
from tmm_plans._task.variants.table import Variant
from tmm_plans._words.problems import Place, Problem

from .gathering import HandedFile, Parts, is_archive
from .names import in_order, is_same_person, own_words, person_in, states_variant, stem_of, variant_of

# Moodle begins the name of a student's folder so or, if it is told to make no folders, that of each of their files.
_MOODLE_WORD = "_assignsubmission_"
_MOODLE = re.compile(rf"(?P<name>.+?)(?:_(?P<id>[0-9]+))?{_MOODLE_WORD}[a-z]+_?(?P<rest>.*)")
_DOCUMENTS = (".doc", ".docx", ".odt", ".rtf", ".txt", ".md", ".htm", ".html", ".ppt", ".pptx")
_PICTURES = (".jpg", ".jpeg", ".jfif", ".png", ".gif", ".bmp", ".tif", ".tiff", ".webp", ".heic", ".heif")


@record
class Submission:
    """All that one student handed in."""

    name: str  # the student's, or else that of their file
    where: str  # their folder, or their first file, within the class's
    files: tuple[HandedFile, ...]
    variant: Variant | Problem | None = None  # a problem if the names tell none; None without a table of variants

    @property
    def short_place(self) -> str:
        """Without the words that Moodle adds to every name."""
        return self.where.partition(_MOODLE_WORD)[0]

    @property
    def variant_name(self) -> str:
        """Without the student's name, if the table has that in a column of its own."""
        return (self.variant.number or self.variant.name) if isinstance(self.variant, Variant) else ""


def is_document(name: str) -> bool:
    """Whether it is prose, such as an explanatory note, from which no answers are read."""
    return name.lower().endswith(_DOCUMENTS)


def is_picture(name: str) -> bool:
    return name.lower().endswith(_PICTURES)


def is_one_students(files: Sequence[HandedFile]) -> bool:
    """Whether the names tell of no more than one student, as those in a student's own archive do."""
    if any(_MOODLE.fullmatch(part) for file in files for part in file.parts):
        return False
    works = [file for file in files if not is_document(file.name)]
    owners = [{word for part in file.parts for word in own_words(stem_of(part))} for file in works]
    every = set[str]().union(*owners)
    # Files of one name in one folder were numbered as they came together, perhaps from different students.
    names = Counter((file.parts[:-1], stem_of(file.name), file.name.rpartition(".")[2]) for file in works)
    twins = any(times > 1 for times in names.values()) and not any(person_in(word) for word in every)
    return (every in owners or not works) and not twins


def one_submission(files: Sequence[HandedFile], name: str, variants: Sequence[Variant] = ()) -> Submission:
    """`name` is that of the archive, the folder or the file."""
    return _Sorter(variants).submission(stem_of(name), name, files, ())


def submissions_of(files: Sequence[HandedFile], variants: Sequence[Variant] = ()) -> list[Submission]:
    """In the order of their files' names."""
    sorter = _Sorter(variants)
    from_moodle: dict[tuple[str, str], list[tuple[Parts, HandedFile]]] = {}
    others = []
    for file in files:
        found = [(depth, match) for depth, part in enumerate(file.parts) if (match := _MOODLE.fullmatch(part))]
        if not found:
            others.append(file)
            continue
        depth, match = found[0]
        own = (*filter(None, [match["rest"]]), *file.parts[depth + 1 :]) or (match["name"],)
        from_moodle.setdefault((match["name"], match["id"]), []).append(
            (file.parts[: depth + 1], replace(file, parts=own))
        )
    submissions = list(sorter.in_folder(others, 0))
    for (name, _), entries in from_moodle.items():
        where = entries[0][0]
        own_files = [file for _, file in entries]
        submissions.append(sorter.submission(name.replace("_", " "), "/".join(where), own_files, where[:-1]))
    return sorted(_by_person(submissions), key=lambda each: (in_order(each.where), each.where))


def _by_person(submissions: Sequence[Submission]) -> Iterator[Submission]:
    """Those that the table knows as one student are joined, and go by the name that it has for them."""
    known: dict[int, tuple[Variant, list[Submission]]] = {}
    for each in submissions:
        if isinstance(row := each.variant, Variant) and _is_row_of(each.name, row):
            known.setdefault(id(row), (row, []))[1].append(each)
        else:
            yield each
    for row, own in known.values():
        # Ivan and Ilya Petrov both fit "Petrov I.", and two accounts in Moodle are two people.
        people = [set(person_in(each.name)) for each in own]
        if set[str]().union(*people) not in people or sum(_MOODLE_WORD in each.where for each in own) > 1:
            yield from own
        else:
            files = tuple(file for each in own for file in each.files)
            yield replace(own[0], name=row.student or own[0].name, files=files)


def _is_row_of(name: str, row: Variant) -> bool:
    """A file that is named by its number alone is taken for that of the student whose number it is."""
    return is_same_person(name, row) if person_in(name) else bool(row.student)


class _Sorter:
    def __init__(self, variants: Sequence[Variant]) -> None:
        self._variants = variants

    def in_folder(self, files: Sequence[HandedFile], depth: int) -> Iterator[Submission]:
        """The students of a folder that is a class's. All the `files` share their first `depth` parts."""
        entries = _entries(files, depth)
        names = {entry: _owners_name(entry) for entry in entries}
        owned: dict[Hashable, list[str]] = {}
        for entry, inside in entries.items():
            if self._holds_students(entry, inside, depth + 1, is_alone=len(entries) == 1):
                yield from self.in_folder(inside, depth + 1)
            else:
                # A name with nothing of its own, such as "answers (2)", may be anybody's.
                owned.setdefault(tuple(sorted(own_words(names[entry]), key=str.isdecimal)) or entry, []).append(entry)
        for own_entries in owned.values():
            first = min(own_entries, key=lambda entry: (is_document(entry), len(entry), entry))
            above = entries[first][0].parts[:depth]
            own = [_within(file, depth, len(own_entries) == 1) for entry in own_entries for file in entries[entry]]
            yield self.submission(names[first], "/".join((*above, first)), own, above)

    def _holds_students(self, entry: str, files: Sequence[HandedFile], depth: int, is_alone: bool) -> bool:
        """Whether a folder or an archive is a group's, and not one student's."""
        if any(len(file.parts) == depth for file in files):
            return False
        name = stem_of(entry) if is_archive(entry) else entry
        if any(is_same_person(name, variant) for variant in self._variants):
            return False
        inside = _entries([file for file in files if not is_document(file.name)], depth)
        if is_alone and len(inside) == 1 and not own_words(name):  # it is only a wrapping
            return bool(own_words(stem_of(next(iter(inside)))))
        if len(inside) == 1:
            ((inner, inner_files),) = inside.items()
            if self._holds_students(inner, inner_files, depth + 1, is_alone=False):
                return True
        names = list(map(_owners_name, inside))
        people = {person[0] for person in map(person_in, names) if person}
        if people & set(person_in(name)):
            return False
        if people and not person_in(name) and states_variant(name):
            return True
        if people and not person_in(name) and not "".join(own_words(name)).isdecimal():
            return len(people) > 1 or any(map(self._is_students, names))
        if is_alone:
            return len({own_words(each) for each in names} - {()}) > 1 and not self._has_variant(name)
        return len(people) > 1 and sum(map(self._is_students, names)) > 1

    def _is_students(self, name: str) -> bool:
        """Whether it has a student's name from the table, or some name and a number."""
        if any(is_same_person(name, variant) for variant in self._variants):
            return True
        return bool(person_in(name)) and any(map(str.isdecimal, own_words(name)))

    def _has_variant(self, name: str) -> bool:
        return bool(person_in(name)) and isinstance(variant_of(name, self._variants, Place(name)), Variant)

    def submission(self, name: str, where: str, files: Sequence[HandedFile], above: Parts) -> Submission:
        files = sorted(files, key=lambda file: (in_order("/".join(file.parts)), file.parts))
        submission = Submission(name, where, tuple(files))
        return replace(submission, variant=self._variant(submission, above)) if self._variants else submission

    def _variant(self, submission: Submission, above: Parts) -> Variant | Problem:
        """The student's own name decides; failing that, those of their files, or a variant's folder round them."""
        place = Place(submission.where)
        found = variant_of(submission.name, self._variants, place)
        if isinstance(found, Variant):
            return found
        inner = [stem_of(part) for file in submission.files for part in file.parts]
        stated = [name for name in (*inner, *above) if states_variant(name)]
        if not stated and found.key != "classwork.no_variant":
            return found
        # The number of an assignment's title is everybody's.
        telling = [" ".join(own_words(name)) for name in inner if _owners_name(name) == name]
        for names in (stated, [name for name in telling if person_in(name)], telling):
            outcomes = [variant_of(name, self._variants, place) for name in names]
            rows = list({id(row): row for row in outcomes if isinstance(row, Variant)}.values())
            if len(rows) > 1:
                return Problem(place, "classwork.several_variants", {"names": [row.name for row in rows]})
            if rows or (outcomes and names is stated):
                return rows[0] if rows else outcomes[0]
        return found


def _entries(files: Sequence[HandedFile], depth: int) -> dict[str, list[HandedFile]]:
    entries: dict[str, list[HandedFile]] = {}
    for file in files:
        entries.setdefault(file.parts[depth], []).append(file)
    return entries


def _within(file: HandedFile, depth: int, is_only_entry: bool) -> HandedFile:
    """Named from the student's own folder, if they have just one."""
    start = depth + 1 if is_only_entry and len(file.parts) > depth + 1 else depth
    return replace(file, parts=file.parts[start:])


def _owners_name(entry: str) -> str:
    """Google Classroom names a student's copy "Name Surname - Title", and Forms an upload "file - Name Surname"."""
    first, *rest = stem_of(entry).split(" - ")
    if rest and _is_full_name(first) and not rest[0].isdecimal():
        return first
    return rest[-1] if rest and _is_full_name(rest[-1]) else stem_of(entry)


def _is_full_name(text: str) -> bool:
    words = text.split()
    return 2 <= len(words) <= 4 and all(word[0].isupper() for word in words) and len(person_in(text)) >= 2
