"""Drives a frame report in headless Chromium."""

import base64
import io
import os
import shutil

import numpy as np
from PIL import Image
from selenium import webdriver
from selenium.webdriver import ActionChains
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.actions.action_builder import ActionBuilder
from selenium.webdriver.common.by import By
from selenium.webdriver.support.ui import WebDriverWait

OFFLINE = [
    "--headless",
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-sync",
    "--disable-background-networking",
    "--disable-component-update",
]


def has_browser():
    return shutil.which("chromium") and shutil.which("chromedriver")


def start_browser(profile):
    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium")
    as_root = ["--no-sandbox"] if os.geteuid() == 0 else []
    for flag in [*OFFLINE, *as_root, f"--user-data-dir={profile}", "--window-size=1366,900"]:
        options.add_argument(flag)
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    return webdriver.Chrome(service=Service(shutil.which("chromedriver")), options=options)


class Page:
    """A report, used as a person would. Each action waits for the picture to settle."""

    def __init__(self, browser, path, step=None):
        self.browser = browser
        browser.get("about:blank")
        browser.get(path.as_uri() + ("" if step is None else f"#step={step}"))
        self.settle()

    def settle(self):
        WebDriverWait(self.browser, 60, 0.02).until(lambda _: self.find("body").get_attribute("aria-busy") == "false")

    def find(self, selector):
        return self.browser.find_element(By.CSS_SELECTOR, selector)

    def text(self, selector):
        return self.find(selector).text

    def texts(self, selector):
        return self.browser.execute_script(
            "return [...document.querySelectorAll(arguments[0])].map((e) => e.textContent)", selector
        )

    def facts(self, selector):
        return dict(zip(self.texts(f"{selector} dt"), self.texts(f"{selector} dd")))

    def press(self, *keys):
        ActionChains(self.browser).send_keys(*keys).perform()
        self.settle()

    def tab(self, name):
        self.find(f"[data-tab={name}]").click()
        self.settle()

    def choose(self, tab, label):
        """Opens a tab and clicks the row with this label."""
        self.tab(tab)
        selector = f"[data-panel={tab}] .label"
        self.browser.find_elements(By.CSS_SELECTOR, selector)[self.texts(selector).index(label)].click()
        self.settle()

    def step(self):
        return int(self.text("#stop-at").removeprefix("--stop-at "))

    def picture(self):
        """What is shown, as RGB."""
        address = self.browser.execute_script("return document.getElementById('picture').toDataURL()")
        with Image.open(io.BytesIO(base64.b64decode(address.split(",")[1]))) as image:
            return np.asarray(image)[..., :3].astype(int)

    def probe(self, u, v):
        """Clicks at a fraction of the picture, from its top left, and reads the pixel's values."""
        box = self.find("#picture").rect
        actions = ActionBuilder(self.browser, duration=0)
        actions.pointer_action.move_to_location(
            int(box["x"] + u * box["width"]), int(box["y"] + v * box["height"])
        ).click()
        actions.perform()
        self.settle()
        return self.facts("#probe")
