"""Figures and pages as Chromium lays them out, on a desktop and on a phone."""

import base64
import re

import pytest

import tutor
from tests.figures.samples import drawn, samples
from tests.oracle.generators import random_problem, random_unstable
from tutor.figures import svg
from tutor.figures.labels import Label, Spot
from tutor.figures.lettering import upright
from tutor.figures.sheet import Sheet
from tutor.resources import EXAMPLES, TEMPLATES

WIDTHS = (1200, 360)
SMALLEST_LEGIBLE = 6.7
"""In pixels: the sides of a slope triangle, in the widest figure that shrinks to fit."""

FAULTS = """(smallest) => {
  const faults = [], root = document.documentElement;
  if (root.scrollWidth > root.clientWidth) faults.push(`the page is ${root.scrollWidth} px wide`);
  const figures = [...document.querySelectorAll("svg.drawing")];
  if (!figures.length) faults.push("there is no figure");
  const meet = (a, b, slack) => Math.min(a.x + a.width, b.x + b.width) - Math.max(a.x, b.x) > slack
    && Math.min(a.y + a.height, b.y + b.height) - Math.max(a.y, b.y) > slack;
  const grid = box => [0.1, 0.3, 0.5, 0.7, 0.9].flatMap(across => [0.25, 0.42, 0.58, 0.75].map(
    down => new DOMPoint(box.x + across * box.width, box.y + down * box.height)));
  for (const svg of figures) {
    const frame = svg.viewBox.baseVal, zoom = svg.getBoundingClientRect().width / frame.width;
    const fault = what => faults.push(`${what}, in: ${svg.getAttribute("aria-label").slice(0, 50)}`);
    if (!zoom) { fault("a figure is hidden"); continue; }
    const boxed = selector => [...svg.querySelectorAll(selector)]
      .filter(shape => !shape.closest(".arm, .target")).map(shape => [shape, shape.getBBox()]);
    for (const [shape, box] of boxed("text, path, circle"))
      if (box.x < 0 || box.y < 0 || box.x + box.width > frame.width || box.y + box.height > frame.height)
        fault(`${shape.textContent || "a line"} is clipped`);
    const labels = boxed("text"), lines = boxed(".line, .bar, .beam, .stout"), gaps = boxed(".solid.paper");
    labels.forEach(([text, box], index) => {
      const name = text.textContent, points = grid(box);
      if (parseFloat(getComputedStyle(text).fontSize) * zoom < smallest) fault(`${name} is too small`);
      for (const [other, its] of labels.slice(index + 1))
        if (meet(box, its, 0.5)) fault(`${name} overlaps ${other.textContent}`);
      const bare = points.filter(point => !gaps.some(([gap]) => gap.isPointInFill(point)));
      if (lines.some(([line, its]) => meet(box, its, -6) && bare.some(point => line.isPointInStroke(point))))
        fault(`${name} lies on a line`);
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


@pytest.mark.parametrize(
    ("planted", "fault"),
    [
        ('<text x="54" y="24">two</text>', "one overlaps two"),
        ('<text x="99" y="45">edge</text>', "edge is clipped"),
        ('<path class="line" d="M5 40 120 40"/>', "a line is clipped"),
        ('<path class="bar" d="M5 15 95 15"/>', "one lies on a line"),
        ('<text x="20" y="45" font-size="5">tiny</text>', "tiny is too small"),
        ('</svg><p style="width:900px">wide<svg>', "at 360 px: the page is"),
        ('</svg><img src="missing.png"><svg>', "missing.png"),
    ],
)
def test_the_check_finds_a_planted_fault_and_no_other(page, tmp_path, planted, fault):
    frame = '<svg class="drawing" width="100" height="50" viewBox="0 0 100 50" aria-label="">'
    found = faults_of(page, bare_page(f'{frame}<text x="50" y="20">one</text>{planted}</svg>'), tmp_path)
    assert found
    assert all(fault in line for line in found)


def test_the_check_finds_an_overlap_planted_in_a_real_page(page, tmp_path):
    html = tutor.solve(tutor.from_dict(random_unstable(0))).html()
    doubled = re.sub(r"<text .*?</text>", lambda label: 2 * label[0], html, count=1)
    assert ["overlaps" in fault for fault in faults_of(page, doubled, tmp_path)] == [True] * len(WIDTHS)


def test_tall_roots_keep_off_the_line_above(page, tmp_path):
    sheet = Sheet()
    for _ in range(12):
        sheet.label(Label(upright("3√2/4 m"), [Spot(n * 0.5j, 0j, n / 50) for n in range(600)]))
    assert faults_of(page, bare_page(svg(sheet.finish(""))), tmp_path) == []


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


@pytest.mark.parametrize(("seed", "degree"), [*((seed, 0) for seed in range(6)), (3, 1), (4, 1), (11, 1)])
def test_random_problem(page, tmp_path, seed, degree):
    problem = tutor.from_dict(random_problem(seed, degree=degree))
    assert faults_of(page, tutor.solve(problem).html(), tmp_path) == []


@pytest.mark.parametrize("seed", range(9, 12))
def test_random_mechanism(page, tmp_path, seed):
    assert faults_of(page, tutor.solve(tutor.from_dict(random_unstable(seed))).html(), tmp_path) == []
