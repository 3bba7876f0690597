"""Names pick formats, and files are written whole or not at all."""

import errno
import os
from pathlib import Path

import pytest

from tmm_plans._drawing.display import Page
from tmm_plans._export.files import Options, check_suffix, render, write_all
from tmm_plans._words.problems import TaskError

PAGES = [Page(40, 30, ())] * 3


def contents(folder):
    return {path.relative_to(folder).as_posix(): path.is_dir() or path.read_bytes() for path in folder.rglob("*")}


@pytest.mark.parametrize(
    ("name", "names", "start"),
    [
        ("a.v1.SVG", ["a.v1.SVG", "a.v1-2.SVG", "a.v1-3.SVG"], b"<?xml"),
        ("a.png", ["a.png", "a-2.png", "a-3.png"], b"\x89PNG"),
        ("a.Dxf", ["a.Dxf", "a-2.Dxf", "a-3.Dxf"], b"  0\nSECTION"),
        ("a.PDF", ["a.PDF"], b"%PDF"),
    ],
)
def test_the_suffix_picks_the_format(name, names, start):
    files = render(PAGES, Path("out", name), Options())
    assert list(files) == [Path("out", name) for name in names]
    assert all(content.startswith(start) for content in files.values())


@pytest.mark.parametrize("language", ["en", "ru", "uk"])
@pytest.mark.parametrize("name", ["sheet.dwg", "sheet", "."])
def test_an_unknown_suffix_is_refused_with_the_known_ones(name, language):
    with pytest.raises(TaskError, match=r"\.svg, \.pdf, \.png, \.dxf.*sheet\.pdf"):
        check_suffix(Path(name), language)


@pytest.mark.parametrize("dpi", [0, -150, 100_000, float("nan"), "150"])
def test_an_impossible_resolution_is_refused_with_the_range(dpi):
    with pytest.raises(TaskError, match=r"from 10 to 6\d\d,"):
        render([Page(841, 594, ())], Path("a.png"), Options(dpi=dpi))


def test_files_replace_old_ones_and_make_their_folders(tmp_path):
    (tmp_path / "a.svg").write_bytes(b"old")
    write_all({tmp_path / "a.svg": b"a\n", tmp_path / "нова/тека/b.pdf": b"b"}, "en")
    assert contents(tmp_path) == {"a.svg": b"a\n", "нова": True, "нова/тека": True, "нова/тека/b.pdf": b"b"}


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("folder.pdf", "A folder already has this name"),
        ("a.svg/b.pdf", "a file already has its name"),
        ("x" * 300 + ".pdf", "does not allow|cannot be written"),
        ("x\0.pdf", "does not allow"),
    ],
    ids=["folder", "file", "long", "nul"],
)
def test_a_name_that_cannot_be_used_spoils_nothing(tmp_path, name, cause):
    (tmp_path / "folder.pdf").mkdir()
    (tmp_path / "a.svg").write_bytes(b"old")
    with pytest.raises(TaskError, match=cause):
        write_all({tmp_path / "a.svg": b"new", tmp_path / "new/c.svg": b"new", tmp_path / name: b"new"}, "en")
    assert contents(tmp_path) == {"a.svg": b"old", "folder.pdf": True}


@pytest.mark.parametrize("locked", ["a.svg", "c.dxf", "d.pdf"])
@pytest.mark.parametrize(
    ("failure", "raised", "message"),
    [
        (PermissionError(errno.EACCES, "denied"), TaskError, "open in another program"),
        (OSError(errno.EIO, "worn out"), TaskError, "worn out"),
        (KeyboardInterrupt(), KeyboardInterrupt, None),
    ],
)
def test_a_locked_file_or_ctrl_c_takes_the_others_back(tmp_path, monkeypatch, locked, failure, raised, message):
    for name in ("a.svg", "c.dxf", "d.pdf"):
        (tmp_path / name).write_bytes(name.encode())
    before, replace = contents(tmp_path), Path.replace

    def as_on_windows(source, target):
        if locked in (source.name, target.name):
            raise failure if source.exists() else FileNotFoundError
        return replace(source, target)

    monkeypatch.setattr(Path, "replace", as_on_windows)
    with pytest.raises(raised, match=message and f"{locked}: .*{message}"):
        write_all({tmp_path / name: b"new" for name in ("a.svg", "new/b.png", "c.dxf", "d.pdf")}, "en")
    assert contents(tmp_path) == before


def test_a_full_disk_leaves_no_half_file(tmp_path, monkeypatch):
    def fill_up(path, content):
        path.touch()
        raise OSError(errno.ENOSPC, "full")

    (tmp_path / "a.pdf").write_bytes(b"old")
    monkeypatch.setattr(Path, "write_bytes", fill_up)
    with pytest.raises(TaskError, match="нет места"):
        write_all({tmp_path / "a.pdf": b"new"}, "ru")
    assert contents(tmp_path) == {"a.pdf": b"old"}


@pytest.mark.skipif(os.name == "nt", reason="making a link needs a privilege on Windows")
def test_a_link_is_written_through_and_permissions_stay(tmp_path):
    real, link = tmp_path / "real.svg", tmp_path / "link.svg"
    real.touch(0o600)
    link.symlink_to(real)
    write_all({link: b"new"}, "en")
    assert (link.is_symlink(), real.read_bytes(), real.stat().st_mode & 0o777) == (True, b"new", 0o600)
