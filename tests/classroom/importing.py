"""Reads the quiz files as Moodle and Canvas are known to, and asserts what each importer relies on."""

import html
import os
import re
from base64 import b64decode
from pathlib import Path
from typing import NamedTuple
from zipfile import ZipFile

import pytest
from lxml import etree

PNG = b"\x89PNG\r\n\x1a\n"
NUMBER = r"-?\d+(?:\.\d+)?"
GAP = re.compile(rf"\{{(\d+):NUMERICAL:=({NUMBER}):({NUMBER})(?:~%0%({NUMBER}):{NUMBER}#Check the sign)?\}}")


class Blank(NamedTuple):
    prompt: str
    low: float
    high: float
    worth: float

    def accepts(self, number):
        return self.low <= number <= self.high


class Question(NamedTuple):
    text: str
    feedback: str
    blanks: list[Blank]


def _plain(markup):
    return " ".join(html.unescape(re.sub("<[^>]*>", "", markup)).split())


def _check_html(markup):
    assert "<math" not in markup and "<svg" not in markup and "<script" not in markup
    assert markup.count(r"\(") == markup.count(r"\)")


def _field(element):
    text = element.findtext("text")
    files = {file.get("name"): b64decode(file.text) for file in element.findall("file[@encoding='base64']")}
    assert element.get("format") == "html"
    assert set(re.findall('<img src="([^"]*)"', text)) == {f"@@PLUGINFILE@@/{name}" for name in files}
    assert all(content.startswith(PNG) for content in files.values())
    _check_html(text)
    return text


def moodle(out="out"):
    """The questions of each category."""
    categories = {}
    for question in etree.parse(f"{out}/moodle.xml").getroot():
        if question.get("type") == "category":
            current = categories[question.findtext("category/text")] = []
            continue
        assert question.get("type") == "cloze" and question.findtext("name/text")
        text, blanks = _field(question.find("questiontext")), []
        for line in text.splitlines():
            if gap := GAP.search(line):
                weight, value, tolerance = map(float, gap.groups()[:3])
                assert weight >= 1 and tolerance > 0 and float(gap[4] or 0) == -value
                blanks.append(
                    Blank(_plain(GAP.sub("______", line)), value - tolerance, value + tolerance, weight)
                )
        assert 0 < len(blanks) == len(re.findall(r"\{\d*:[A-Z]", text))
        current.append(Question(text, _field(question.find("generalfeedback")), blanks))
    return categories


def _items_file(package):
    manifest = etree.fromstring(package.read("imsmanifest.xml"))
    listed = {file.get("href") for file in manifest.iterfind(".//{*}file")}
    assert listed | {"imsmanifest.xml"} == set(package.namelist())
    [quiz] = manifest.findall(".//{*}resource[@type='imsqti_xmlv1p2']")
    ident = quiz.get("identifier")
    assert etree.fromstring(package.read(f"{ident}/assessment_meta.xml")).get("identifier") == ident
    return package.read(f"{ident}/{ident}.xml")


def _item(item, package):
    fields = {field[0].text: field[1].text for field in item.iterfind(".//{*}qtimetadatafield")}
    assert fields["question_type"] == "numerical_question"
    assert [blank.get("fibtype") for blank in item.iterfind(".//{*}render_fib")] == ["Decimal"]
    text, feedback = (each.text for each in item.iterfind(".//{*}mattext[@texttype='text/html']"))
    for source in re.findall('<img src="([^"]*)"', text + feedback):
        assert package.read(source.removeprefix("$IMS-CC-FILEBASE$/")).startswith(PNG)
    _check_html(text + feedback)
    [condition] = item.findall(".//{*}or")
    value, low, high = (float(condition.findtext(f".//{{*}}var{name}")) for name in ("equal", "gte", "lte"))
    assert low < high and (low + high) / 2 == pytest.approx(value) and not 0 < abs(value) < 1e-4
    blank = Blank(_plain(text.strip().splitlines()[-1]), low, high, float(fields["points_possible"]))
    return Question(text, feedback, [blank])


def canvas(out="out"):
    """The questions of each group, from which one is drawn."""
    with ZipFile(f"{out}/qti.zip") as package:
        root = etree.fromstring(_items_file(package))
        assert root.tag == "{http://www.imsglobal.org/xsd/ims_qtiasiv1p2}questestinterop"
        idents = [each.get("ident") for each in root.iter("{*}item", "{*}section")]
        assert len(idents) == len(set(idents))
        groups = root.findall(".//{*}section/{*}section")
        assert {group.findtext(".//{*}selection_number") for group in groups} == {"1"}
        return {
            group.get("title"): [_item(item, package) for item in group.iterfind("{*}item")]
            for group in groups
        }


def validate(out="out"):
    """Against IMS's DTD, which is not ours to ship. TUTOR_SHARED names its folder, and makes it required."""
    named = os.environ.get("TUTOR_SHARED")
    checkout = Path(__file__).resolve().parents[2]
    path = checkout / (named or "../shared") / "ims_qtiasiv1p2p1.dtd"
    if not path.is_file():
        (pytest.fail if named else pytest.skip)(f"{path} is missing")
    with ZipFile(f"{out}/qti.zip") as package:
        bare = re.sub(rb' (xmlns(:\w+)?|xsi:schemaLocation)="[^"]*"', b"", _items_file(package))
    etree.DTD(str(path)).assertValid(etree.fromstring(bare))
