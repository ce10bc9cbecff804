"""Strategies for files that are nearly right, which reach far more of the reader than noise does."""

import copy
import json

from hypothesis import strategies as st

from tests.reading.samples import BEAM, beam, frame, model, truss
from tutor.errors import ProblemError
from tutor.reading import read_bytes, read_text, vary_choices, vocabulary, write_toml

_PIECES = (
    "0 1 2 3 6 0.5 1e3 1e-30 9e30 ½ L a P w x EI E pi ω P₁ wL k m N kN mm ft in deg GPa ° ' \" "
    "+ - − * / ^ ( ) ( ) ² ⁻¹ √ sqrt( sin( cos( tan( asin( , . < _"
)
_ATOMS = st.sampled_from(["0", "1", "2", "3", "0.5", "37°", "L", "a", "P", "x", "pi", "EI"])
_FORMS = [
    "({} + {})",
    "({} - {})",
    "{}*{}",
    "{}/{}",
    "({})^({})",
    "sqrt({} - {})",
    "sin({})*{}",
    "tan({}/{})",
]
expressions = st.one_of(
    st.lists(st.sampled_from([*_PIECES.split(), " ", " ", " "]), max_size=9).map("".join),
    st.recursive(_ATOMS, lambda s: st.builds(str.format, st.sampled_from(_FORMS), s, s), max_leaves=6),
)

_WORDS = [words.standard for words in vars(vocabulary).values() if isinstance(words, vocabulary.Words)]
_KEYS = st.sampled_from(sorted({word for words in _WORDS for word in words} | set("ABCLP")))
_NAMES = st.sampled_from(["A", "B", "C", "AB", "BA", "BC", "AC", "A_y", "M", "V", "rigid", "a < L", "mm"])
_SCALARS = st.one_of(
    st.integers(-2, 10),
    _NAMES,
    _KEYS,
    expressions,
    st.floats(),
    st.text(max_size=4),
    st.sampled_from([None, True]),
)
values = st.recursive(
    _SCALARS, lambda s: st.lists(s, max_size=3) | st.dictionaries(_KEYS, s, max_size=3), max_leaves=4
)

_SEEDS = [
    beam(
        joints={"A": 0, "B": "L", "C": "2L"},
        supports={"A": "fixed", "C": {"type": "roller", "dy": "-1 mm"}},
        hinges=["B"],
        assume=["a < L"],
        loads=[{"x": "a", "fy": "-P"}, {"on": "CB", "from": 0, "wy": [0, -2]}],
        values={"L": "4 m"},
        vary={"P": {"from": 1, "to": 5}},
        questions=[{"find": "displacement", "at": "B", "direction": "rotation", "side": "left"}, "diagrams"],
    ),
    beam(section={"E": "200 GPa"}, questions=[{"find": "size", "solve_for": "I", "limit": "5 mm"}]),
    beam(questions=["max_deflection", {"find": "influence_line", "of": "M", "x": 2}, "strain_energy"]),
    frame(
        members=["AB", {"ends": "BC", "EI": "2EI", "release": ["C"]}],
        supports={"A": {"type": "pin", "kr": 5}, "C": {"type": "roller", "angle": 60}},
        loads=[{"on": "AB", "wy": -2, "projected": True}, {"on": "BC", "x": 1, "force": 5, "angle": [3, -4]}],
        questions=[{"find": "internal_forces", "on": "BA", "x": 1}, {"find": "diagrams", "on": "BC"}],
    ),
    truss(
        loads=[{"at": "B", "fx": 3}, {"on": "AB", "temperature": 30}],
        questions=[
            {"find": "member_forces", "members": ["AB"], "method": "sections"},
            {"find": "displacement", "at": "B", "direction": "x", "unit": "mm"},
        ],
    ),
]


def _holders(item):
    if isinstance(item, dict | list):
        yield item
        for inner in item.values() if isinstance(item, dict) else item:
            yield from _holders(inner)


@st.composite
def problems(draw):
    data = copy.deepcopy(draw(st.sampled_from(_SEEDS)))
    for _ in range(draw(st.integers(1, 2))):
        holder = draw(st.sampled_from(list(_holders(data))))
        present = list(holder) if isinstance(holder, dict) else list(range(len(holder)))
        change = draw(st.sampled_from(["add", "drop", "anything", "quantity", "quantity", "name"]))
        if change == "add" or not present:
            holder.append(draw(values)) if isinstance(holder, list) else holder.update(
                {draw(_KEYS): draw(values)}
            )
        elif change == "drop":
            del holder[draw(st.sampled_from(present))]
        else:
            new = {"anything": values, "quantity": expressions | st.integers(-2, 10), "name": _NAMES | _KEYS}
            holder[draw(st.sampled_from(present))] = draw(new[change])
    return json.dumps(data, indent=1).encode()


@st.composite
def damaged_files(draw):
    text = draw(st.sampled_from([BEAM, *map(write_toml, _SEEDS), json.dumps(_SEEDS[0], indent=1)]))
    for _ in range(draw(st.integers(1, 3))):
        at = draw(st.integers(0, len(text)))
        put = draw(st.text("[]{}=,.:#\"'“”\\\n 0ax-", max_size=3) | st.text(max_size=2))
        text = text[:at] + put + text[at + draw(st.integers(0, 4)) :]
    return text.encode(draw(st.sampled_from(["utf-8", "utf-16", "cp1252"])), "replace")


files = st.one_of(problems(), problems(), damaged_files(), st.binary(max_size=20))


def read_or_refuse(raw):
    """The problem, which must survive being written out, or None after a refusal that says why."""
    try:
        problem = read_bytes(raw, "p.toml")
    except ProblemError as error:
        assert error.faults
        assert all(fault.cause and fault.file and str(fault).isprintable() for fault in error.faults)
        return None
    assert model(read_text(write_toml(json.loads(json.dumps(problem.data))))) == model(problem)
    assert all(len(choices) for choices in vary_choices(problem).values())
    return problem
