"""Text alternatives: what each figure shows, for a reader who cannot see it."""

from collections.abc import Iterable, Mapping, Sequence

from tutor.algebra.calculus import has_x
from tutor.figures.arrows import Action
from tutor.figures.lettering import Words, spoken
from tutor.figures.setting import Setting
from tutor.model.loads import DistributedLoad, Strain
from tutor.model.structure import Joint, Member, Structure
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
    return "Supports", [
        f"{_SUPPORTS[support.type]} at {support.joint.name}" for support in structure.supports
    ]


def _action(action: Action, setting: Setting, names: Mapping[complex, str]) -> str:
    if action.direction is None:
        sense = "clockwise" if action.clockwise else "anticlockwise"
    else:
        way = setting.way(action.direction)
        vertical = "" if abs(way.imag) < 1e-9 else "down" if way.imag > 0 else "up"
        level = "" if abs(way.real) < 1e-9 else "right" if way.real > 0 else "left"
        sense = f"{vertical} and {level}" if vertical and level else vertical or level
    return f"{spoken(action.words)} {sense}" + (f" at {names[action.point]}" if action.point in names else "")


def _spread(load: DistributedLoad, setting: Setting) -> str:
    size = "a varying load" if has_x(load.intensity) else spoken(setting.given(load.intensity, INTENSITY))
    whole = (load.start, load.end) == (load.axis.start, load.axis.end)
    return f"{size} on {'' if whole else 'part of '}{load.axis.name}"


def describe_layout(
    figure: Layout,
    setting: Setting,
    actions: Sequence[Action],
    names: Mapping[complex, str],
    values: Mapping[Member, Words],
) -> str:
    loads = [_action(action, setting, names) for action in actions]
    loads += [_spread(load, setting) for load in figure.loads if isinstance(load, DistributedLoad)]
    loads += [f"{load.cause} in {load.member.name}" for load in figure.loads if isinstance(load, Strain)]
    return _sentences(
        _opening(_structure(figure.structure)),
        _supports(figure.structure),
        ("Hinges", sorted(figure.structure.hinges)),
        ("Loads", loads),
        ("Members", [f"{member.name} {spoken(words)}" for member, words in values.items()]),
        ("Zero-force members", [member.name for member in figure.idle]),
        ("A section cuts", [member.name for member in figure.cut]),
    )


def describe_free_body(
    figure: FreeBody, setting: Setting, actions: Sequence[Action], names: Mapping[complex, str]
) -> str:
    joints = _listed(joint.name for joint in figure.joints)
    if not figure.stretches:
        body, names = f"joint {joints}", {}
    elif len(figure.joints) == len(figure.structure.joints) and not any(s.cut for s in figure.stretches):
        body = f"the whole {figure.structure.kind}"
    else:
        body = f"part of the {figure.structure.kind}" + (f", with {joints}" if joints else "")
    forces = [_action(action, setting, names) for action in actions]
    return _sentences(
        f"Free body of {body}", ("Forces", forces + [_spread(load, setting) for load in figure.distributed])
    )


def describe_diagram(figure: Diagram, setting: Setting) -> str:
    values = []
    for ordinate in figure.ordinates[: _MOST_LISTED + 1]:
        on = "" if figure.structure.kind == "beam" else f" on {ordinate.axis.name}"
        values.append(
            f"{spoken(setting.value(ordinate.value))} at x = {spoken(setting.value(ordinate.x))}{on}"
        )
    values += [""] * (len(figure.ordinates) - len(values))
    return _sentences(f"{_QUANTITIES[figure.quantity]} of {_structure(figure.structure)}", ("Values", values))


def describe_areas(figure: Areas, setting: Setting) -> str:
    shapes = [
        f"{patch.number} from x = {spoken(setting.value(patch.start))} to {spoken(setting.value(patch.end))}"
        for row in figure.rows
        for patch in row
    ]
    if figure.conjugate:
        return _sentences(
            "The conjugate beam, loaded by the M/EI diagram", _supports(figure.conjugate), ("Shapes", shapes)
        )
    return _sentences(f"The M/EI diagram of {_structure(figure.structure)}", ("Shapes", shapes))


def describe_elastic_curve(figure: ElasticCurve, setting: Setting) -> str:
    return _sentences(
        f"The deflected shape of {_structure(figure.structure)}, exaggerated",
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


def describe_release(figure: MullerBreslau, setting: Setting) -> str:
    released = {"force": "reaction", "couple": "fixing moment", "V": "shear", "M": "moment"}[figure.release]
    return (
        f"The shape of {_structure(figure.structure)} with the {released} at "
        f"x = {spoken(setting.value(figure.x))} released and given a unit displacement."
    )
