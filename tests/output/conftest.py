import shutil

import pytest

import lfgacq

OFFLINE = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]


@pytest.fixture(scope="module")
def browser():
    """Headless Chromium. Playwright's event loop ends with each module, out of other tests' way."""
    program = next(
        filter(None, map(shutil.which, ["chromium", "chromium-browser", "google-chrome"])), None
    )
    if not program:
        pytest.skip("the browser tests need chromium on the PATH")
    from playwright.sync_api import expect, sync_playwright

    expect.set_options(timeout=30_000)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program, args=["--disable-gpu", *OFFLINE])


@pytest.fixture
def page(browser):
    """A page that fails its test if it logs an error, opens a dialog or asks another host."""
    page, problems = browser.new_page(viewport={"width": 1400, "height": 1000}), []
    page.on("console", lambda message: problems.append(message.text))
    page.on("pageerror", lambda error: problems.append(error))
    page.on("dialog", lambda dialog: problems.append(dialog))
    own = ("file:", "data:", "http://127.0.0.1")
    page.on("request", lambda sent: sent.url.startswith(own) or problems.append(sent.url))
    yield page
    page.close()
    assert problems == []


@pytest.fixture
def analyse(tmp_path):
    def analyse(tree, name="trees.mrg", **settings):
        (tmp_path / name).write_text(tree, encoding="utf-8")
        return next(iter(list(lfgacq.annotate(tmp_path / name, **settings))))

    return analyse
