import re
import socket
import subprocess
import sys
import zlib
from base64 import b64encode, urlsafe_b64encode
from contextlib import closing
from hashlib import sha256
from html import unescape
from urllib.request import urlopen

import pytest

from tests.web.serving import ROOT, serving
from tutor.cli import main
from tutor.web.app import create_app
from tutor.web.library import Library
from tutor.web.limits import PROBLEM_BYTES, REQUEST_BYTES, Limits
from tutor.web.pool import Pool
from tutor.web.sharing import pack

BEAM = """title = "Mine"
kind = "beam"
joints = { A = 0, B = 6 }
supports = { A = "pin", B = "roller" }
loads = [{ x = 2, fy = -30 }]
questions = ["reactions", { find = "displacement", x = 2, method = "macaulay" }]
"""
MARKUP = "<script>alert(1)</script>"


@pytest.fixture(scope="module")
def pool():
    with closing(Pool(Limits(workers=1, seconds=120, patience=120))) as pool:
        yield pool


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    outside = tmp_path_factory.mktemp("course")
    folder = outside / "problems"
    (folder / "week 1").mkdir(parents=True)
    (folder / ".drafts").mkdir()
    (folder / "week 1" / "a & b.toml").write_text(BEAM, encoding="utf-16")
    (folder / "faulty.toml").write_text(BEAM.replace("x = 2, fy", "x = 9, fy"))
    (folder / "marks.json").write_text('{"Kim": "private"}')
    for path in (outside / "exam.toml", folder / ".drafts" / "exam.toml", folder / "exam.txt"):
        path.write_text(BEAM.replace("Mine", "private"))
    if sys.platform != "win32":
        (folder / "link.toml").symlink_to(outside / "exam.toml")
        (folder / "up").symlink_to(outside)
    return folder


@pytest.fixture(scope="module")
def client(pool, folder):
    return create_app(pool, Library(pool, folder), local_names_only=True).test_client()


def links(page, containing):
    return [
        link for link in map(unescape, re.findall(r'(?:href|src)="([^"]+)"', page.text)) if containing in link
    ]


def test_the_gallery_lists_the_folder_by_topic_and_says_which_files_are_faulty(client):
    page = client.get("/")
    assert (
        page.text.index("Problems in problems")
        < page.text.index("Deflection of beams")
        < page.text.index("Mine")
    )
    assert "faulty.toml</a>: line 5" in page.text
    assert "private" not in page.text
    assert "marks.json" not in page.text
    own = set(links(page, "week"))
    assert len(own) == 4
    assert all(client.get(f"/{link}").status_code == 200 for link in own)


def test_every_example_is_in_the_gallery(client):
    listed = {link.partition("=")[2] for link in links(client.get("/"), "solve?example=")}
    assert listed == {path.stem for path in (ROOT / "worked_examples").glob("*.toml")}


@pytest.mark.parametrize(
    "name",
    ["../exam.toml", "week 1/../../exam.toml", "link.toml", "up/exam.toml", ".drafts/exam.toml", "exam.txt",
     "marks.json", "..\\exam.toml", "{outside}/exam.toml", "a\0.toml", "", "week 1"],
)  # fmt: skip
def test_only_the_folders_own_problems_are_served(client, folder, name):
    for page in ("edit", "solve", "practice"):
        response = client.get(f"/{page}", query_string={"file": name.format(outside=folder.parent)})
        assert response.status_code == 404
        assert "private" not in response.text


@pytest.mark.parametrize(
    "path", ["/static/../base.html", "/static/shared/..%2Fpyproject.toml", "/edit?example=../pyproject"]
)
def test_the_apps_own_folders_cannot_be_left(client, path):
    assert client.get(path).status_code == 404


def test_a_folder_on_loopback_answers_only_to_local_names(client):
    codes = [
        client.get("/practice", headers={"Host": host}).status_code
        for host in ("127.0.0.1:8000", "[::1]", "x.test")
    ]
    assert codes == [200, 200, 403]


def test_a_link_made_by_the_documented_recipe_opens_on_another_copy(pool):
    packed = urlsafe_b64encode(zlib.compress(BEAM.encode())).decode().rstrip("=")
    page = create_app(pool, Library(pool, None)).test_client().get(f"/solve?p={packed}")
    assert "<h1>Mine</h1>" in page.text
    assert "Set-Cookie" not in page.headers


