"""Reads the ink and lettering of a vector PDF."""

import threading

PDFIUM = threading.Lock()  # the library is not thread-safe, even between documents
