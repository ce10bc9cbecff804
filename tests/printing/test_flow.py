import pytest

from tests.support import KN, SIMPLE, solved
from tutor.printing.flow import runs
from tutor.printing.items import Boxed, Figures, Heading
from tutor.printing.paper import NO_MARKS
from tutor.rendering.walkthrough import walkthrough


@pytest.mark.parametrize(("push", "diagrams"), [({}, 2), ({"fx": 5}, 3)])
def test_a_beams_diagrams_share_a_page_with_their_heading_and_their_extremes(push, diagrams):
    loads = [{"x": 2, "fy": -12} | push, {"on": "AB", "wy": -3}]
    solution = solved("beam", {"A": 0, "B": 8}, SIMPLE, loads, "diagrams", units=KN)
    contents = [item.content for item in runs(walkthrough(solution), NO_MARKS)[-1]]
    assert isinstance(contents[0], Heading) and isinstance(contents[-1], Boxed)
    stack = [content for content in contents if isinstance(content, Figures)]
    assert len(stack) == diagrams
    assert len({figures.scale for figures in stack}) == 1
