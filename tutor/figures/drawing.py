"""A finished picture in no particular format. Lengths are CSS pixels from the top left, with y downwards."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Literal, NamedTuple, TypeAlias

from tutor.notation.runs import Run

XY: TypeAlias = tuple[float, float]
Colour = Literal["ink", "paper", "muted", "steel", "load", "reaction", "internal", "highlight"]

PALETTE: dict[Colour, str] = {
    "ink": "#1c2330",
    "paper": "#ffffff",
    "muted": "#5d6675",
    "steel": "#cfd8e3",
    "load": "#b3261e",
    "reaction": "#17663a",
    "internal": "#1a56b0",
    "highlight": "#a8480a",
}
"""On white paper. templates/figures.css has the same colours, and those for a dark page."""

SCRIPT_SIZE = 0.72
SCRIPT_DROP = {"": 0.0, "sub": 0.22, "sup": -0.36}
"""The size of subscripts and powers, and how far they sit below the baseline, in ems of the label."""


class Pen(NamedTuple):
    width: float = 0
    """Of the outline, which is in the shape's colour. Zero for none."""
    dash: tuple[float, ...] = ()
    fill: Literal["own", "paper", "steel"] | None = None
    opacity: float = 1
    """Of the fill."""
    square: bool = False
    """Square ends and mitred corners, where others are round."""


PENS: dict[str, Pen] = {
    "hair": Pen(0.7),
    "thin": Pen(1.1),
    "line": Pen(1.8),
    "bar": Pen(3),
    "beam": Pen(7, square=True),
    "beam-core": Pen(4.8, square=True),
    "stout": Pen(11, square=True),
    "stout-core": Pen(8.8, square=True),
    "guide": Pen(0.8, (4, 3)),
    "dashed": Pen(1.8, (6, 4)),
    "solid": Pen(fill="own"),
    "tint": Pen(fill="own", opacity=0.14),
    "hollow": Pen(1.2, fill="paper"),
    "plate": Pen(1.1, fill="steel"),
}


class Path(NamedTuple):
    """One or more polylines. With a pen that fills, each is a closed polygon."""

    lines: tuple[tuple[XY, ...], ...]
    pen: str
    colour: Colour


class Circle(NamedTuple):
    centre: XY
    radius: float
    pen: str
    colour: Colour


class Text(NamedTuple):
    """One horizontal line. ``at`` is the middle of its baseline, and ``size`` its em."""

    at: XY
    runs: tuple[Run, ...]
    size: float
    colour: Colour


class Group(NamedTuple):
    """Shapes that stand for one thing. A hidden group is for a page's script, and is left out of print."""

    items: tuple[Path | Circle | Text, ...]
    data: tuple[tuple[str, str], ...]
    hidden: Literal["arm", "target"] | None = None


Shape: TypeAlias = Path | Circle | Text


class Transform(NamedTuple):
    """The model's origin is at (x, y) in the picture, and its unit of length is ``scale`` pixels."""

    scale: float
    x: float
    y: float

    def to_picture(self, x: float, y: float) -> XY:
        return self.x + self.scale * x, self.y - self.scale * y

    def to_model(self, x: float, y: float) -> XY:
        return (x - self.x) / self.scale, (self.y - y) / self.scale


@dataclass(frozen=True)
class Drawing:
    width: int
    height: int
    items: tuple[Shape | Group, ...]
    """From back to front."""
    description: str
    transform: Transform | None = None
    """None where short lengths were drawn longer than they are, which ``Layout.to_scale`` forbids."""

    def shapes(self) -> Iterator[Shape]:
        """Everything that is printed, from back to front."""
        for item in self.items:
            inner: Iterable[Shape] = (
                (() if item.hidden else item.items) if isinstance(item, Group) else [item]
            )
            yield from inner
