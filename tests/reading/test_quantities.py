import pytest
from sympy import Rational as R
from sympy import cos, pi, sin, sqrt

from tests.reading.samples import beam, fault, frame, read, symbols
from tutor.algebra.symbols import X
from tutor.model.units import Units
from tutor.reading import tree
from tutor.reading.evaluation import evaluate
from tutor.reading.parser import parse, parse_chain

P, L, w, E, I, A = symbols("P L w E I A")
# By definition a pound is 0.45359237 kg, standard gravity 9.80665 m/s² and an inch 25.4 mm.
KIP, FOOT = R("0.45359237") * R("9.80665"), R("0.3048")


def load(name, typed, **changes):
    place = {} if name == "wy" else {"at": "A"}
    (found,) = read(beam(loads=[{**place, name: typed}], **changes)).loads
    return found.intensity if name == "wy" else found.value


@pytest.mark.parametrize(
    ("typed", "value"),
    [
        (6.5, R(13, 2)),
        (0.1, R(1, 10)),
        ("550/3", R(550, 3)),
        ("−50", -50),
        ("–50", -50),
        ("2×10^5", 200_000),
        ("2 x 10⁵ N", 200),
        ("2·10⁻³", R(1, 500)),
        ("50 000 N", 50),
        ("50\u202f000\u00a0N", 50),
        ("1,500,000 N", 1500),
        ("5kN", 5),
        ("5 KN", 5),
        ("5 newtons", R(1, 200)),
        ("2 k", 2 * KIP),
        ("2kips", 2 * KIP),
        ("500 lbf", KIP / 2),
        ("√2", sqrt(2)),
        ("20 sqrt(5) MN", 20_000 * sqrt(5)),
        ("1½", R(3, 2)),
        ("-2^2", -4),
        ("2^3^2", 512),
        ("2**-1", R(1, 2)),
        ("12/3/2", 2),
        ("2/3 P", 2 * P / 3),
        ("sqrt(3)/2 P", sqrt(3) * P / 2),
        ("3P/4", 3 * P / 4),
        ("10 sin(30°)", 5),
        ("10 cos 60°", 5),
        ("3 + 4 N", R(7, 1000)),
        ("5 kN + 200 N", R(26, 5)),
        ("2 kN/m * 3 m", 6),
        ("10 kN*m / 2 m", 5),
        ("2EI/L^2", 2 * E * I / L**2),
        ("AE - EA/2", A * E / 2),
    ],
)
def test_a_force_as_people_type_it(typed, value):
    assert load("fy", typed) == value


@pytest.mark.parametrize("name", ["E", "I", "S", "N", "Q", "M", "P1", "w_0", "gamma", "lambda", "k", "m"])
def test_names_are_positive_symbols(name):
    assert load("fy", name) == load("fy", f"2*{name}") / 2 == symbols(name)[0]


@pytest.mark.parametrize(("typed", "name"), [("ω", "omega"), ("P₁", "P1"), ("λ_2", "lambda_2"), ("𝑃", "P")])
def test_other_spellings_of_a_symbol(typed, name):
    assert load("fy", typed) == symbols(name)[0]


def test_a_subscript_finds_the_symbol_with_an_underscore():
    assert load("fy", "w₀ + w_0") == 2 * symbols("w_0")[0]


@pytest.mark.parametrize("unit", ["kN·m", "kN-m", "kNm", "kN m", "kN*m", "kN.m", "kN×m", "kN m²/m"])
def test_spellings_of_a_moment(unit):
    assert load("moment", f"7 {unit}") == 7


@pytest.mark.parametrize("unit", ["kip-ft", "k-ft", "ft-kips", "kip·ft", "kipft"])
def test_customary_moments(unit):
    assert load("moment", f"7 {unit}") == 7 * KIP * FOOT


@pytest.mark.parametrize(
    ("name", "typed", "value"),
    [
        ("E", "70GPa", 70 * 10**6),
        ("E", "70000 N/mm2", 70 * 10**6),
        ("E", "1 ksi", KIP / R("0.0254") ** 2),
        ("I", "200e6 mm4", R(1, 5000)),
        ("I", "200×10⁶ mm⁴", R(1, 5000)),
        ("A", "500 mm²", R(1, 2000)),
        ("EI", "3 kNm^2", 3),
        ("EI", "3 MN·m²", 3000),
    ],
)
def test_section_units(name, typed, value):
    assert getattr(read(beam(section={name: typed})).structure.members[0].section, name).value == value


@pytest.mark.parametrize("typed", ["12 ft 6 in", "12ft 6in", "12' 6\"", "12'-6\"", "12′ 6″", "150 in"])
def test_feet_and_inches(typed):
    assert read(beam(joints={"A": 0, "B": typed})).structure.members[0].length == R(25, 2) * FOOT


def test_a_minus_covers_both_feet_and_inches():
    assert read(beam(joints={"A": "-12 ft 6 in", "B": 6})).structure.joints[0].point.x == -R(25, 2) * FOOT


def test_a_run_of_known_symbols_is_their_product():
    loads = [{"wy": "-w"}, {"at": "A", "moment": "wL^2/8"}, {"wy": "-wx/L"}]
    problem = read(beam(joints={"A": 0, "B": "L"}, loads=loads))
    assert problem.loads[1].value == w * L**2 / 8
    assert problem.loads[2].intensity == -w * X / L
    assert not problem.warnings


