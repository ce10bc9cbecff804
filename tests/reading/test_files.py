import json
import tomllib
from pathlib import Path

import pytest
from sympy import symbols

from tests.reading.samples import BEAM, beam, fault, faults, model, read
from tutor.algebra.order import Undecided
from tutor.errors import ProblemError
from tutor.model.problem import Display
from tutor.model.questions import METHODS
from tutor.reading import parse_text, read_bytes, read_display, read_file, undecided_fault, write_toml

EXAMPLES = sorted((Path(__file__).parents[2] / "worked_examples").glob("*.toml"))


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_encodings_and_line_ends(encoding, end):
    problem = read_bytes(BEAM.replace("\n", end).encode(encoding))
    assert model(problem) == model(read(BEAM))
    assert problem.lines["loads[1].fy"] == 18


@pytest.mark.parametrize(
    ("old", "new"),
    [
        (" = ", "\u00a0=\u00a0"),
        ("\n", " \t\n  "),
        ('"pin"', "“pin”"),
        ('"pin"', "‘pin’"),
        ('"pin"', '"pin”'),
        ('"pin"', "„pin“  # a “pin”"),
        ('"pin"', '"Pinned"'),
        ('"pin"', "{ Type = “PIN”, }"),
        ("-10", "−10"),
        ("-10", "-1_0.0"),
        ("fy", "F_y"),
        ("[[loads]]", "[[ Load ]]"),
        ("[[loads]]", "[loads]"),
        ("[joints]", "[JOINTS]"),
        ("unit_load", "Unit load"),
        ("unit_load", "virtual-work"),
        ("unit_load", "Method of virtual work"),
        ('[units]\nforce = "kN"\nlength', 'units.force = "KN"\nunits.length'),
    ],
)
def test_other_ways_to_type_the_same_file(old, new):
    assert model(read(BEAM.replace(old, new))) == model(read(BEAM))


def test_curly_quotes_inside_text_are_kept():
    assert read(BEAM.replace("Café beam", "The “long”, ‘thin’ one")).title == "The “long”, ‘thin’ one"
    assert read(BEAM.replace('"Café beam"', "“The “long”, thin one”")).title == "The “long”, thin one"


def test_keys_may_have_spaces_and_names_keep_their_case():
    text = BEAM.replace("B = 6", "a = 1\nB = 6").replace("displacement", "size")
    problem = read(text + 'Solve for = "ω"\nlimit = 0.01\n[[loads]]\nwy = "-omega"\n')
    assert [joint.name for joint in problem.structure.joints] == ["A", "a", "B"]
    assert problem.questions[0].solve_for.name == "omega"


def test_json_has_the_same_keys_and_its_own_lines():
    text = json.dumps(tomllib.loads(BEAM), indent=1)
    assert model(read(text)) == model(read(BEAM))
    found = fault(text.replace('"fy"', '"fyy"'))
    assert '"fy"' in text.splitlines()[found.line - 1]


def test_a_long_decimal_is_not_rounded():
    assert read(BEAM.replace("-10", "0.10000000000000000001")).loads[0].value * 10**20 == 10**19 + 1


@pytest.mark.parametrize(
    ("old", "new", "line", "key", "words"),
    [
        ("fy = -10", "fy = 2L", 18, "loads[1].fy", 'Write "2L"'),
        ("x = 2\n", "x = 2,5\n", 17, "loads[1].x", "Write 2.5"),
        ("x = 2\n", "x = 1,500\n", 17, "loads[1].x", "1500 or 1.5"),
        ('"roller"', "{ ky = 1,5 }", 14, "supports.B.ky", "decimal comma"),
        ("fy = -10", "fy = nan", 18, "loads[1].fy", "finite"),
        ("fy = -10", "fy = -10\nfy = 3", 19, "loads[1].fy", "line 18"),
        ("fy = -10", "fy = -10\nFY = 3", 19, "loads[1].FY", "twice"),
        ("fy = -10", "momnet = 3", 18, "loads[1].momnet", "Did you mean moment?"),
        ("[[loads]]", "[[laods]]", 16, "laods", "Did you mean loads?"),
        ("[[loads]]", "[loads]\nwy = -1\n[loads]", 18, "loads", "[[loads]]"),
        ('"pin"', '"pinn"', 13, "supports.A", 'Did you mean "pin"?'),
        ('"pin"', '"pin', 13, "supports.A", "never closed"),
        ("B = 6", 'B = 6\nhinges = ["B"]', 11, "joints.hinges", "top of the file"),
        ('kind = "beam"\n\n[units]', '\n[units]\nkind = "beam"', 4, "units.kind", "top of the file"),
        ("B = 6", "B = [6, 0", 10, "joints.B", "missing ]"),
        ("B = 6", "B = (6, 0)", 10, "joints.B", "[6, 0]"),
        ("B = 6", "B = [6,5, 0]", 10, "joints.B", "not a comma"),
        ("B = 6", "B: 6", 10, "", "key = value"),
        ("Café", "\\delta", 1, "title", "backslash"),
        ('"kN"', '"kg"', 5, "units.force", "kN"),
        ("title", "format = 2\nnovelty", 1, "format", "Upgrade"),
    ],
)
def test_a_fault_has_its_file_line_key_and_fix(old, new, line, key, words):
    found = fault(BEAM.replace(old, new))
    assert (found.file, found.line, found.key) == ("p.toml", line, key)
    assert words in str(found)


