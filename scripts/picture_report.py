"""Makes docs/report.png: the report of a first run on the example application, with one entry decided.

Usage: picture_report.py
Needs Chromium, chromedriver, selenium and a Japanese font.
"""

import contextlib
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from runpy import run_path

ROOT = Path(__file__).resolve().parents[1]
SCREEN = {"width": 1200, "height": 760, "deviceScaleFactor": 1, "mobile": False}


def main() -> None:
    from selenium.webdriver import ActionChains

    start_chromium = run_path(str(ROOT / "tests" / "reports" / "browsers.py"))["start_chromium"]
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        with contextlib.chdir(shutil.copytree(ROOT / "examples" / "notes", Path(scratch, "notes"))):
            subprocess.run([sys.executable, "-m", "l10n_transdb", "run", "--refresh"], check=True)
            report = Path("translation-report.html").resolve()
        with start_chromium(Path(scratch, "profile")) as browser:
            browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", SCREEN)
            browser.execute_cdp_cmd("Emulation.setScrollbarsHidden", {"hidden": True})
            browser.get(report.as_uri())
            ActionChains(browser).send_keys("a").perform()
            word = browser.find_element("css selector", ".current .source [data-link]")
            ActionChains(browser).move_to_element(word).perform()
            browser.save_screenshot(str(ROOT / "docs" / "report.png"))


if __name__ == "__main__":
    main()
