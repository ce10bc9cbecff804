"""Text alternatives: what each figure shows, for a reader who cannot see it."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import groupby

from tutor.algebra.calculus import has_x
from tutor.algebra.tidy import factorised
from tutor.figures.arrows import Action
from tutor.figures.lettering import Words, spoken
from tutor.figures.setting import Setting
from tutor.model.geometry import Point
from tutor.model.loads import DistributedLoad, Strain
from tutor.model.structure import Joint, Member, Structure, Support
from tutor.model.units import INTENSITY
from tutor.trace.figures import Areas, Diagram, ElasticCurve, FreeBody, Layout, Mechanism, MullerBreslau, Sway

_MOST_LISTED = 10
_QUANTITIES = {
    "N": "Axial force diagram",
    "V": "Shear force diagram",
    "M": "Bending moment diagram",
    "m": "Virtual moment diagram",
    "eta": "Influence line",
}
_SUPPORTS = {
    "pin": "pin",
    "roller": "roller",
    "fixed": "fixed support",
    "guided": "guided support",
    "spring": "spring",
}


def _listed(items: Iterable[str]) -> str:
    found = list(items)
    more = f" and {len(found) - _MOST_LISTED} more" if len(found) > _MOST_LISTED else ""
    return ", ".join(found[:_MOST_LISTED]) + more


def _sentences(opening: str, *lists: tuple[str, Iterable[str]]) -> str:
    return " ".join(
        [f"{opening}.", *(f"{name}: {text}." for name, items in lists if (text := _listed(items)))]
    )


def _structure(structure: Structure) -> str:
    if structure.kind == "beam" and structure.members:
        return f"beam {structure.axes[0].name}"
    return f"a {structure.kind} of {len(structure.members)} member{'s' * (len(structure.members) != 1)}"


def _opening(text: str) -> str:
    return text[0].upper() + text[1:]


def _supports(structure: Structure) -> tuple[str, list[str]]:
    return "Supports", [_support(support) for support in structure.supports]


def _support(support: Support) -> str:
    springs = support.type != "spring" and any(k is not None for k in (support.kx, support.ky, support.kr))
    settles = any(value != 0 for value in (support.dx, support.dy, support.rotation))
    name = f"{_SUPPORTS[support.type]}{' and spring' * springs}"
    return f"{name} at {support.joint.name}{' (which settles)' * settles}"


def _place(point: Point, structure: Structure, setting: Setting) -> str:
    x = spoken(setting.value(point.x))
    return f"x = {x}" if structure.kind == "beam" else f"({x}, {spoken(setting.value(point.y))})"


def _actions(
    actions: Sequence[Action], structure: Structure, joints: Iterable[Joint], setting: Setting
) -> list[str]:
    """Each with its sense, and with its place unless that is the cut or the one joint that is shown."""
    names = {joint.point: joint.name for joint in joints}
    told = []
    for action in actions[:_MOST_LISTED]:
        if action.role == "internal":
            place = " at the cut"
        elif action.place is None or not names or any(map(has_x, action.place)):
            place = ""
        else:
            place = f" at {names.get(action.place) or _place(action.place, structure, setting)}"
        told.append(f"{spoken(action.words)} {_sense(action, setting)}{place}")
    return told + [""] * (len(actions) - len(told))


def _sense(action: Action, setting: Setting) -> str:
    if action.direction is None:
        return "clockwise" if action.clockwise else "anticlockwise"
    return _towards(setting.way(action.direction))


def _towards(way: complex) -> str:
    vertical = "" if abs(way.imag) < 1e-6 else "down" if way.imag > 0 else "up"
    level = "" if abs(way.real) < 1e-6 else "right" if way.real > 0 else "left"
    return f"{vertical} and {level}" if vertical and level else vertical or level


def _spread(load: DistributedLoad, setting: Setting) -> str:
    if has_x(load.intensity):
        size = "a varying load"
    else:
        way = setting.way(load.direction) * (-1 if setting.number(load.intensity) < 0 else 1)
        size = f"{spoken(setting.given(load.intensity, INTENSITY))} {_towards(way)}"
    if (load.start, load.end) == (load.axis.start, load.axis.end):
        return f"{size} on {load.axis.name}"
    start, end = (spoken(setting.value(x)) for x in (load.start, load.end))
    return f"{size} on {load.axis.name} from {start} to {end}"


def describe_layout(
    figure: Layout, setting: Setting, actions: Sequence[Action], values: Mapping[Member, Words]
) -> str:
    structure = figure.structure
    joints = structure.joints if figure.dimensioned else ()
    places = [f"{j.name} at {_place(j.point, structure, setting)}" for j in joints[:_MOST_LISTED]]
    loads = _actions(actions, structure, structure.joints, setting)
    loads += [_spread(load, setting) for load in figure.loads if isinstance(load, DistributedLoad)]
    loads += [f"{load.cause} in {load.member.name}" for load in figure.loads if isinstance(load, Strain)]
    return _sentences(
        _opening(_structure(structure)),
        ("Joints", places + [""] * (len(joints) - len(places))),
        _supports(structure),
        ("Hinges", sorted(figure.structure.hinges)),
        ("Loads", loads),
        ("Members", [f"{member.name} {spoken(words)}" for member, words in values.items()]),
        ("Zero-force members", [member.name for member in figure.idle]),
        ("A section cuts", [member.name for member in figure.cut]),
    )


def describe_free_body(figure: FreeBody, setting: Setting, actions: Sequence[Action]) -> str:
    joints = _listed(joint.name for joint in figure.joints)
    if not figure.stretches:
        body = f"joint {joints}"
    elif len(figure.joints) == len(figure.structure.joints) and not any(s.cut for s in figure.stretches):
        body = f"the whole {figure.structure.kind}"
    else:
        body = f"part of the {figure.structure.kind}" + (f", with {joints}" if joints else "")
    forces = _actions(actions, figure.structure, figure.joints if figure.stretches else (), setting)
    return _sentences(
        f"Free body of {body}", ("Forces", forces + [_spread(load, setting) for load in figure.distributed])
    )


def describe_diagram(figure: Diagram, setting: Setting) -> str:
    values = []
    ordinates = list({(o.axis, o.x, o.value): o for o in figure.ordinates}.values())
    for ordinate in ordinates[:_MOST_LISTED]:
        on = "" if figure.structure.kind == "beam" else f" on {ordinate.axis.name}"
        values.append(
            f"{spoken(setting.value(ordinate.value))} at x = {spoken(setting.value(ordinate.x))}{on}"
        )
    values += [""] * (len(ordinates) - len(values))
    opening = f"{_QUANTITIES[figure.quantity]} of {_structure(figure.structure)}"
    if figure.name is not None:
        name = spoken(setting.words(figure.name))
        opening = f"Influence line for {name}" if figure.quantity == "eta" else f"{opening}, {name}"
    if all(curve.function == 0 for curve in figure.curves):
        return f"{opening}: zero throughout."
    return _sentences(opening, ("Values", values))


def describe_areas(figure: Areas, setting: Setting) -> str:
    shapes = [
        f"{patch.number} from x = {spoken(setting.value(patch.start))} to {spoken(setting.value(patch.end))}"
        for row in figure.rows
        for patch in row
    ]
    heights = [
        f"{spoken(setting.value(factorised(ordinate.value)))} at {spoken(setting.value(ordinate.x))}"
        for row in figure.ordinates
        for ordinate in row
        if ordinate.value != 0
    ]
    lists = ("Shapes", shapes), ("Heights", heights)
    if figure.conjugate:
        return _sentences(
            "The conjugate beam, loaded by the M/EI diagram", _supports(figure.conjugate), *lists
        )
    return _sentences(f"The M/EI diagram of {_structure(figure.structure)}", *lists)


def _course(heights: Iterable[float]) -> tuple[str, list[str]]:
    """From heights in the picture, which grow downwards."""
    sides = ("below" if height > 0 else "above" for height in heights if abs(height) > 0.5)
    return "From left to right it lies", [f"{side} the axis" for side, _ in groupby(sides)]


def describe_elastic_curve(figure: ElasticCurve, setting: Setting, heights: Iterable[float]) -> str:
    return _sentences(
        f"The deflected shape of {_structure(figure.structure)}, exaggerated",
        _course(heights),
        (
            "Deflections",
            [f"{spoken(setting.words(v))} at x = {spoken(setting.value(x))}" for x, v in figure.deflections],
        ),
        ("Tangents", [f"at x = {spoken(setting.value(tangent.x))}" for tangent in figure.tangents]),
    )


def describe_mechanism(figure: Mechanism, moving: Sequence[str]) -> str:
    opening = f"How {_structure(figure.structure)} can move with no member deforming"
    return _sentences(opening, _supports(figure.structure), ("Joints that move", moving))


def describe_sway(figure: Sway, moving: Sequence[str], labels: Mapping[Joint, Words]) -> str:
    amounts = {joint.name: f" by {spoken(words)}" for joint, words in labels.items()}
    moves = [name + amounts.get(name, "") for name in moving]
    return _sentences(f"The sway of {_structure(figure.structure)}", ("Joints that move", moves))


def describe_release(figure: MullerBreslau, setting: Setting, heights: Iterable[float]) -> str:
    released = {"force": "reaction", "couple": "fixing moment", "V": "shear", "M": "moment"}[figure.release]
    opening = (
        f"The shape of {_structure(figure.structure)} with the {released} at "
        f"x = {spoken(setting.value(figure.x))} released and given a unit displacement"
    )
    return _sentences(opening, _course(heights))
