"""Opens a report in headless Chromium, moves its slider by the keyboard, and checks the picture and the console."""
import os
import shutil
import subprocess
import tempfile
from pathlib import Path

from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By
from selenium.webdriver.common.keys import Keys

ROOT = Path(__file__).resolve().parent.parent


def browser() -> webdriver.Chrome:
    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium") or ""
    for flag in "headless disable-gpu disable-quic no-first-run disable-background-networking disable-component-update disable-sync".split():
        options.add_argument(f"--{flag}")
    if os.geteuid() == 0:
        options.add_argument("--no-sandbox")
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    return webdriver.Chrome(service=Service(shutil.which("chromedriver") or ""), options=options)


def check(report: Path) -> None:
    with browser() as page:
        page.get(report.as_uri())
        seen = []
        for _ in range(7):
            [frame] = [image for image in page.find_elements(By.CSS_SELECTOR, ".slider img") if image.is_displayed()]
            seen.append((page.find_element(By.CSS_SELECTOR, ".slider output").text, frame.screenshot_as_base64))
            page.find_element(By.CSS_SELECTOR, ".slider input").send_keys(Keys.ARROW_RIGHT)
        assert [label for label, _ in seen] == [f"huber c={cutoff}" for cutoff in "inf 0.48 0.24 0.12 0.06 0.03 0".split()]
        assert len({picture for _, picture in seen}) == 7, "the slider does not change the picture"
        assert page.execute_script("return [...document.images].every(image => image.naturalWidth > 0)")
        assert page.execute_script("return performance.getEntriesByType('resource').length") == 0, "the page loads something"
        messages = page.get_log("browser")
        assert not messages, messages


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run([ROOT / "bin" / "huberot", "run", ROOT / "examples" / "mnist.yaml", "--out", folder], check=True, stdout=subprocess.DEVNULL)
        check(Path(folder, "report.html"))
    print("The report's slider works, with a clean console.")
