"""The browser that the tests of the HTML pages share."""

import pytest


@pytest.fixture(scope="session")
def browser(tmp_path_factory):
    pytest.importorskip("selenium")
    from support.browser import has_browser, start_browser

    if not has_browser():
        pytest.skip("Chromium is not installed")
    driver = start_browser(tmp_path_factory.mktemp("profile"))
    yield driver
    driver.quit()
