"""Figures and pages as Chromium lays them out, on a desktop and on a phone."""

import base64

import pytest

import tutor
from tests.figures.samples import drawn, samples
from tests.oracle.generators import random_problem, random_unstable
from tutor.figures import svg
from tutor.resources import EXAMPLES, TEMPLATES

WIDTHS = (1200, 360)
SMALLEST_LEGIBLE = 6.5

FAULTS = """(smallest) => {
  const faults = [], root = document.documentElement;
  if (root.scrollWidth > root.clientWidth) faults.push(`the page is ${root.scrollWidth} px wide`);
  const figures = [...document.querySelectorAll("svg.drawing")].filter(svg => svg.getClientRects().length);
  if (!figures.length) faults.push("no figure is shown");
  for (const svg of figures) {
    const frame = svg.getBoundingClientRect(), where = svg.getAttribute("aria-label").slice(0, 50);
    const zoom = frame.width / svg.viewBox.baseVal.width;
    const labels = [...svg.querySelectorAll("text")].map(text => [text, text.getBoundingClientRect()]);
    labels.forEach(([text, a], index) => {
      const fault = what => faults.push(`${text.textContent} ${what}, in: ${where}`);
      if (a.left < frame.left || a.right > frame.right || a.top < frame.top || a.bottom > frame.bottom)
        fault("is clipped");
      if (parseFloat(getComputedStyle(text).fontSize) * zoom < smallest) fault("is too small to read");
      for (const [other, b] of labels.slice(index + 1)) {
        const across = Math.min(a.right, b.right) - Math.max(a.left, b.left);
        const down = Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top);
        if (across > 0.5 && down > 0.5) fault(`overlaps ${other.textContent}`);
      }
    });
  }
  return faults;
}"""


@pytest.fixture(scope="module")
def page(browser):
    context = browser.new_context(offline=True)
    yield context.new_page()
    context.close()


def faults_of(page, html, folder):
    file = folder / "page.html"
    file.write_text(html, encoding="utf-8")
    requests = []

    def note(request):
        requests.append(request.url)

    page.on("request", note)
    page.goto(file.as_uri())
    page.evaluate("document.querySelectorAll('details').forEach(fold => fold.open = true)")
    faults = []
    for width in WIDTHS:
        page.set_viewport_size({"width": width, "height": 800})
        page.evaluate("document.fonts.ready")
        faults += [f"at {width} px: {fault}" for fault in page.evaluate(FAULTS, SMALLEST_LEGIBLE)]
    page.remove_listener("request", note)
    return faults + [
        f"requests {url}" for url in requests if url != file.as_uri() and not url.startswith("data:")
    ]


def bare_page(*figures):
    font = base64.b64encode((TEMPLATES / "fonts" / "STIXTwoMath.woff2").read_bytes()).decode()
    css = f'@font-face {{ font-family: "STIX Two Math"; src: url(data:font/woff2;base64,{font}) }}'
    css += (TEMPLATES / "figures.css").read_text(encoding="utf-8")
    body = "".join(f"<div>{figure}</div>" for figure in figures)
    return f'<!doctype html><meta charset="utf-8"><style>{css}</style>{body}'


def test_every_kind_of_figure(page, tmp_path):
    assert faults_of(page, bare_page(*(svg(drawn(*sample)) for sample in samples().values())), tmp_path) == []


def test_the_check_itself_finds_faults(page, tmp_path):
    labels = '<text x="30" y="20">one</text><text x="34" y="24">two</text><text x="99" y="40">edge</text>'
    figure = f'<svg class="drawing" width="100" height="50" viewBox="0 0 100 50" aria-label="">{labels}</svg>'
    extras = '<p style="width:900px">wide<img src="missing.png">'
    found = " ".join(faults_of(page, bare_page(figure, extras), tmp_path))
    assert all(fault in found for fault in ("one overlaps two", "edge is clipped", "px wide", "missing.png"))


def test_a_lever_arm_shows_only_when_lit(page, tmp_path):
    faults_of(page, bare_page(svg(drawn(*samples()["frame"]))), tmp_path)
    look = """() => [getComputedStyle(document.querySelector(".arm[data-key=W]")).visibility,
                     getComputedStyle(document.querySelector("g[data-key=W] path")).stroke]"""
    hidden, colour = page.evaluate(look)
    page.evaluate("document.querySelectorAll('[data-key=W]').forEach(part => part.classList.add('lit'))")
    visible, lit = page.evaluate(look)
    assert (hidden, visible) == ("hidden", "visible")
    assert lit != colour


@pytest.mark.parametrize("file", sorted(EXAMPLES.glob("*.toml")), ids=lambda file: file.stem)
def test_worked_example(page, tmp_path, file):
    assert faults_of(page, tutor.solve(tutor.load(file)).html(), tmp_path) == []


@pytest.mark.parametrize("seed", range(12))
def test_random_problem(page, tmp_path, seed):
    data = random_unstable(seed) if seed >= 9 else random_problem(seed, degree=int(seed >= 6))
    assert faults_of(page, tutor.solve(tutor.from_dict(data)).html(), tmp_path) == []
