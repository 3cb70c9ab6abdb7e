"""The built book in headless Chromium, served from this machine's loopback address."""

import json
import os
import re
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from threading import Thread
from urllib.parse import unquote, urldefrag, urlsplit

import pytest
from bs4 import BeautifulSoup
from playwright.sync_api import expect

from tests.live.driving import LIVE, assert_plays
from tests.project.building import build
from tools.notebooks import NOTEBOOKS, ROOT, pages

PAGES = [f"{name}.html" for name in (*pages(), "genindex", "search")]


@pytest.fixture(scope="module")
def html(tmp_path_factory):
    return build(ROOT, tmp_path_factory.mktemp("book"))


@pytest.fixture(scope="module")
def soups(html):
    return {html / name: BeautifulSoup((html / name).read_bytes(), "html.parser") for name in PAGES}


@pytest.fixture(scope="module")
def address(html):
    class Quiet(SimpleHTTPRequestHandler):
        def log_message(self, *_):
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), partial(Quiet, directory=html)) as server:
        Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}/"
        server.shutdown()


@pytest.fixture(scope="module")
def window(browser, address):
    """One window for all pages, since a tab opens in half the time."""
    window = browser.new_context(viewport={"width": 360, "height": 740}, base_url=address)
    window.new_page()  # keeps the window open between tests
    return window


@pytest.fixture
def page(window, address):
    """A phone-sized page. Its `faults` are its errors, and its requests to other hosts, which are blocked."""
    page = window.new_page()
    page.set_default_timeout(90_000)
    page.faults = []

    def block(route):
        page.faults.append(f"request to {route.request.url}")
        route.abort()

    page.route(re.compile(f"^(?!{re.escape(address)})"), block)
    page.on("response", lambda reply: reply.status >= 400 and page.faults.append(f"missing {reply.url}"))
    page.on("pageerror", lambda error: page.faults.append(f"script error: {error.message}"))
    yield page
    page.close()


INSPECT = """async () => {
    await window.MathJax?.startup?.promise;
    const all = selector => [...document.querySelectorAll(selector)];
    all('details').forEach(folded => folded.open = true);
    await Promise.allSettled(all('img').map(image => image.decode()));
    const prose = document.querySelector('article, .bd-search-container').cloneNode(true);
    prose.querySelectorAll('pre, code, .math, script').forEach(part => part.remove());
    const root = document.documentElement;
    return [
        ...all('mjx-merror, merror, mjx-mtext[style*=red]').map(bad => 'formula error ' + bad.textContent),
        ...all('.math:not(:has(mjx-container))').map(raw => 'raw formula ' + raw.textContent),
        ...(prose.textContent.match(/\\$.{0,30}|\\\\[a-z]+\\{.{0,30}/g) ?? []).map(x => 'raw formula ' + x),
        ...all('img').filter(image => !image.naturalWidth).map(image => 'broken image ' + image.alt),
        ...(root.scrollWidth > root.clientWidth ? ['scrolls sideways to ' + root.scrollWidth] : []),
    ];
}"""


@pytest.mark.parametrize("name", PAGES)
def test_the_page_is_sound_on_a_phone(page, name):
    page.goto(name)
    assert page.evaluate(INSPECT) + page.faults == []


def test_each_kind_of_fault_is_seen(page, html):
    faults = r"""<span class="math">\(\frac{1}\)</span> $x$ <img src="none.png">
        <script src="http://localhost:1/other.js"></script><script>throw Error("oops")</script>"""
    source = (html / "book/reference/notation.html").read_text(encoding="utf-8")
    spoilt = source.replace("</article>", faults + "</article>")
    spoilt = spoilt.replace("</body>", '<p style="width:900px">wide</p></body>')
    (html / "book/reference/spoilt.html").write_text(spoilt, encoding="utf-8")
    page.goto("book/reference/spoilt.html")
    found = " ".join(page.evaluate(INSPECT) + page.faults)
    kinds = ("formula error", "raw formula", "broken image", "sideways", "request to", "missing", "oops")
    assert [kind for kind in kinds if kind not in found] == []


def test_every_link_within_the_book_leads_somewhere(soups):
    anchors = {path: {tag["id"] for tag in soup.select("[id]")} for path, soup in soups.items()}
    broken = []
    for path, soup in soups.items():
        for link in (tag["href"] for tag in soup.select("a[href]") if not urlsplit(tag["href"]).scheme):
            file, anchor = map(unquote, urldefrag(link))
            target = Path(os.path.normpath(path.parent / file)) if file else path
            if not target.is_file() or (anchor and anchor not in anchors.get(target, ())):
                broken.append(f"{path.name}: {link}")
    assert broken == []


def test_search_finds_absorption_rank(page):
    page.goto("search.html?q=absorption+rank")
    expect(page.locator("#search-results a[href*='centrality/prestige']").first).to_be_visible(timeout=60_000)
    assert page.faults == []


@pytest.mark.parametrize(
    "path",
    [path for path in NOTEBOOKS if "plot.slider(" in path.read_text("utf-8")],
    ids=lambda path: path.stem,
)
def test_the_sliders_move(page, path):
    page.goto(path.relative_to(ROOT).with_suffix(".html").as_posix())
    sliders = page.locator(".tn-slider").all()
    assert len(sliders) == path.read_text("utf-8").count("plot.slider(")
    for slider in sliders:
        shown, count = [], slider.locator("img").count()
        slider.locator("input").press("Home")
        for _ in range(count):
            frame = slider.locator("img:visible")
            assert frame.get_attribute("title") == slider.locator("label b").inner_text()
            shown.append(frame.get_attribute("src"))
            slider.locator("input").press("ArrowRight")
        assert len(set(shown)) == count > 1


@pytest.mark.parametrize("path", LIVE, ids=lambda path: path.stem)
def test_the_live_figures_play_in_the_book(page, path):
    page.goto(path.relative_to(ROOT).with_suffix(".html").as_posix())
    assert_plays(page.locator(".tn-live"))
    assert page.faults == []


def test_each_notebook_can_be_downloaded_and_none_is_launched_without_an_address(html, soups):
    for path in NOTEBOOKS:
        built = html / path.relative_to(ROOT).with_suffix(".html")
        soup = soups[built]
        download = built.parent / soup.select_one("a.btn-download-source-button")["href"]
        assert json.loads(download.read_bytes()) == json.loads(path.read_bytes())
        assert not soup.select("a[href*=binder], a[href*=github]")
