"""A class list as a spreadsheet, Moodle or Canvas saves it."""

import re
import unicodedata
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from tutor.classroom.students import Holder, enrolled
from tutor.classroom.tables import MOST_ROWS, Record, is_legacy, tables
from tutor.errors import Fault, ProblemError, listed
from tutor.reading.faults import nearest, quoted

_LARGEST_FILE = 20_000_000
_TITLE_ROWS = 30
# Headings without case, accents or spaces, the best first.
_HEADINGS = {
    "name": "fullname studentname name student names firstnamelastname firstnamesurname displayname "
    "sortablename learner participant candidate pupil vollstandigername nomcomplet nombrecompleto "
    "nomecompleto naam alumno estudiante aluno etudiant 姓名 氏名 фио",
    "first": "firstname givenname givennames forename forenames first firstnames vorname prenom nombre nome "
    "voornaam имя",
    "last": "lastname surname familyname last nachname familienname nom nomdefamille apellido apellidos "
    "cognome sobrenome achternaam фамилия",
    "id": "studentid studentnumber studentno studentidnumber idnumber sisuserid sisid matriculationnumber "
    "matricno matrikelnummer matricule matricula rollnumber rollno registrationnumber regno candidatenumber "
    "orgdefinedid numerodidentification numerodeid idnummer 学号 id sid uid userid netid identifier "
    "sisloginid loginid login username emailaddress email emailadresse mail",
}
_SUGGESTED = {
    "name": ("Name", "Full name", "Student", "Student name"),
    "first": ("First name", "Given name"),
    "last": ("Last name", "Surname", "Family name"),
    "id": ("Student ID", "ID number", "Student number", "Email"),
}
_ROUNDED = re.compile(r"\d([.,]\d+)?E\+\d+")
_NOT_STUDENTS = frozenset(["pointspossible", "studenttest", "teststudent"])
_SUMMARIES = re.compile(r"(grand|overall|class)?(total|average|mean|count)(students)?\d*")
_ADD_HEADER = 'Put a row of headings above the students, such as "Name, ID" or "First name, Last name, ID".'

Columns = dict[str, list[int]]


class Roster(NamedTuple):
    students: list[Holder]
    warnings: list[Fault]


def _folded(text: str) -> str:
    return "".join(c for c in unicodedata.normalize("NFKD", text.casefold()) if c.isalnum())


def _columns(record: Record) -> Columns:
    cells = [_folded(cell) for cell in record.cells]
    found = {
        role: [cells.index(heading) for heading in headings.split() if heading in cells]
        for role, headings in _HEADINGS.items()
    }
    return {role: columns for role, columns in found.items() if columns}


def _header(table: list[Record]) -> tuple[int, int]:
    """How many kinds of heading the likeliest row has, and which row that is."""
    scores = [len(_columns(record)) for record in table[:_TITLE_ROWS]]
    return (max(scores), scores.index(max(scores))) if scores else (0, 0)


def _unread_headings(header: Record, file: str) -> Iterator[Fault]:
    """Other columns are usual, so they matter only where the names or the IDs were not found."""
    columns = _columns(header)
    found = {*columns, "name"} if {"first", "last"} <= columns.keys() else set(columns)
    wanted = {_folded(each): each for role in _SUGGESTED if role not in found for each in _SUGGESTED[role]}
    known = {column for each in columns.values() for column in each}
    others = [cell for column, cell in enumerate(header.cells) if cell and column not in known]
    near = {cell: wanted[match] for cell in others if (match := nearest(_folded(cell), wanted, 0.75))}
    for cell, heading in near.items():
        cause = f"The heading {quoted(cell)} is not known, so its column is passed over."
        yield Fault(cause, f'Did you mean "{heading}"?', line=header.line, file=file)
    if others and not near and "name" not in found:
        has = {"first": "first names", "last": "last names", "id": "IDs"}
        cause = f"The papers have only {listed((has[role] for role in columns), 'and')} on them."
        fix = f'If the names are under {listed(map(quoted, others), most=4)}, head that column "Name".'
        yield Fault(cause, fix, line=header.line, file=file)


def read_roster(path: Path) -> Roster:
    file = str(path)
    try:
        with path.open("rb") as stream:
            raw = stream.read(_LARGEST_FILE)
    except OSError as error:
        cause = f"The roster cannot be read: {(error.strerror or str(error)).lower()}."
        raise ProblemError(Fault(cause, "Check its name and folder.", file=file)) from None
    readings = [table for table in tables(raw, file) if table]
    warnings: list[Fault] = []
    if any(_header(table)[0] for table in readings):
        table = max(readings, key=lambda table: _header(table)[0])
        table = table[_header(table)[1] :]
        entries = list(_under_header(table, file))
        warnings += _unread_headings(table[0], file)
    else:
        entries = _without_header(readings, file)
        if entries:
            cause = (
                f'There are no headings, so every row is taken for a student, from "{entries[0].label}" on.'
            )
            warnings.append(Fault(cause, _ADD_HEADER, file=file))
    labels = list(_once_each(_without_rounded_ids(entries, file, warnings), file, warnings))
    if not 0 < len(labels) <= MOST_ROWS:
        cause = (
            f"The roster has more than {MOST_ROWS:,} students." if labels else "The roster lists no students."
        )
        raise ProblemError(Fault(cause, "Check that it is the right file, with a row for each.", file=file))
    if is_legacy(raw) and (accented := next((label for label in labels if not label.isascii()), None)):
        cause = f'The roster is not in UTF-8, and is read as Windows-1252, with names such as "{accented}".'
        warnings.append(Fault(cause, 'If that is wrong, save it as "CSV UTF-8".', file=file))
    return Roster(enrolled(labels), warnings)


