"""Trusses, made up. Every diagonal is the long side of a 3-4-5 triangle, so that forces come out round."""

from itertools import pairwise
from random import Random

from tutor.practice.fresh.sketch import FORCES, NAMES, Sketch

_Point = tuple[int, int]
_Bar = tuple[_Point, _Point]


def truss(random: Random, level: int, is_indeterminate: bool, is_bridge: bool = False) -> Sketch:
    """A bridge spans between its ends, and has a deck for a moving load."""
    if is_indeterminate and level == 1 and not is_bridge:
        name, bars = "Braced panel", [*_panel(0), *pairwise(((0, 0), (0, 1), (1, 1), (1, 0), (0, 0)))]
        supports = {(0, 0): "pin", (1, 0): "roller"}
    elif level < 3 and not (is_bridge or is_indeterminate) and random.random() < 0.35:
        name, bars, supports = "Cantilever truss", _cantilever(level + 1), {(0, 1): "pin", (0, 0): "pin"}
    else:
        panels = random.choice({1: (3,) if is_bridge else (2,), 2: (3, 4), 3: (5, 6)}[level])
        panels = max(3, level + 1) if is_indeterminate else panels
        name = random.choice(("Pratt truss", "Howe truss"))
        bars, supports = _span(panels, name == "Pratt truss"), {(0, 0): "pin", (panels, 0): "roller"}
        if is_indeterminate:
            name, bars = "Cross-braced truss", list(dict.fromkeys(bars + _panel(1)))
        elif panels < 4:
            name = "Simply supported truss"
    width, height = random.choice(((4, 3), (4, 3), (3, 4)))
    points = sorted({point for bar in bars for point in bar}, key=lambda point: point[::-1])
    names = dict(zip(points, NAMES, strict=False))
    sketch = Sketch(
        "truss",
        name,
        joints={joint: [x * width, y * height] for (x, y), joint in names.items()},
        supports={names[point]: support for point, support in supports.items()},
        members=sorted("".join(sorted(names[point] for point in bar)) for bar in bars),
        deck=[joint for (_, y), joint in names.items() if y == 0],
    )
    _load(random, sketch, level)
    return sketch


def _panel(left: int) -> list[_Bar]:
    """Its two diagonals: the rising one, then the falling one."""
    return [((left, 0), (left + 1, 1)), ((left, 1), (left + 1, 0))]


def _span(panels: int, is_pratt: bool) -> list[_Bar]:
    bars: list[_Bar] = [*pairwise((x, 0) for x in range(panels + 1))]
    bars += pairwise((x, 1) for x in range(1, panels))
    bars += [((x, 0), (x, 1)) for x in range(1, panels)]
    bars += [_panel(x)[(2 * x < panels) == is_pratt] for x in range(1, panels - 1)]
    return [*bars, _panel(0)[0], _panel(panels - 1)[1]]


def _cantilever(panels: int) -> list[_Bar]:
    bars: list[_Bar] = [
        *pairwise((x, 0) for x in range(panels + 1)),
        *pairwise((x, 1) for x in range(panels)),
    ]
    return bars + [((x, 0), (x, 1)) for x in range(1, panels)] + [_panel(x)[1] for x in range(panels)]


def _load(random: Random, sketch: Sketch, level: int) -> None:
    below = [joint for joint in sketch.free if joint in sketch.deck]
    above = [joint for joint in sketch.free if joint not in sketch.deck]
    hung = set(random.sample(below or above[-1:], min(level, len(below) or 1)))
    if sketch.deck[-1] in below:
        hung.add(sketch.deck[-1])
    sketch.loads = [{"at": joint, "fy": -random.choice(FORCES)} for joint in sorted(hung)]
    is_cantilever = sketch.deck[-1] in below
    if not below or (not is_cantilever and random.random() < 0.6):
        sketch.loads.append({"at": above[0], "fx": random.choice(FORCES[:7])})
