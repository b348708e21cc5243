"""JUnit, and the summary as Markdown and as a page in a browser."""

import base64
import io
import re
from xml.etree import ElementTree

import numpy as np
import pytest
from PIL import Image

from support.staging import BLUE, GREEN, RED, camera, overlay, quad, stage

HOSTILE = '</li><img src=x onerror="document.title=1"><script>alert(1)</script>|[a](http://b) @c ]]> &amp; \x07\uffff'
SHOWN = HOSTILE.replace("\x07", "\\u0007").replace("\uffff", "\ufffd")


@pytest.fixture
def checkouts(urp):
    """Two folders: one scene is recoloured and gains a finding, one is untouched, one breaks."""
    for side, color, cameras in [("old", RED, []), ("new", BLUE, [overlay(HOSTILE)])]:
        (urp.folder / side).mkdir()
        wall = quad(color, 1, size=9, name="Wall")
        urp.write(stage([wall], [camera(), *cameras]), f'{side}/<b>"&.json')
        urp.write(stage([quad(GREEN, 1)]), f"{side}/same.json")
        urp.write(stage(width=32 if side == "old" else -1), f"{side}/broken.json")
    return lambda *args: urp.run("diff", "old", "new", "--keep-going", *args, status=2)


def test_junit_has_a_case_for_each_input(urp, checkouts):
    checkouts("--junit", "results.xml", "--no-render")
    suite = ElementTree.parse(urp.folder / "results.xml").getroot().find("testsuite")
    assert [suite.get(count) for count in ["tests", "failures", "errors", "skipped"]] == ["3", "1", "1", "1"]
    outcomes = {case.get("name").split("/")[-1]: case[0] for case in suite}
    assert {name: outcome.tag for name, outcome in outcomes.items()} == {
        '<b>"&.json': "failure",
        "broken.json": "error",
        "same.json": "skipped",
    }
    assert f'camera "{SHOWN}" added' in outcomes['<b>"&.json'].text
    assert outcomes["broken.json"].get("type") == "invalid-value"


def test_markdown_keeps_names_as_text(urp, checkouts):
    checkouts("--summary", "summary.md", "--no-render")
    text = (urp.folder / "summary.md").read_text()
    assert text.startswith("## urprender diff: 1 broken, 1 changed, 1 untouched\n")
    assert "color changed from #ff0000 to #0000ff" in text and "`overlay-not-stacked`" in text
    assert not re.search(r"<|://|@c|(?<!\\)\]\(", text)
    rows = [line for line in text.split("\n") if line.startswith("|")]
    assert [len(re.findall(r"(?<!\\)\|", row)) for row in rows] == [6] * 5


def test_the_page_wipes_between_pictures_and_shows_names_as_text(urp, checkouts, browser):
    checkouts("--summary", "summary.html")
    browser.get((urp.folder / "summary.html").as_uri())

    def texts(selector):
        return browser.execute_script(
            "return [...document.querySelectorAll(arguments[0])].map(e => e.textContent)", selector
        )

    def wiped():
        """The colours a third and two thirds of the way across."""
        shot = np.asarray(Image.open(io.BytesIO(browser.find_element("css selector", ".wipe").screenshot_as_png)))
        return [tuple(shot[10, shot.shape[1] * third // 3, :3]) for third in (1, 2)]

    assert browser.title == "urprender diff: 1 broken, 1 changed, 1 untouched"
    assert texts("h2")[1].endswith('<b>"&.json') and f'camera "{SHOWN}" added' in texts(".changes li")
    assert any(SHOWN in text for text in texts(".findings span"))
    assert (len(texts("script")), len(texts("img"))) == (1, 5)
    assert wiped() == [RED, BLUE]
    browser.find_element("css selector", "input").send_keys("\ue010")  # End
    assert wiped() == [RED, RED]
    difference = browser.find_element("css selector", ".difference img").get_attribute("src").split(",")[1]
    assert Image.open(io.BytesIO(base64.b64decode(difference))).getpixel((3, 3)) == RED
    assert browser.get_log("browser") == []