def test_pascals_are_told_from_a_force_times_a_length():
    loads = [{"x": "a", "fy": "P"}, {"at": "A", "moment": "2Pa"}]
    assert read(beam(loads=loads)).loads[1].value == 2 * P * symbols("a")[0]


def test_a_run_with_an_unknown_letter_is_one_symbol_and_is_warned_of():
    problem = read(beam(joints={"A": 0, "B": "L"}, loads=[{"at": "A", "moment": "PL"}]))
    assert problem.loads[0].value == symbols("PL")[0]
    assert "P*L" in problem.warnings[0].fix


@pytest.mark.parametrize(
    ("typed", "readings"),
    [
        ("1,500", ("1500", "1.5")),
        ("2m", ('"2 m"', '"2*m"')),
        ("P/2L", ("P/(2L)", "P/2*L")),
        ("L + 200 mm", ("(L + 200) mm", "L + (200 mm)")),
        ("12 ft-6 in", ("12 ft 6 in", "12 ft - 6 in")),
    ],
)
def test_an_ambiguous_form_names_both_readings(typed, readings):
    message = str(fault(beam(joints={"A": 0, "B": typed}, loads=[{"at": "A", "moment": "m"}])))
    assert all(reading in message for reading in readings)


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        ("2,5", "decimal comma"),
        ("1/0", "division by zero"),
        ("1/(L - L)", "division by zero"),
        ("1/(sin(1)^2 + cos(1)^2 - 1)", "division by zero"),
        ("0^-1", "division by zero"),
        ("tan(90°)", "division by zero"),
        ("sqrt(-1)", "negative"),
        ("sqrt(-P - 1)", "negative"),
        ("nan", "finite"),
        (float("inf"), "finite"),
        (True, "not a quantity"),
        ("5 m", "a force is needed"),
        ("5 kN + 2 m", "adds a force to a length"),
        ("5 kg", "not one of the units"),
        ("5 kN down", "after the unit"),
        ("5 kN*m/M", "after the unit"),
        ("1 1/2", "no sign"),
        ("2x", "position"),
        ("(1 + 2", "never closed"),
        ("", "empty"),
        ("L^n", "exponent"),
        ("__import__('os')", "no meaning"),
    ],
)
def test_a_bad_quantity_is_refused_at_its_key(typed, cause):
    found = fault(beam(loads=[{"x": 2, "fy": typed}]))
    assert found.key == "loads[1].fy"
    assert cause in found.cause


def test_a_division_by_zero_that_the_values_cause():
    assert "division by zero" in fault(beam(loads=[{"x": 2, "fy": "1/(a - 2)"}], values={"a": 2})).cause


@pytest.mark.parametrize("angle", [30, "30°", "30 deg", "pi/6 rad", "60 - 30°", ["sqrt(3)", 1]])
def test_angles(angle):
    direction = read(frame(loads=[{"at": "B", "force": 1, "angle": angle}])).loads[0].direction
    assert (direction.cos, direction.sin) == (sqrt(3) / 2, R(1, 2))


@pytest.mark.parametrize("given", [30, "30°"])
def test_a_symbolic_angle_takes_its_value_in_degrees(given):
    problem = read(frame(loads=[{"at": "B", "force": 1, "angle": "180 - t"}], values={"t": given}))
    values = {name: quantity.value for name, quantity in problem.values.items()}
    assert problem.loads[0].direction.cos.subs(values) == cos(5 * pi / 6)


def test_an_intensity_in_x():
    assert load("wy", "-w sin(pi x/6)") == -w * sin(pi * X / 6)
    assert load("wy", "2x - 8 kip/ft") == (2 * X - 8) * KIP / FOOT
    assert fault(beam(loads=[{"wy": "1/(x + 1)"}])).key == "loads[1].wy"


def test_without_a_units_table_the_first_units_typed_serve():
    loads = [{"x": "24 in", "fy": "-2 kip"}, {"x": 3, "fy": "-500 lb"}]
    problem = read(beam(units={}, joints={"A": 0, "B": "20 ft"}, loads=loads))
    assert problem.units == Units("kip", "ft")
    assert [(each.place.x, each.value) for each in problem.loads] == [(2, -2), (3, -R(1, 2))]


def test_a_stress_alone_does_not_settle_the_unit_of_a_bare_force():
    data = beam(units={}, joints={"A": 0, "B": "6 m"}, section={"E": "200 GPa"})
    assert fault(data).key == "loads[1].fy"


def test_temperatures_may_name_their_scale_but_only_one():
    data = frame(section={"alpha": "1.2e-5 /°C"}, loads=[{"on": "AB", "temperature": "30 °C"}])
    assert read(data).loads[0].extension == R("1.2e-5") * 30 * 5
    assert "°F" in fault(data | {"loads": [{"on": "AB", "temperature": "30°F"}]}).cause


def test_the_tree_keeps_each_terms_place_in_the_text():
    text = "−100(4) + BC(3/5) − 2×10³ = 0"
    (left, _), relations = parse_chain(text)
    assert relations == ["="]
    assert [term.source(text) for term in left.terms] == ["−100(4)", "BC(3/5)", "− 2×10³"]
    assert evaluate(left, lambda name: R(50), lambda measure: 1) == -400 + 30 - 2000


def test_an_implied_product_under_the_line_divides():
    node = parse("P L^3/3EI")
    assert any(isinstance(part, tree.Divisor) and part.loose for part in node.walk())
    assert evaluate(node, lambda name: {"P": P, "L": L, "EI": E * I}[name.name], None) == P * L**3 / (
        3 * E * I
    )
