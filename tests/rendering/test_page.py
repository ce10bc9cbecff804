import re
from html import escape

import pytest
from sympy import Rational, S, sqrt

from tests.support import SIMPLE, example, solved, x
from tutor.errors import WorkingError
from tutor.model.units import FORCE, Units
from tutor.notation.style import Style
from tutor.rendering.mathml import converted, mathml
from tutor.rendering.rows import answer_rows, working_rows
from tutor.resources import EXAMPLES
from tutor.trace.finding import Finding
from tutor.trace.unknown import Unknown
from tutor.trace.written import Line

KILONEWTON = Units("kN", "m").of(FORCE)
HOSTILE = [
    "<script>alert(1)</script>",
    "$\\frac{1}{0}$ {{ 7*7 }}",
    '"><img src=x>',
    "# a\n- b $$ \ue0000\ue001 \ue002",
]


def text_of(row):
    inlines = (*row.left, *row.right, *row.note)
    return "".join(re.sub("<[^>]+>", "", mathml(i.latex)) if not isinstance(i, str) else i for i in inlines)


@pytest.mark.parametrize("text", HOSTILE)
def test_a_users_words_stay_words(text):
    question = {"find": "reactions", "text": text}
    page = solved("beam", {"A": 0, "B": 4}, SIMPLE, [], question, title=text, statement=text).html()
    last_line = text.splitlines()[-1]
    assert page.count(escape(last_line).replace("&quot;", "&#34;")) >= 3
    assert "<script>alert" not in page and "<img" not in page


@pytest.mark.parametrize("name", sorted(path.stem for path in EXAMPLES.glob("*.toml")))
def test_a_page_is_self_contained_and_has_nothing_left_unset(name):
    page = example(name).html()
    body = re.sub(r"<(script|style)>.*?</\1>", "", page, flags=re.DOTALL)
    assert not re.search(r'(src|href)="(?!data:|#)', body)
    assert not re.search("[\ue000-\ue004$\\\\]|None|Undefined|\\*\\*", body)
    assert body.count("<svg") == len(re.findall(r'<svg[^>]* role="img"[^>]* aria-label="[^"]{10}', body)) > 0


@pytest.mark.parametrize(
    ("value", "sense", "shown"),
    [
        (-5 * sqrt(2), "axial", "F=52=7.07kN(C)"),
        (S(-20), "x", "F=20kN(←)"),
        (Rational(550, 3), "y", "F=5503=183kN(↑)"),
        (Rational(125, 4), "y", "F=31.25≈31.3kN(↑)"),
        (S.Zero, "y", "F=0"),
    ],
)
def test_an_answer_is_exact_then_rounded_with_its_unit_and_sense(value, sense, shown):
    [row] = answer_rows([Finding("F", value, Unknown("F"), FORCE, sense, unit=KILONEWTON)], Style())
    assert text_of(row) == shown


def test_no_line_repeats_the_last_but_a_second_root_keeps_its_name():
    name = Unknown("A", "y")
    lines = [Line(name, S(5)), Line(name, S(5), unit=KILONEWTON, final=True)]
    lines += [Line(x, S(root), where=({x: S(root)},)) for root in (1, 2)]
    assert [text_of(row) for row in working_rows(lines, Style())] == ["Ay=5kN", "x=1", "x=2"]


@pytest.mark.parametrize(
    "latex", [r"\frac{12}{3.5}x^{2}", "x^2y", r"\frac12", r"\int_0^{10} 9001\,dx", r"\text{m2}"]
)
def test_reusing_a_shape_gives_what_converting_would(latex):
    assert mathml(latex) == converted(latex)


def test_a_prime_is_not_raised_twice():
    assert (
        mathml(r"v_{1}^{\prime\prime}")
        == "<math><msub><mrow><mi>v</mi><mi>″</mi></mrow><mn>1</mn></msub></math>"
    )


def test_a_multiple_of_the_rigidity_is_said_in_words():
    members = [{"ends": "BC", "EI": "2*EI"}]
    page = solved("beam", {"A": 0, "B": 4, "C": 6}, SIMPLE, [], "determinacy", members=members).html()
    assert "The flexural rigidity of BC is 2EI." in re.sub("<[^>]+>", "", page)


def test_an_unknown_command_is_an_error_and_not_printed():
    with pytest.raises(WorkingError):
        mathml(r"\nonsense{x}")
