import pytest
from playwright.sync_api import expect, sync_playwright

from tests.support import needs

PATIENCE_MS = 30_000
expect.set_options(timeout=PATIENCE_MS)


# Not for the whole session: while Playwright's event loop runs, Django refuses database calls from this thread.
@pytest.fixture(scope="package")
def browser():
    path = needs.chromium()
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=["--disable-gpu", "--disable-software-rasterizer"])


@pytest.fixture
def visit(browser, site):
    """`visit("/rules/uno", width=360, java_script_enabled=False)`: a page of a new person's own browser.

    Other keywords go to Playwright's `new_context`. Cards do not move unless `reduced_motion="no-preference"`.
    """
    contexts, faults = [], []

    def note_violation(message):
        if "Content Security Policy" in message.text:
            faults.append(message.text)

    def open_page(path="/", *, server=site, width=1280, **options):
        defaults = {"viewport": {"width": width, "height": 800 if width > 600 else 740}, "reduced_motion": "reduce"}
        contexts.append(context := browser.new_context(base_url=server.url, **(defaults | options)))
        context.set_default_timeout(PATIENCE_MS)
        context.on("weberror", lambda error: faults.append(error.error))
        context.on("console", note_violation)
        page = context.new_page()
        page.goto(path)
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert not faults
