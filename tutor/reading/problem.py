"""From a file's data to a ``Problem``."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from tutor.model.loads import Load
from tutor.model.problem import Display, Problem
from tutor.model.questions import Question
from tutor.reading.assumptions import check_given, read_assumptions, read_values
from tutor.reading.context import Context, Tie
from tutor.reading.faults import Faults
from tutor.reading.loads import read_loads
from tutor.reading.numbers import with_numbers
from tutor.reading.placeholders import unbraced
from tutor.reading.places import Places
from tutor.reading.questions import read_questions
from tutor.reading.standard import Data, standard_display, standardise
from tutor.reading.structure import Layout
from tutor.reading.suspicions import check_units, warn
from tutor.reading.vary import check_vary


def read_data(
    data: Mapping[str, Any],
    file: str = "",
    lines: Mapping[str, int] | None = None,
    numbers: Mapping[str, Any] | None = None,
) -> Problem:
    """``numbers`` gives symbols quantities (``"4 m"``, 10) that replace them as if typed in their place."""
    return read_with_faults(data, Faults(file, lines), numbers)


def read_with_faults(data: object, faults: Faults, numbers: Mapping[str, Any] | None = None) -> Problem:
    standard = standardise(data, faults)
    _check_present(standard, faults)
    if numbers is not None:
        faults.stop_if_any()
        standard = with_numbers(standard, numbers, faults)
    while True:
        try:
            return _problem(Context(standard, faults))
        except Tie as tie:
            faults.stop_if_any()
            tied = {name.name: standard["values"][name.name] for name in tie.symbols}
            vary = {name: choices for name, choices in standard.get("vary", {}).items() if name not in tied}
            standard = with_numbers(standard, tied, faults) | ({"vary": vary} if vary else {})


def read_display(mapping: Mapping[str, Any], base: Display) -> Display:
    """``base`` with the settings in ``mapping``, keyed as ``[display]`` is. None changes nothing."""
    faults = Faults()
    settings = standard_display(mapping, faults)
    faults.stop_if_any()
    return replace(base, **settings)


def _check_present(data: Data, faults: Faults) -> None:
    """Nothing more can be read without a kind, joints and members."""
    missing = []
    if "kind" not in data:
        missing.append(
            ("kind", "The kind of structure is missing.", 'Start with kind = "truss", "beam" or "frame".')
        )
    if len(data.get("joints", ())) < 2:
        missing.append(("joints", "A structure needs at least two joints.", "List them under [joints]."))
    if data.get("kind", "beam") != "beam" and not data.get("members"):
        cause = f"A {data['kind']} needs members."
        key, fix = "members", 'Add members = ["AB", "BC"] at the top of the file, above the first [header].'
        for number, question in enumerate(data.get("questions", []), 1):
            if question and "members" in question:
                key = f"questions[{number}].members"
                cause = "The structure needs members as a top-level key, and this is below a table header."
        missing.append((key, cause, fix))
    for fault in missing:
        if not any(error.key in ("", fault[0]) for error in faults.errors):
            faults.add(*fault)
    if missing:
        faults.stop_if_any()


def _with_units(context: Context, data: Data) -> Data:
    """With the units named, so that they no longer rest on the order in which quantities are typed."""
    quantities = context.quantities
    named = {
        base: name
        for base, name in vars(quantities.units).items()
        if name and quantities.taken.get(base) != ""
    }
    return data | {"units": named} if named else data


def _loads_and_questions(places: Places) -> tuple[tuple[Load, ...], tuple[Question, ...]]:
    """Read twice if need be, since a later position lying on its member may settle an earlier one."""
    context = places.context
    errors, order = len(context.faults.errors), context.order
    found = read_loads(places), read_questions(places)
    if len(context.faults.errors) > errors and context.order is not order:
        del context.faults.errors[errors:]
        return read_loads(places), read_questions(places)
    return found


def _problem(context: Context) -> Problem:
    data, faults = context.data, context.faults
    values = read_values(context)
    assumptions = read_assumptions(context)
    layout = Layout(context)
    loads, questions = _loads_and_questions(Places(context, layout))
    if not faults.errors:
        for name, quantity in values.items():
            with faults.at(key := f"values.{name}"):
                check_given(context, name.name, quantity, key)
        check_vary(context)
        check_units(context)
    faults.stop_if_any()
    with faults.at("joints"):
        warn(context, layout.structure, loads, questions)
    faults.stop_if_any()
    title, statement = (unbraced(context, data.get(key, ""), key) for key in ("title", "statement"))
    # A line that is all numbers has been checked, and says nothing more.
    kept = {name: value for name, value in data.items() if name != "assume"}
    kept |= {"assume": list(assumptions)} if assumptions else {}
    return Problem(
        layout.structure,
        loads,
        questions,
        title=title,
        statement=statement,
        units=context.quantities.units,
        order=context.order,
        assumptions=tuple(assumptions.values()),
        values=values,
        display=Display(**data.get("display", {})),
        warnings=tuple(faults.warnings),
        data=_with_units(context, kept),
        file=faults.file,
        lines=faults.lines,
    )