class _Entry(NamedTuple):
    line: int
    name: str
    id: str

    @property
    def label(self) -> str:
        return f"{self.name} ({self.id})" if self.name and self.id else self.name or self.id


def _entry(record: Record, name: str, id: str, file: str) -> _Entry:
    if record.is_unclosed:
        cause = "A quotation mark is opened here and never closed."
        raise ProblemError(Fault(cause, "Close it or take it out.", line=record.line, file=file))
    # Two ways of making a spreadsheet keep leading zeros.
    return _Entry(record.line, name, re.sub(r"""^(?:="(.*)"|'(\d+))$""", r"\1\2", id))


def _name(whole: str, first: str, last: str) -> str:
    """Beside a column of first or last names, one headed "Name" holds the other."""
    if whole and first in whole and last in whole:
        return whole
    return " ".join(filter(None, (first, last) if first and last else (first, whole, last)))


def _under_header(table: list[Record], file: str) -> Iterator[_Entry]:
    header, *records = table
    _entry(header, "", "", file)
    columns = _columns(header)

    def cell(record: Record, column: int) -> str:
        return record.cells[column] if column < len(record.cells) else ""

    filled = {
        role: next((column for column in found if any(cell(record, column) for record in records)), found[0])
        for role, found in columns.items()
    }
    for record in records:
        if record.cells == header.cells:
            continue
        if len(header.cells) == 1 and len(record.cells) > 1:
            record = record._replace(cells=[", ".join(record.cells)])
        said = {role: cell(record, filled[role]) if role in filled else "" for role in _HEADINGS}
        entry = _entry(record, _name(said["name"], said["first"], said["last"]), said["id"], file)
        if len(record.cells) > len(header.cells) and "id" in filled and _is_shifted(record, filled["id"]):
            cause = f'This row has more cells than the headings, and "{entry.id}" stands under the ID.'
            fix = "Put a name that has a comma in it between double quotes."
            raise ProblemError(Fault(cause, fix, line=record.line, file=file))
        is_summary = len(header.cells) > 1 and any(_SUMMARIES.fullmatch(_folded(c)) for c in record.cells[:1])
        is_note = len(record.cells) == 1 and record.cells[0].startswith(("#", "```"))
        if entry.label and not (is_summary or is_note or _folded(entry.name) in _NOT_STUDENTS):
            yield entry


def _is_shifted(record: Record, column: int) -> bool:
    return column > 0 and not re.search(r"[\d@]", record.cells[column])


def _without_header(readings: list[list[Record]], file: str) -> list[_Entry]:
    """A bare list of names, or of names with a column of IDs."""
    for table in sorted(readings, key=lambda table: -len(table[0].cells)):
        count = len(table[0].cells)
        if count > 1 and all(len(record.cells) == count for record in table):
            coded = [n for n in range(count) if all(re.search(r"[\d@]", r.cells[n]) for r in table)]
            if coded:
                names = (" ".join(c for n, c in enumerate(r.cells) if n not in coded) for r in table)
                return [
                    _entry(r, name, r.cells[coded[0]], file) for r, name in zip(table, names, strict=True)
                ]
    table = readings[0] if readings else []
    whole = [_entry(record, " ".join(record.cells), "", file) for record in table]
    widest = max((len(record.cells) for reading in readings for record in reading), default=0)
    if widest > 2 or (widest == 2 and any(re.search(r"[\d@]", entry.name) for entry in whole)):
        cause = f'No column is headed as names or IDs. The first row is "{whole[0].name[:80]}".'
        raise ProblemError(Fault(cause, _ADD_HEADER, line=whole[0].line, file=file))
    return whole


def _without_rounded_ids(entries: list[_Entry], file: str, warnings: list[Fault]) -> list[_Entry]:
    """Their digits are lost, so they would print wrongly and make two students seem one."""
    rounded = [entry for entry in entries if _ROUNDED.fullmatch(entry.id)]
    if rounded:
        cause = f"A spreadsheet has taken long IDs for numbers and rounded them, as in {rounded[0].id}."
        fix = "Download the list again and do not save it from Excel, or import that column as text."
        if not all(entry.name for entry in rounded):
            raise ProblemError(Fault(cause, fix, line=rounded[0].line, file=file))
        warnings.append(Fault(f"{cause} They are left off the papers.", fix, line=rounded[0].line, file=file))
    return [entry._replace(id="") if _ROUNDED.fullmatch(entry.id) else entry for entry in entries]


def _once_each(entries: list[_Entry], file: str, warnings: list[Fault]) -> Iterator[str]:
    """Only the same ID with the same name is the same student."""
    by_id: dict[str, _Entry] = {}
    for entry in entries:
        first = by_id.setdefault(entry.id, entry) if entry.id else entry
        if first is not entry:
            is_same = first.name == entry.name
            cause = f"The ID {entry.id} is also on line {first.line}."
            fix = "This row is passed over." if is_same else "The names differ, so each gets a paper."
            warnings.append(Fault(cause, fix, line=entry.line, file=file))
            if is_same:
                continue
        yield entry.label
