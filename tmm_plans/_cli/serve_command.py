"""`tmm-plans serve`: the workbench, on this computer only."""

from __future__ import annotations

import logging
import socket
import threading
import webbrowser
from contextlib import suppress

from .._task.decoding import read_text
from .._task.reader import stated_language
from .._task.rewriting import with_given
from .._task.spelling import excerpt
from .._task.templates import task_path, template_path
from .._words.catalogue import say
from .arguments import Arguments

_HOST = "127.0.0.1"
_PORTS = range(8765, 8775)  # the browser keeps the work by the address, so the same port is taken whenever it is free
_FIRST_TASK = "shaper"


def run(arguments: Arguments) -> int:
    from werkzeug.serving import make_server

    from .._workbench.app import Start, create_app

    path = task_path(arguments.operands[0], arguments.language) if arguments.operands else template_path(_FIRST_TASK)
    text = read_text(path, arguments.language)
    language = arguments.language or stated_language(text)
    text = with_given(text, str(path), arguments.given, language) if arguments.given else text
    start = Start(path.name, text, language, bool(arguments.language))
    logging.getLogger("werkzeug").setLevel(logging.ERROR)
    with _listening(arguments) as listener:
        port = listener.getsockname()[1]
        server = make_server(_HOST, port, create_app(start), threaded=True, fd=listener.fileno())
        address = f"http://{_HOST}:{port}/"
        print(say(start.language, "workbench.serving", address=address), flush=True)
        if not arguments.has("--no-browser"):
            threading.Thread(target=webbrowser.open, args=(address,), daemon=True).start()
        server.serve_forever()
    return 0


def _listening(arguments: Arguments) -> socket.socket:
    """The server would print its own English message, and exit, if it met a port that is taken."""
    typed = arguments.one("--port")
    if typed is not None and not (typed.isascii() and typed.isdecimal() and len(typed) < 6 and int(typed) < 65536):
        raise arguments.error("port", text=excerpt(typed))
    for port in (*_PORTS, 0) if typed is None else (int(typed),):
        with suppress(OSError):
            return socket.create_server((_HOST, port))
    raise arguments.error("port_taken", port=typed)
