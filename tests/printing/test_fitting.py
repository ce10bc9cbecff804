import re

import pytest

from tests.support import example
from tutor.printing.fitting import grid_pieces, ruled, ruled_width, working_pieces
from tutor.printing.flow import runs
from tutor.printing.items import Beside, Equations, Figures, Heading, Question
from tutor.printing.paper import NO_MARKS
from tutor.printing.widths import LINE
from tutor.rendering.document import Grid, Maths, Pictures, Row
from tutor.rendering.walkthrough import walkthrough

TERMS = [f"{1000 + n}x^{{2}}" for n in range(30)]
SUM = "+".join(TERMS)


@pytest.mark.parametrize(
    "right",
    [
        ["{}=1", *(f"{{}}+{term}" for term in TERMS)],
        [rf"{{}}=\frac{{1}}{{EI}}\left({{{SUM}}}\right)"],
        [rf"{{}}=\frac{{{SUM}}}{{EI}}"],
    ],
    ids=["a sum", "in brackets", "over a line"],
)
def test_a_long_equation_is_broken_between_terms_and_loses_none(right):
    lines = ruled([Row((Maths("v"),), tuple(map(Maths, right)), number=3)])
    assert ruled_width(lines) <= LINE
    pieces = [piece.latex for line in lines for piece in line.right]
    assert all(piece.count("{") == piece.count("}") for piece in pieces)
    assert re.findall(r"\d{4}x\^\{2\}", "".join(pieces)) == TERMS
    assert [line.number for line in lines] == [None] * (len(lines) - 1) + [3]


def test_long_working_is_parted_only_between_equations():
    rows = [Row((Maths("y"),) * (n % 3 == 0), (Maths(f"{{}}={n}"),)) for n in range(60)]
    pieces = working_pieces(ruled(rows))
    assert len(pieces) > 2 and sum(map(len, pieces)) == 60
    assert all(piece[0].left for piece in pieces)


def test_a_large_table_is_set_in_pieces_that_repeat_its_headings_and_first_column():
    rows = tuple(((f"row {r}",), *((f"{r}.{c}00",) for c in range(24))) for r in range(40))
    headings = ((), *((f"column {c}",) for c in range(24)))
    pieces = grid_pieces(Grid(headings, rows))
    assert max(len(piece.headings) for piece in pieces) < 13 and max(len(piece.rows) for piece in pieces) < 40
    assert min(len(piece.headings) for piece in pieces) > 4
    found = [
        (row[0], heading, cell)
        for piece in pieces
        for row in piece.rows
        for heading, cell in zip(piece.headings[1:], row[1:], strict=True)
    ]
    assert sorted(found) == sorted((row[0], headings[c], row[c]) for row in rows for c in range(1, 25))


def contents(items):
    for item in items:
        if isinstance(item.content, Beside):
            yield from (item.content.figures, *contents(item.content.items))
        else:
            yield item.content


def passages(blocks):
    for block in blocks:
        if hasattr(block, "step"):
            yield from (block, *passages(block.blocks))


@pytest.mark.parametrize("name", ["exam_1_truss", "exam_2_frame", "beam_hinged"])
def test_a_free_body_is_on_one_page_with_its_heading_and_its_equations(name):
    document = walkthrough(example(name))
    kept = [list(contents(run)) for run in runs(document, NO_MARKS)]
    assert not any(isinstance(run[-1], Heading | Question) for run in kept)
    bodies = [
        p for part in document.parts for p in passages(part.passages) if p.step.kind in ("free_body", "cut")
    ]
    assert len(bodies) > 3
    for body in bodies:
        [drawing] = next(block for block in body.blocks if isinstance(block, Pictures)).drawings
        [run] = [run for run in kept if any(isinstance(c, Figures) and c.drawings[0] is drawing for c in run)]
        labels = [line.label for c in run if isinstance(c, Equations) for line in c.lines if line.label]
        balances = [step for step in body.step.steps if step.kind == "equilibrium"]
        assert len(labels) >= len(balances)
        assert any(isinstance(content, Heading) and content.text == body.heading for content in run)
