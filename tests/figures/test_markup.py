import re
from xml.etree import ElementTree

import pytest
from sympy import S

from tests.figures.samples import DOWN, drawn, pratt, samples
from tutor.figures import svg
from tutor.figures.drawing import PALETTE, PENS
from tutor.resources import TEMPLATES
from tutor.trace.figures import Arrow, Layout, Mark

CSS = (TEMPLATES / "figures.css").read_text(encoding="utf-8")


def parsed(name, standalone):
    return ElementTree.fromstring(svg(drawn(*samples()[name]), standalone))


@pytest.mark.parametrize("name", samples())
def test_inline_markup_is_styled_by_the_stylesheet_alone(name):
    root = parsed(name, standalone=False)
    assert root.get("role") == "img"
    assert len(root.get("aria-label")) > 20
    for element in root.iter():
        assert not {"id", "style", "fill", "stroke"} & set(element.attrib)
        assert all(re.search(rf"\.{name}\b", CSS) for name in element.get("class", "").split())


@pytest.mark.parametrize("name", samples())
def test_a_file_needs_no_stylesheet_and_no_maths_font(name):
    root = parsed(name, standalone=True)
    assert root.tag == "{http://www.w3.org/2000/svg}svg"
    assert not any({"id", "style", "class", "data-key"} & set(element.attrib) for element in root.iter())
    assert max("".join(root.itertext())) < "\uffff"


def test_the_stylesheet_has_the_same_pens_and_colours_as_a_file():
    for name, colour in PALETTE.items():
        assert re.search(rf"--{name}: (#\w+)", CSS)[1] == colour
    for name, pen in PENS.items():
        rule = dict(re.findall(r"([\w-]+): ([^;]+);", re.search(rf"\.drawing \.{name} {{(.*?)}}", CSS)[1]))
        assert float(rule["stroke-width"]) == pen.width
        assert tuple(map(float, rule.get("stroke-dasharray", "").split())) == pen.dash
        assert float(rule.get("fill-opacity", 1)) == pen.opacity
        assert ("fill" in rule, "stroke-linecap" in rule) == (pen.fill is not None, pen.square)


@pytest.mark.parametrize("standalone", [False, True])
def test_names_and_text_stay_text(standalone):
    problem, hostile = pratt(3), '"><script>&\x00'
    structure, point = problem.structure, problem.structure.joints[1].point
    figure = Layout(
        structure,
        arrows=(Arrow(point, DOWN, S(1), key=hostile),),
        marks=(Mark(point, hostile),),
        member_labels=((structure.members[0], S(1), hostile),),
    )
    root = ElementTree.fromstring(svg(drawn(problem, figure), standalone))
    assert not any(element.tag.endswith("script") for element in root.iter())
    assert '1 "><script>&' in "".join(root.itertext())


def test_forces_and_their_lever_arms_carry_their_keys():
    root = parsed("frame", standalone=False)
    assert {group.get("data-key") for group in root.iter("g")} == {"A_x", "A_y", "D_y", "P", "W"}
    assert len(root.findall("*[@class='arm'][@data-key='W'][@data-centre='1']")) == 1


def luminance(colour):
    channels = [int(colour[n : n + 2], 16) / 255 for n in (1, 3, 5)]
    red, green, blue = (c / 12.92 if c <= 0.04045 else ((c + 0.055) / 1.055) ** 2.4 for c in channels)
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue


@pytest.mark.parametrize("name", sorted(set(PALETTE) - {"paper", "steel"}))
def test_writing_has_enough_contrast_in_every_theme(name):
    themes = list(zip(*(re.findall(rf"--{key}: (#\w+)", CSS) for key in (name, "paper")), strict=True))
    assert len(themes) == 3
    for colours in themes:
        darker, lighter = sorted(map(luminance, colours))
        assert (lighter + 0.05) / (darker + 0.05) >= 4.5
