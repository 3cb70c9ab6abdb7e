import gzip
import hashlib
import threading
from dataclasses import replace
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from types import SimpleNamespace

import pytest

from tnbook.datasets import _download
from tnbook.datasets._registry import DATASETS, File

BODY = b"# timestamp,user_a,user_b,rssi\n0,0,-1,0\n0,1,-2,-88\n0,2,1,-70\n300,3,1,-90\n"
PAGE = b"\xef\xbb\xbf\n<!DOCTYPE html><title>Sign in</title>"
PACKED = gzip.compress(BODY)
WHOLE = {"Content-Length": len(BODY)}
#: The status, headers and body of each kind of reply. A length of None is left out.
REPLIES = {
    "good": (200, {}, BODY),
    "packed": (200, {"Content-Encoding": "gzip"}, gzip.compress(BODY)),
    "gz-as-packed": (200, {"Content-Encoding": "gzip"}, PACKED),
    "gz-packed-again": (200, {"Content-Encoding": "gzip"}, gzip.compress(PACKED)),
    "mislabelled": (200, {"Content-Type": "text/html"}, BODY),
    "cut": (200, WHOLE, BODY[:40]),
    "cut-at-once": (200, WHOLE, b""),
    "cut-chunk": (200, {"Content-Length": None, "Transfer-Encoding": "chunked"}, b"ff\r\n" + BODY),
    "cut-unsized": (200, {"Content-Length": None}, BODY[:40]),
    "stall": (200, WHOLE, BODY[:40]),
    "wrong": (200, {}, BODY.upper()),
    "empty": (202, {}, b""),
    "page": (200, {}, PAGE),
    "typed-page": (200, {"Content-Type": "text/html; charset=utf-8"}, b"<p>Sign in"),
    "wait-9": (429, {"Retry-After": 9}, b""),
    "wait-3600": (503, {"Retry-After": 3600}, b""),
    "wait-until": (503, {"Retry-After": "Thu, 01 Jan 1970 00:01:52 GMT"}, b""),
    **{str(status): (status, {}, PAGE) for status in (403, 404, 429, 500, 502, 503)},
}


@pytest.fixture
def folders(tmp_path, monkeypatch):
    """Empty data and cache folders, with downloads off."""
    for name in ("data", "cache"):
        (tmp_path / name).mkdir()
        monkeypatch.setenv(f"TNBOOK_{name.upper()}", str(tmp_path / name))
    monkeypatch.setenv("TNBOOK_OFFLINE", "1")
    return tmp_path


@pytest.fixture
def publish(folders, monkeypatch):
    """Point the `copenhagen` dataset at a loopback server, and return a log of its requests and our pauses.

    The address "cut,503,good" gives those replies in turn, and then keeps to the last.
    """
    log, finished = SimpleNamespace(requests=[], pauses=[], body=BODY), threading.Event()
    paths = []

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            kinds = self.path[1:].split(",")
            kind = kinds[min(paths.count(self.path), len(kinds) - 1)]
            paths.append(self.path)
            log.requests.append(kind)
            if kind not in ("silent", "hang-up"):
                status, headers, body = REPLIES[kind]
                self.send_response(status)
                for name, value in {"Content-Length": len(body), **headers}.items():
                    if value is not None:
                        self.send_header(name, str(value))
                self.end_headers()
                self.wfile.write(body)
            if kind in ("silent", "stall"):
                finished.wait(60)

        def log_message(self, *_):
            pass

    def point_at(*addresses, port=None, scheme="http"):
        urls = tuple(f"{scheme}://127.0.0.1:{port or server.server_port}/{address}" for address in addresses)
        name, body = ("bt.csv.gz", PACKED) if addresses[0].startswith("gz") else ("bt.csv", BODY)
        file = File(name, "sha256:" + hashlib.sha256(body).hexdigest(), urls)
        monkeypatch.setitem(DATASETS, "copenhagen", replace(DATASETS["copenhagen"], files=(file,)))
        monkeypatch.delenv("TNBOOK_OFFLINE")
        if any(kind in address for address in addresses for kind in ("silent", "stall")):
            monkeypatch.setattr(_download, "TIMEOUT", (6, 1))
        return log

    monkeypatch.setenv("no_proxy", "127.0.0.1")
    monkeypatch.setattr(_download, "time", lambda: 100)
    monkeypatch.setattr(_download, "sleep", log.pauses.append)
    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        yield point_at
        finished.set()
        server.shutdown()
