"""Uses reports as a reader would, in headless Chromium, and compiles their figures and tables with pdfLaTeX."""
import csv
import os
import shutil
import subprocess
import tempfile
from pathlib import Path
from xml.etree import ElementTree

from selenium import webdriver
from selenium.webdriver import ActionChains
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By
from selenium.webdriver.common.keys import Keys
from selenium.webdriver.remote.webelement import WebElement
from selenium.webdriver.support.wait import WebDriverWait

ROOT = Path(__file__).resolve().parent.parent
LABEL = "<b>Łódź</b> & 5%_$"
STUDY = f"""
version: 1
replicates: 15
data: {{generator: gaussian, points: 5}}
splits: {{train: {{size: 10, share: 0.2}}}}
estimators: [mean, {{name: huber, label: "{LABEL}", cutoff: 1}}]
metrics: [squared-error]
sweep: {{contamination.shift: [3, 10, 30, 100, 300, 1000, 3000], contamination.tail: [0.2, 0.4, 0.6, 0.8, 0.9, 1]}}
"""


def browser() -> webdriver.Chrome:
    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium") or ""
    for flag in "headless disable-gpu disable-quic no-first-run disable-background-networking disable-component-update disable-sync".split():
        options.add_argument(f"--{flag}")
    options.add_argument("--window-size=1100,1000")
    if os.geteuid() == 0:
        options.add_argument("--no-sandbox")
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    return webdriver.Chrome(service=Service(shutil.which("chromedriver") or ""), options=options)


def figure(page: webdriver.Chrome, name: str) -> WebElement:
    found = page.find_element(By.XPATH, f"//figure[figcaption/code = 'figures/{name}']")
    page.execute_async_script("arguments[0].scrollIntoView(); requestAnimationFrame(() => requestAnimationFrame(arguments[1]))", found)
    return found


def hover(page: webdriver.Chrome, element: WebElement) -> str:
    ActionChains(page).move_to_element(element).perform()
    return str(WebDriverWait(page, 30).until(lambda _: page.find_element(By.ID, "tip").text))


def plotted(folder: Path, name: str) -> list[dict[str, str]]:
    with (folder / "figures" / f"{name}.csv").open(encoding="utf-8") as rows:
        return list(csv.DictReader(rows))


def check_slider(page: webdriver.Chrome) -> None:
    seen = []
    for _ in range(7):
        [frame] = [frame for frame in page.find_elements(By.CSS_SELECTOR, ".slider .frame") if frame.is_displayed()]
        seen.append((page.find_element(By.CSS_SELECTOR, ".slider output").text, frame.find_element(By.TAG_NAME, "image").screenshot_as_base64))
        page.find_element(By.CSS_SELECTOR, ".slider input").send_keys(Keys.ARROW_RIGHT)
    assert [label for label, _ in seen] == [f"huber c={cutoff}" for cutoff in "inf 0.48 0.24 0.12 0.06 0.03 0".split()]
    assert len({picture for _, picture in seen}) == 7, "the slider does not change the picture"


def check_pixel(page: webdriver.Chrome, folder: Path) -> None:
    place, mass = hover(page, figure(page, "centers").find_element(By.TAG_NAME, "image")).split("\nmass: about ")
    [row] = [row for row in plotted(folder, "centers") if row["panel"] == "huber c=inf" and place == f"row {row['row']}, column {row['column']}"]
    assert abs(float(mass) / float(row["mass"]) - 1) < 0.06, (mass, row)


def check_hover(page: webdriver.Chrome, folder: Path) -> None:
    """The last path of the last marks is the marker of the mean's median, since dashed series are drawn last."""
    marker = figure(page, "replicates-squared-error").find_elements(By.CSS_SELECTOR, "[data-tips] path")[-1]
    [median] = [float(row["x"]) for row in plotted(folder, "replicates-squared-error") if row["part"] == "median" and row["y"] == "mean"]
    tip = hover(page, marker)
    assert "mean" in tip and f"squared error: {median:.4g}" in tip, (tip, median)


def check_legend(page: webdriver.Chrome) -> None:
    picture = figure(page, "sweep-squared-error-along-contamination-shift")
    key = picture.find_element(By.CSS_SELECTOR, "[data-key='1']")

    def shown() -> list[int]:
        return [sum(marks.is_displayed() for marks in picture.find_elements(By.CSS_SELECTOR, f"[data-series='{k}']")) for k in (0, 1)]

    assert key.text == LABEL and shown() == [6, 6]
    key.click()
    assert shown() == [6, 0], "a click on the legend does not hide its series"
    key.send_keys(Keys.ENTER)
    assert shown() == [6, 6], "the keyboard does not bring it back"


def check_whole(page: webdriver.Chrome) -> None:
    assert page.execute_script("return performance.getEntriesByType('resource').length") == 0, "the page loads something"
    assert page.execute_script("return [...document.querySelectorAll('nav a')].every(link => document.querySelector(link.hash))")
    page.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", {"width": 375, "height": 700, "deviceScaleFactor": 1, "mobile": True})
    assert page.execute_script("return document.documentElement.scrollWidth") <= 375, "the page is wider than a phone"
    page.execute_cdp_cmd("Emulation.clearDeviceMetricsOverride", {})
    messages = page.get_log("browser")
    assert not messages, messages


def check_files(folder: Path) -> None:
    svg = ElementTree.parse(folder / "figures" / "densities.svg")
    assert LABEL in [text.text for text in svg.iter("{http://www.w3.org/2000/svg}text")], "a label is not text in SVG"
    body = [f"\\input{{tables/{table.name}}}\\clearpage" for table in sorted(folder.glob("tables/*.tex"))]
    body += [f"\\noindent\\includegraphics[width=\\linewidth]{{figures/{pdf.name}}}\\par" for pdf in sorted(folder.glob("figures/*.pdf"))]
    preamble = r"\documentclass{article}\usepackage[T1]{fontenc}\usepackage{booktabs,longtable,graphicx,lmodern}\begin{document}"
    (folder / "paper.tex").write_text("\n".join([preamble, *body, r"\end{document}"]), encoding="utf-8")
    latex = subprocess.run(["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "paper.tex"], cwd=folder, capture_output=True, errors="replace")
    assert latex.returncode == 0 and "Overfull" not in latex.stdout, latex.stdout


def run(config: Path, folder: Path) -> Path:
    subprocess.run([ROOT / "bin" / "huberot", "run", config, "--out", folder], check=True, stdout=subprocess.DEVNULL)
    return folder


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name, browser() as chromium:
        digits = run(ROOT / "examples" / "mnist.yaml", Path(name, "digits"))
        chromium.get((digits / "report.html").as_uri())
        check_slider(chromium)
        check_pixel(chromium, digits)
        check_whole(chromium)

        Path(name, "study.yaml").write_text(STUDY, encoding="utf-8")
        sweep = run(Path(name, "study.yaml"), Path(name, "sweep"))
        chromium.get((sweep / "report.html").as_uri())
        check_hover(chromium, sweep)
        check_legend(chromium)
        check_whole(chromium)
        check_files(sweep)
    print("Hovering, the legend and the slider work, and the figures and tables compile.")
