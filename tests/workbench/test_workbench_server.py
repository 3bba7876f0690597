"""The workbench's server: whom it answers, what it refuses, and the command that starts it."""

import http.client
import io
import json
import re
import socket
import subprocess
import sys
import zipfile
from urllib.parse import urlsplit

import pytest
from workbench import serving, start_with

from tmm_plans._workbench.app import UPLOAD_BYTES

SHAPER = {"text": start_with().text, "name": "shaper.toml"}


@pytest.fixture(scope="module")
def port():
    with serving(start_with()) as address:
        yield urlsplit(address).port


def request(port, path, body=None, **headers):
    """The status, the content and the headers."""
    connection = http.client.HTTPConnection("127.0.0.1", port, timeout=60)
    content = body if body is None or isinstance(body, bytes) else json.dumps(body)
    sent = {"Content-Type": "application/json"} | {name.replace("_", "-"): text for name, text in headers.items()}
    connection.request("GET" if body is None else "POST", f"{path}?lang=en", content, sent)
    response = connection.getresponse()
    answer = response.status, response.read(), response.headers
    connection.close()
    return answer


def problem(answer):
    return json.loads(answer[1])["problem"]


def test_its_own_page_is_answered_under_both_local_names(port):
    for name in ("127.0.0.1", "localhost"):
        assert request(port, "/api/open", SHAPER, Host=f"{name}:{port}", Origin=f"http://{name}:{port}")[0] == 200


@pytest.mark.parametrize(
    "headers",
    [
        {"Host": "school.example:{port}"},
        {"Host": "127.0.0.1.school.example:{port}"},
        {"Host": "127.0.0.1:1"},
        {"Origin": "http://school.example"},
        {"Origin": "http://127.0.0.1:1"},
        {"Origin": "null"},
        {"Sec_Fetch_Site": "cross-site"},
    ],
    ids=str,
)
def test_a_foreign_host_or_origin_is_refused(port, headers):
    headers = {name: text.format(port=port) for name, text in headers.items()}
    for answer in (request(port, "/api/start", **headers), request(port, "/api/open", SHAPER, **headers)):
        assert answer[0] == 403 and "own page" in problem(answer)["cause"]


def test_the_page_may_load_nothing_from_elsewhere(port):
    status, page, headers = request(port, "/")
    assert status == 200 and "default-src 'self'" in headers["Content-Security-Policy"]
    assert b"http" not in page


@pytest.mark.parametrize("path", ["/static/../app.py", "/static/%2e%2e/app.py", "/static/..%5capp.py", "/app.py"])
def test_only_the_pages_own_files_are_served(port, path):
    assert request(port, path)[0] == 404


def test_a_tasks_name_opens_and_writes_no_file(port, tmp_path):
    other = tmp_path / "other.toml"
    other.write_text(start_with("engine").text, encoding="utf-8")
    before = other.read_bytes()
    assert json.loads(request(port, "/api/open", SHAPER | {"name": str(other)})[1])["title"] == "Shaping machine"
    assert request(port, "/api/open", {"text": str(other)})[0] == 422
    assert request(port, "/api/sheet/file", SHAPER | {"format": f"svg/../{other}"})[0] == 422
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [before]


def test_an_upload_past_the_limit_is_refused_by_its_stated_size(port):
    answer = request(port, "/api/open", b"", Content_Length=str(UPLOAD_BYTES + 1))
    assert answer[0] == 413 and "40 MB" in problem(answer)["cause"]


@pytest.mark.parametrize(
    ("path", "body"),
    [
        ("/api/open", b"{"),
        ("/api/open", []),
        ("/api/open", {"text": 5}),
        ("/api/open", {"text": ""}),
        ("/api/open", {"text": "title = '\ud800"}),
        ("/api/frame", SHAPER),
        ("/api/frame", SHAPER | {"angle": float("nan")}),
        ("/api/frame", SHAPER | {"angle": "30"}),
        ("/api/steps", SHAPER | {"view": "table", "angle": 30}),
        ("/api/steps", SHAPER | {"view": "velocity", "position": "99"}),
    ],
    ids=range(10),
)
def test_a_bad_request_gets_a_cause_and_a_remedy_and_the_server_stands(port, path, body):
    answer = request(port, path, body)
    assert answer[0] == 422 and problem(answer)["cause"] and problem(answer)["remedy"]
    assert request(port, "/api/frame", SHAPER | {"angle": 30})[0] == 200


def test_a_sheet_of_several_pages_comes_as_one_archive(port):
    task = {"text": start_with("four-bar").text + "\n[sheet]\nforces_apart = true\n", "format": "svg"}
    _, content, headers = request(port, "/api/sheet/file", task)
    assert headers["X-Suffix"] == ".zip" and len(zipfile.ZipFile(io.BytesIO(content)).namelist()) == 2


def test_the_command_serves_its_task_on_the_loopback_address_only(monkeypatch, tmp_path):
    for name in ("XDG_CACHE_HOME", "LOCALAPPDATA"):
        monkeypatch.setenv(name, str(tmp_path))
    line = [sys.executable, "-m", "tmm_plans", "serve", "engine", "--no-browser", "--port", "0", "--lang", "uk"]
    with subprocess.Popen(line, stdout=subprocess.PIPE, encoding="utf-8") as server:
        try:
            port = int(re.search(r"http://127\.0\.0\.1:(\d+)/", server.stdout.readline())[1])
            start = json.loads(request(port, "/api/start")[1])
        finally:
            server.terminate()
    assert (start["name"], start["language"], start["text"]) == ("engine.toml", "uk", start_with("engine").text)


def test_the_command_binds_to_no_other_address(run, monkeypatch):
    asked = []

    def refuse(address):
        asked.append(address)
        raise OSError

    monkeypatch.setattr(socket, "create_server", refuse)
    status, _, error = run("serve --no-browser --port 8123")
    assert status == 2 and "8123" in error and asked == [("127.0.0.1", 8123)]


@pytest.mark.parametrize("port", ["x", "-1", "70000"])
def test_a_port_that_cannot_be_is_named(run, port):
    status, _, error = run(["serve", "--no-browser", f"--port={port}"])
    assert status == 2 and port in error
