"""The paper that a figure is drawn on. It grows to hold whatever is drawn, and remembers what is taken."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from math import ceil, floor
from typing import Literal

from tutor.figures.drawing import PENS, XY, Circle, Colour, Drawing, Group, Path, Shape, Text, Transform
from tutor.figures.labels import Label, Placer
from tutor.figures.lettering import extent
from tutor.figures.plane import head, unit
from tutor.figures.space import Box

_MARGIN = 5
_WIDEST_TO_PAD = 524
_FAINT = {"hair", "guide"}

BACK, MIDDLE, FRONT = range(3)


@dataclass
class Part:
    """Shapes that are drawn together. With ``data`` they stay a group in the drawing."""

    data: tuple[tuple[str, str], ...] = ()
    hidden: Literal["arm", "target"] | None = None
    paths: list[tuple[Sequence[Sequence[complex]], str, Colour]] = field(default_factory=list)
    circles: list[tuple[complex, float, str, Colour]] = field(default_factory=list)
    texts: list[tuple[complex, Label]] = field(default_factory=list)


class Sheet:
    def __init__(self) -> None:
        self.placer = Placer()
        self._layers: tuple[list[Part], ...] = ([], [], [])
        self._corners: list[complex] = []
        self._waiting: list[tuple[int, Label, Part]] = []
        self._spokes: dict[tuple[int, int], list[complex]] = {}
        self._hubs: dict[tuple[int, int], float] = {}
        self.part = self.begin()

    def begin(self, layer: int = MIDDLE, **data: str) -> Part:
        """Starts the part that the next shapes belong to."""
        self.part = Part(tuple(data.items()) if data else ())
        self._layers[layer].append(self.part)
        return self.part

    def spokes(self, point: complex) -> list[complex]:
        """The directions in which members, supports and arrows leave a point, to read and to add to."""
        return self._spokes.setdefault((round(point.real), round(point.imag)), [])

    def hub(self, point: complex, radius: float = 0) -> float:
        """The radius of the largest thing that has been drawn round a point, this one included."""
        key = round(point.real), round(point.imag)
        self._hubs[key] = max(radius, self._hubs.get(key, 0))
        return self._hubs[key]

    def path(
        self, lines: Sequence[Sequence[complex]], pen: str, colour: Colour = "ink", takes_room: bool = True
    ) -> None:
        if not lines:
            return
        paths = self.part.paths
        if paths and paths[-1][1:] == (pen, colour) and not PENS[pen].fill:
            paths[-1] = ([*paths[-1][0], *lines], pen, colour)
        else:
            paths.append((lines, pen, colour))
        half = PENS[pen].width / 2
        space = self.placer.faint if pen in _FAINT else self.placer.ink
        for line in lines:
            self._corners += line
            if not takes_room:
                continue
            if pen == "tint":
                self.placer.shade.take_polygon(line)
            elif pen == "solid":
                space.take(Box.of(line))
            elif pen == "plate":
                space.take_polygon(line)
            else:
                for start, end in pairwise(line):
                    space.take_line(start, end, half)

    def line(self, points: Sequence[complex], pen: str, colour: Colour = "ink") -> None:
        self.path([points], pen, colour)

    def circle(self, centre: complex, radius: float, pen: str, colour: Colour = "ink") -> None:
        self.part.circles.append((centre, radius, pen, colour))
        self.reserve(Box.around(centre, radius, radius))

    def arrow(self, points: Sequence[complex], colour: Colour, pen: str = "line", size: float = 9) -> None:
        """A line, straight or curved, with a head at its last point."""
        tip = points[-1]
        shaft = [point for point in points if abs(point - tip) >= 0.8 * size] or [points[0]]
        way = unit(tip - shaft[-1])
        self.line([*shaft, tip - way * 0.7 * size], pen, colour)
        self.line(head(tip, way, size), "solid", colour)

    def unseen(self, kind: Literal["arm", "target"], points: Sequence[complex], **data: str) -> None:
        """A line between the first two points, which a construction line carries on to any others."""
        part = Part(tuple(data.items()), kind, [([points[:2]], "line", "highlight")])
        if abs(points[-1] - points[1]) > 1:
            part.paths.append(([points[1:]], "guide", "highlight"))
        self._layers[FRONT].append(part)

    def reserve(self, box: Box) -> None:
        self.placer.ink.take(box)
        self.include(box)

    def include(self, box: Box) -> None:
        self._corners += [complex(box.left, box.top), complex(box.right, box.bottom)]

    @property
    def bounds(self) -> Box:
        box = Box.of(self._corners or [0j])
        self._corners = [complex(box.left, box.top), complex(box.right, box.bottom)]
        return box

    def label(self, label: Label, rank: int = 1) -> None:
        """Labels wait until the lines are drawn, and then those of the lowest rank choose first."""
        if any(run.text.strip() for run in label.words):
            self._waiting.append((rank, label, self.part))

    def place_labels(self) -> None:
        waiting, self._waiting, current = self._waiting, [], self.part
        if waiting:
            self.placer.left, _, self.placer.right, _ = self.bounds
        for _, label, self.part in sorted(waiting, key=lambda entry: entry[0]):
            self.place(label)
        self.part = current

    def place(self, label: Label) -> Box | None:
        found = self.placer.place(label)
        if found is None:
            return None
        box, leader = found
        _, above, below = extent(label.words, label.size)
        baseline = box.centre.imag + (above - below) / 2
        if label.ringed:
            baseline += 0.07 * label.size
            self.part.circles.append((box.centre, (box.right - box.left) / 2 + 0.5, "hollow", label.colour))
        if label.over and label.over.holds(box.centre):
            corners = [
                complex(x, y) for x, y in (box[:2], (box.right, box.top), box[2:], (box.left, box.bottom))
            ]
            self.path([corners], "solid", "paper", takes_room=False)
        self.part.texts.append((complex(box.centre.real, baseline), label))
        self.include(box)
        if leader:
            self.line(leader, "hair", label.colour)
        return box

    def centre_on(self, point: complex) -> None:
        """Pads the narrower side, so that the figures of one beam line up down the page."""
        self.place_labels()
        box = self.bounds
        half = max(point.real - box.left, box.right - point.real)
        if 2 * half < _WIDEST_TO_PAD:
            self.include(box._replace(left=point.real - half, right=point.real + half))

    def finish(self, description: str, transform: Transform | None = None) -> Drawing:
        self.place_labels()
        box = self.bounds
        left, top = floor(box.left) - _MARGIN, floor(box.top) - _MARGIN

        def xys(points: Sequence[complex]) -> tuple[XY, ...]:
            return tuple(
                [
                    (floor((p.real - left) * 10 + 0.5) / 10, floor((p.imag - top) * 10 + 0.5) / 10)
                    for p in points
                ]
            )

        items: list[Shape | Group] = []
        lettering: list[Shape] = []
        for part in (part for layer in self._layers for part in layer):
            shapes: list[Shape] = []
            texts: list[Shape] = []
            for lines, pen, colour in part.paths:
                shapes.append(Path(tuple(map(xys, lines)), pen, colour))
            for centre, radius, pen, colour in part.circles:
                shapes.append(Circle(xys([centre])[0], radius, pen, colour))
            for at, label in part.texts:
                texts.append(Text(xys([at])[0], label.words, label.size, label.colour))
            if part.data and (shapes or texts):
                items.append(Group((*shapes, *texts), part.data, part.hidden))
            else:
                items += shapes
                lettering += texts
        width, height = ceil(box.right) + _MARGIN - left, ceil(box.bottom) + _MARGIN - top
        moved = transform and Transform(transform.scale, transform.x - left, transform.y - top)
        return Drawing(width, height, (*items, *lettering), description, moved)
