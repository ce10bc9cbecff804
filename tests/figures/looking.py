"""Reading a drawing back, as an eye would."""

from itertools import combinations

from tutor.figures.drawing import Group, Path, Text
from tutor.figures.lettering import extent, spoken


def texts(drawing):
    return [shape for shape in drawing.shapes() if isinstance(shape, Text)]


def words(drawing):
    return [spoken(text.runs) for text in texts(drawing)]


def text_at(drawing, wanted):
    (found,) = [complex(*text.at) for text in texts(drawing) if spoken(text.runs) == wanted]
    return found


def lines(shapes, pen, colour):
    paths = [shape for shape in shapes if isinstance(shape, Path) and shape[1:] == (pen, colour)]
    return [[complex(*point) for point in line] for path in paths for line in path.lines]


def heads(shapes, colour):
    """The tip and the direction of each arrowhead, with y upwards."""
    found = []
    for tip, first, second in lines(shapes, "solid", colour):
        way = (tip - (first + second) / 2).conjugate()
        found.append((tip, way / abs(way)))
    return found


def groups(drawing, hidden=None):
    return [item for item in drawing.items if isinstance(item, Group) and item.hidden == hidden]


def box(text):
    width, above, below = extent(text.runs, text.size)
    x, y = text.at
    return x - width / 2, y - above, x + width / 2, y + below


def label_faults(drawing):
    boxes = [(spoken(text.runs), box(text)) for text in texts(drawing)]
    faults = [
        f"{name} is clipped"
        for name, (left, top, right, bottom) in boxes
        if min(left, top) < 0 or right > drawing.width or bottom > drawing.height
    ]
    return faults + [
        f"{first} overlaps {second}"
        for (first, a), (second, b) in combinations(boxes, 2)
        if a[0] < b[2] and b[0] < a[2] and a[1] < b[3] and b[1] < a[3]
    ]