def test_each_other_method_that_suits_is_linked_and_works(client):
    others = set(links(client.get(f"/solve?p={pack(BEAM)}"), "method="))
    assert {link.partition("part=")[2] for link in others} == {
        f"b&method={method}"
        for method in ("double_integration", "moment_area", "conjugate_beam", "castigliano", "unit_load")
    }
    for link in others:
        page = client.get(f"/{link}")
        # P a² b² / 3L = 30 × 4 × 16 / 18 = 320/3, or 107.
        assert re.search(r"320|107", page.text.rpartition('class="answer')[2]), link
        assert len(links(page, "method=macaulay")) == 1


@pytest.mark.parametrize(
    ("query", "words"),
    [
        (f"p={pack(BEAM)[:-9]}", "cut short"),
        ("p=%C3%A9", "damaged"),
        (f"p={urlsafe_b64encode(zlib.compress(b'#' * (PROBLEM_BYTES + 1))).decode()}", "too large"),
        (f"p={pack(BEAM)}&part=z", "no such part"),
        (f"p={pack(BEAM)}&part=a&method=force", "does not suit"),
    ],
    ids=lambda value: value[-12:],
)
def test_a_bad_link_gets_a_page_that_says_why(client, query, words):
    page = client.get(f"/solve?{query}")
    assert (page.status_code, words in page.text) == (422, True)


def test_an_unstable_structure_gets_its_mechanism_and_no_answers(client):
    packed = pack(BEAM.replace("pin", "roller"))
    page = client.get(f"/solve?p={packed}").text
    assert "its questions have no answers" in page
    assert ('data-kind="mechanism"' in page, page.count('class="part"')) == (True, 1)
    refusal = client.get(f"/practice?p={packed}")
    assert (refusal.status_code, "unstable" in refusal.text) == (422, True)


@pytest.mark.parametrize("page", ["solve", "practice", "edit"])
@pytest.mark.parametrize(
    "text", [BEAM.replace("Mine", MARKUP), f'"{MARKUP}" = 1\n{BEAM}'], ids=["title", "key"]
)
def test_markup_in_a_problem_stays_text(client, page, text):
    assert "<script>alert" not in client.get(f"/{page}?p={pack(text)}").text


def test_the_policy_allows_the_walkthroughs_own_script_and_nothing_from_elsewhere(client):
    page = client.get(f"/solve?p={pack(BEAM)}")
    policy = dict(rule.strip().split(" ", 1) for rule in page.headers["Content-Security-Policy"].split(";"))
    assert policy["default-src"] == "'none'"
    assert "unsafe" not in policy["script-src"]
    scripts = re.findall(r"<script>(.*?)</script>", page.text, re.DOTALL)
    assert scripts
    assert all(
        b64encode(sha256(script.encode()).digest()).decode() in policy["script-src"] for script in scripts
    )
    assert "Content-Security-Policy" in client.get("/nowhere").headers


@pytest.mark.parametrize(
    ("action", "body", "status"),
    [
        ("draft", {"text": "#" * REQUEST_BYTES}, 413),
        ("draft", {"text": "#" * (PROBLEM_BYTES + 1)}, 422),
        ("draft", {"text": 1}, 400),
        ("draft", [], 400),
        ("draft", {"text": "", "form": {"joints": 1}}, 422),
        ("mark", {"problem": pack(BEAM), "lines": ["x"] * 301}, 422),
        ("mark", {"problem": pack(BEAM), "lines": [None]}, 422),
        ("hint", {"problem": "?", "lines": []}, 422),
        ("open", {}, 415),
    ],
)
def test_a_bad_request_is_refused_in_words(client, action, body, status):
    response = client.post(f"/api/{action}", json=body)
    assert response.status_code == status
    assert response.json["error"]


def test_a_fresh_problem_comes_as_a_link_that_holds_it(client):
    first, again, other = (client.get(f"/fresh?topic=trusses&level=2&seed={n}").location for n in (1, 1, 2))
    assert first == again != other
    assert "truss" in client.get(f"/{first}").text
    assert client.get("/fresh?topic=trusses&level=9").status_code == 404


def test_the_command_serves_on_loopback_and_stops_cleanly():
    with serving("--workers", 1) as (url, process), urlopen(f"{url}practice") as response:
        assert url.startswith("http://127.0.0.1:")
        assert b"Practise" in response.read()
    assert sys.platform == "win32" or process.returncode == 0


def test_a_port_in_use_and_a_missing_folder_are_explained(capsys, tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        assert main(["serve", "--port", str(taken.getsockname()[1])]) == 2
    assert main(["serve", str(tmp_path / "none")]) == 2
    assert re.search(r"is in use.*--port.*not a folder", capsys.readouterr().err, re.DOTALL)


def test_the_server_itself_does_no_mathematics():
    script = "import sys, tutor.web.server; sys.exit('sympy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", script], cwd=ROOT).returncode == 0
