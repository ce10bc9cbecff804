from pathlib import Path

import pytest
from openpyxl import Workbook

from tutor.classroom.roster import read_roster
from tutor.errors import ProblemError

PLAIN = "Name,ID\nZoë Sample,007\nAnn Example,012\n"
LABELS = ["Zoë Sample (007)", "Ann Example (012)"]
FORMS = {
    "plain": PLAIN.encode(),
    "byte-order mark": PLAIN.encode("utf-8-sig"),
    "UTF-16 with tabs": PLAIN.replace(",", "\t").replace("\n", "\r\n").encode("utf-16"),
    "Windows-1252 with semicolons": PLAIN.replace(",", ";").encode("cp1252"),
    "old Macintosh line ends": PLAIN.replace("\n", "\r").encode(),
    "declared delimiter": ("sep=;\n" + PLAIN.replace(",", ";")).encode(),
    "title and gaps": "Statics,\n,\nName,ID\n\nZoë Sample,007\n,\nAnn Example,012\nTotal,2\n".encode(),
    "decomposed accents": PLAIN.replace("ë", "e\u0308").encode(),
    "zeros kept for Excel": 'Name,ID\nZoë Sample,"=""007"""\nAnn Example,\'012\n'.encode(),
    "code fence": f"```csv\n{PLAIN}```\n".encode(),
    "no headings": PLAIN.partition("\n")[2].encode(),
    "Moodle": (
        '"First name","Last name","ID number",Institution,"Email address"\n'
        "Zoë,Sample,007,,z@example.org\nAnn,Example,012,,a@example.org\n"
    ).encode(),
    "Canvas": (
        "Student,ID,SIS User ID,SIS Login ID,Section,Quiz 1 (55)\n,,,,,Manual Posting\n"
        "    Points Possible,,,,,10.00\nZoë Sample,91,007,z,S1,\nAnn Example,92,012,a,S1,\n"
        '"Student, Test",93,,abc,S1,\n'
    ).encode(),
}


def read(content, name="roster.csv"):
    Path(name).write_bytes(content if isinstance(content, bytes) else content.encode())
    return read_roster(Path(name))


def labels(roster):
    return [student.label for student in roster.students]


@pytest.mark.parametrize("form", FORMS)
def test_a_class_list_as_it_is_saved(form):
    roster = read(FORMS[form])
    assert labels(roster) == LABELS
    assert bool(roster.warnings) == (form in ("no headings", "Windows-1252 with semicolons"))


def test_a_workbook_with_notes_on_its_first_sheet():
    book = Workbook()
    book.active.append(["Notes for tutors"])
    sheet = book.create_sheet()
    for row in (
        ["Structures II"],
        [],
        ["Name", "ID"],
        ["Zoë Sample", 7],
        [],
        ["Ann Example", "012"],
        ["=1+1", 5.0],
    ):
        sheet.append(row)
    sheet["B4"].number_format = "000"
    book.save("roster.xlsx")
    assert labels(read_roster(Path("roster.xlsx"))) == [*LABELS, "=1+1 (5)"]


def test_other_scripts_and_commas_in_names():
    names = ["王小明", "Иван Образец", "مثال طالب", "Sample, Zoë"]
    assert labels(read("\n".join(["Name", *names]))) == names


def test_two_students_with_one_name_are_told_apart():
    assert labels(read("Name,ID\nSam,1\nSam,2\n")) == ["Sam (1)", "Sam (2)"]
    roster = read("Name\nSam\nSam\nSam (2)\n")
    assert len(set(labels(roster))) == len({student.stem for student in roster.students}) == 3


def test_a_repeated_row_is_one_student():
    roster = read(PLAIN + "Zoë Sample,007\n")
    assert labels(roster) == LABELS
    assert [warning.line for warning in roster.warnings] == [4]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "no students"),
        ("Name,ID\n", "no students"),
        ('Name,ID\n"Ann,1\nBo,2\n', "csv:2: A quotation mark"),
        ("Name,ID\nSample, Zoë,007\n", "csv:2: This row has more cells"),
        ("Colour,Size,Shape\nred,big,round\n", "No column is headed"),
        (b"PK\x03\x04broken", "not a workbook"),
        (b"\xd0\xcf\x11\xe0" + bytes(20), r"old \.xls format.*Save the roster as CSV"),
        ("ID\n2.02312E+11\n2.02312E+11\n", "csv:2: A spreadsheet has taken long IDs for numbers"),
    ],
)
def test_what_cannot_be_read_is_refused_with_the_reason(content, message):
    with pytest.raises(ProblemError, match=message):
        read(content)


def test_a_missing_roster_is_named():
    with pytest.raises(ProblemError, match=r"absent\.csv: The roster cannot be read"):
        read_roster(Path("absent.csv"))


@pytest.mark.parametrize(
    ("headings", "advice"),
    [
        ("Nmae,Group,Student ID", 'Did you mean "Name"?'),
        ("Frist name,Last name,ID", 'Did you mean "First name"?'),
        ("First name,Surnmae,ID", 'Did you mean "Surname"?'),
        ("Name,Group,Studnet ID", 'Did you mean "Student ID"?'),
        ("Who,Group,ID", 'If the names are under "Who" or "Group"'),
    ],
)
def test_a_heading_that_loses_names_or_ids_is_pointed_out(headings, advice):
    [warning] = read(f"{headings}\nAnn,Example,1\n").warnings
    assert warning.line == 1 and advice in warning.fix


def test_other_columns_are_not_taken_for_slips():
    assert not read("Name,Course name,Grade,Note,Middle name,Last access\nAnn,a,b,c,d,e\n").warnings


@pytest.mark.parametrize("row", ["Sam,2.02312E+11", "Sam;2,02312E+11"])
def test_ids_that_a_spreadsheet_has_rounded_lose_no_student(row):
    roster = read(f"Name{row[3]}ID\n{row}\n{row}\n")
    assert labels(roster) == ["Sam", "Sam (2)"]
    [warning] = roster.warnings
    assert "spreadsheet" in warning.cause