def test_members_below_the_last_question_are_pointed_at():
    found = fault(BEAM.replace('"beam"', '"frame"') + 'members = ["AB"]\n')
    assert (found.line, "top of the file" in found.fix) == (24, True)


def test_several_faults_are_reported_at_once_in_order():
    text = BEAM.replace("title", "titel").replace('B = "roller"', 'C = "roller"').replace("-10", "2P")
    assert [found.line for found in faults(text.replace("x = 3", "x = 9"))] == [1, 14, 18, 22]


@pytest.mark.parametrize(
    "raw", [b"", b"# nothing\n", b"PK\x03\x04abc", b"\x00\x01\x02\x81" * 9, b"[1, 2]", b'[{"a": 1}]']
)
def test_what_is_no_problem_file(raw):
    with pytest.raises(ProblemError) as caught:
        read_bytes(raw, "p.toml")
    assert caught.value.faults[0].file == "p.toml"


def test_a_missing_file_and_a_folder(tmp_path):
    with pytest.raises(ProblemError, match="no such file"):
        read_file(tmp_path / "none.toml")
    with pytest.raises(ProblemError, match="folder"):
        read_file(tmp_path)


def test_control_characters_reach_neither_a_title_nor_a_message():
    assert read(BEAM.replace("Café ", "<b>\\u001b")).title == "<b> beam"
    assert "\x1b" not in str(fault(BEAM.replace('"pin"', '"\\u001b[2J"')))


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_an_example_reads_as_toml_and_survives_being_written(path):
    text = path.read_text(encoding="utf-8")
    assert parse_text(text)[0] == tomllib.loads(text)
    problem = read(text)
    written = write_toml(json.loads(json.dumps(problem.data)))
    assert tomllib.loads(written) == problem.data
    assert model(read(written)) == model(problem)


def test_written_toml_is_laid_out_as_by_hand():
    assert write_toml(dict(reversed(tomllib.loads(BEAM).items()))) == BEAM


def test_display_flags_override_the_file():
    base = read(BEAM + "[display]\nMoment side = 'Tension'\nsig_figs = 4").display
    assert base == Display(4, "tension")
    assert read_display({"algebra": "brief", "moment_side": None}, base) == Display(
        4, "tension", algebra="brief"
    )
    with pytest.raises(ProblemError, match="1 to 15"):
        read_display({"significant_figures": 0}, base)


def test_the_manuals_first_example_reads_without_warning():
    page = (Path(__file__).parents[2] / "docs" / "problem-format.md").read_text(encoding="utf-8")
    problem = read(page.split("```toml")[1].split("```")[0])
    assert (len(problem.loads), problem.warnings) == (2, ())
    assert all(f"`{word}`" in page for find, methods in METHODS.items() for word in (find, *methods))


def test_a_markdown_fence_is_left_out():
    assert model(read(f"```toml\n{BEAM}```\n")) == model(read(BEAM))


def test_a_stray_byte_does_not_spoil_the_rest_of_a_utf8_file():
    raw = BEAM.replace("-10", '"−2×5"').encode() + "# 30°".encode("cp1252")
    assert model(read_bytes(raw)) == model(read(BEAM))


@pytest.mark.parametrize(("title", "encoding"), [("Балка", "cp1251"), ("简支梁", "gbk")])
def test_another_code_page_is_not_taken_for_windows_1252(title, encoding):
    with pytest.raises(ProblemError, match=r"line 1: .*UTF-8"):
        read_bytes(BEAM.replace("Café", title).encode(encoding))


@pytest.mark.parametrize(
    ("natural", "standard"),
    [
        ({"find": "Slope"}, {"find": "displacement", "direction": "rotation"}),
        ({"find": "horizontal displacement"}, {"find": "displacement", "direction": "x"}),
        ({"find": "deflection", "unit": "in."}, {"find": "displacement", "unit": "in"}),
    ],
)
def test_a_question_may_be_put_as_a_textbook_puts_it(natural, standard):
    first, second = (read(beam(questions=[asked | {"at": "B"}])) for asked in (natural, standard))
    assert model(first) == model(second)


def test_a_direction_that_contradicts_the_question_is_refused():
    assert "does not go with" in fault(beam(questions=[{"find": "slope", "at": "B", "direction": "y"}])).cause


def test_a_constant_rigidity_is_the_symbol_and_an_inch_may_have_its_point():
    for natural, standard in [({"EI": "Constant"}, {"EI": "EI"}), ({"I": "500 in.^4"}, {"I": "500 in^4"})]:
        assert model(read(beam(section=natural))) == model(read(beam(section=standard)))


def test_a_placeholder_is_its_symbol_until_a_number_is_drawn():
    problem = read(beam(title="Load {P} and {Q}", loads=[{"x": 1, "fy": "-P"}], vary={"P": [1, 2]}))
    assert problem.title == "Load P and {Q}"
    assert [warning.key for warning in problem.warnings] == ["title"]


@pytest.mark.parametrize("typed", ["-200 GP", "-1.5 t", "-3 KNs"])
def test_what_may_be_a_mistyped_unit_gets_a_warning(typed):
    [warning] = read(beam(loads=[{"x": 1, "fy": typed}])).warnings
    assert "symbol" in warning.cause


def test_the_assumption_that_is_asked_for_is_in_lowest_terms():
    length, n = symbols("L n", positive=True)
    assert '["2 < 5*n"]' in undecided_fault(Undecided(5 * length / 8 - 5 * length * n / 16, length / 2)).fix
