"""Starts headless browsers, for the tests, the benchmark and the picture in the manual."""

import os
import shutil

_FLAGS = (
    "--headless",
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    # Starting a process for each page would take most of the tests' time.
    "--disable-site-isolation-trials",
    "--disable-features=BackForwardCache,RenderDocument,SpareRendererForSitePerProcess,WebUIOmniboxPopup,InitialWebUI",
    "--disable-smooth-scrolling",
)


def find_chromium():
    """The browser and its driver on PATH, or None."""
    browser = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
    driver = shutil.which("chromedriver")
    return (browser, driver) if browser and driver else None


def start_chromium(profile):
    from selenium import webdriver

    browser, driver = find_chromium()
    options = webdriver.ChromeOptions()
    options.binary_location = browser
    for flag in (*_FLAGS, f"--user-data-dir={profile}", "--window-size=1280,900"):
        options.add_argument(flag)
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        options.add_argument("--no-sandbox")  # Chromium does not start as root otherwise.
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    # Given the driver's path, Selenium neither looks for one nor downloads one.
    return webdriver.Chrome(options, webdriver.ChromeService(executable_path=driver))


def find_firefox():
    browser = next(filter(None, map(shutil.which, ("firefox-esr", "firefox"))), None)
    driver = shutil.which("geckodriver")
    return (browser, driver) if browser and driver else None


def start_firefox(downloads):
    from selenium import webdriver

    browser, driver = find_firefox()
    options = webdriver.FirefoxOptions()
    options.binary_location = browser
    options.add_argument("--headless")
    options.set_preference("browser.download.folderList", 2)
    options.set_preference("browser.download.dir", str(downloads))
    options.set_preference("browser.download.alwaysOpenPanel", False)
    # Firefox's own services would call out; with this, every name is the loopback address.
    options.set_preference("network.dns.native-is-localhost", True)
    options.set_preference("network.proxy.type", 0)
    return webdriver.Firefox(options, webdriver.FirefoxService(executable_path=driver))
