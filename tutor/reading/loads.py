"""Loads: point, distributed and strain."""

from typing import Any, Literal

from sympy import Expr

from tutor.algebra.calculus import NotIntegrable, antiderivative, coefficients, has_x
from tutor.algebra.symbols import X
from tutor.algebra.tidy import substituted, tidy
from tutor.errors import listed
from tutor.model.geometry import RIGHT, UP
from tutor.model.loads import Couple, DistributedLoad, Force, Load, Strain
from tutor.model.structure import Place
from tutor.model.units import FORCE, INTENSITY, LENGTH, MOMENT, NUMBER
from tutor.reading import limits
from tutor.reading.context import intact
from tutor.reading.faults import Refusal, quoted
from tutor.reading.places import Places, Stretch
from tutor.reading.standard import Data

INTENSITIES: tuple[Literal["wx", "wy", "wn"], ...] = ("wx", "wy", "wn")
_CAUSES: tuple[Literal["temperature", "misfit"], ...] = ("temperature", "misfit")
# For each kind of load: the keys that give its size, and the others that it may have.
_KINDS = {
    "point": (("fx", "fy", "moment", "force"), ("at", "on", "x", "side", "angle")),
    "distributed": (INTENSITIES, ("on", "from", "to", "projected")),
    "strain": (_CAUSES, ("on",)),
}


def read_loads(places: Places) -> tuple[Load, ...]:
    loads: list[Load] = []
    for number, table in enumerate(places.context.data.get("loads", []), 1):
        with places.context.faults.at(key := f"loads[{number}]"):
            read = {"point": _point, "distributed": _distributed, "strain": _strain}[
                _kind(intact(table), key)
            ]
            loads += read(places, table, key)
        if len(loads) > limits.LOAD_PARTS:
            cause = f"The loads have too many parts: the limit is {limits.LOAD_PARTS:,}."
            places.context.faults.add(key, cause, "Give each member one temperature.")
            break
    return tuple(loads)


def _kind(table: Data, key: str) -> str:
    kinds = [kind for kind, (sizes, _) in _KINDS.items() if not table.keys().isdisjoint(sizes)]
    if not kinds:
        sizes = listed(name for names, _ in _KINDS.values() for name in names)
        raise Refusal("This load has no size.", f"Add {sizes}.")
    if len(kinds) > 1:
        raise Refusal(f"This mixes a {kinds[0]} load with a {kinds[1]} load.", "Give each its own [[loads]].")
    sizes_here, others = _KINDS[kinds[0]]
    for name in table:
        if name not in sizes_here and name not in others:
            raise Refusal(
                f"A {kinds[0]} load has no {name}.",
                f"Beside its size it takes {listed(others, 'and')}.",
                f"{key}.{name}",
            )
    return kinds[0]


def _refuse_on_bar(name: str) -> Refusal:
    return Refusal(
        f"{name} is a pin-ended bar, which is loaded only at its joints.",
        'Put the load on its joints with at, or make it a bending member of a kind = "frame".',
    )


def _point(places: Places, table: Data, key: str) -> list[Load]:
    context = places.context
    if ("force" in table) != ("angle" in table):
        if "force" in table:
            raise Refusal("A force needs an angle.", "Add angle = -90 for straight down, or use fx and fy.")
        raise Refusal(
            "An angle goes with force.", "Give force and angle, or fx and fy alone.", f"{key}.angle"
        )
    sizes = {}
    for name in _KINDS["point"][0]:
        if name in table:
            with context.faults.at(key):
                sizes[name] = context.value(table, name, MOMENT if name == "moment" else FORCE, key)
    place = places.place(table, key)
    if place.member and place.member.bar and not place.joint:
        raise _refuse_on_bar(place.member.name)
    directions = {"fx": RIGHT, "fy": UP}
    if "angle" in table:
        directions["force"] = context.direction(table["angle"], f"{key}.angle")
    # A force at a joint acts on the joint, whichever member was used to find it.
    point = places.structure.place_of(place.joint) if place.joint else place
    loads: list[Load] = [
        Force(point, sizes[name], way) for name, way in directions.items() if sizes.get(name, 0) != 0
    ]
    if sizes.get("moment", 0) != 0:
        loads.append(
            Couple(_couple_place(places, place, table.get("side"), f"{key}.moment"), sizes["moment"])
        )
    return loads


def _couple_place(places: Places, place: Place, side: str | None, key: str) -> Place:
    structure, joint = places.structure, place.joint
    if joint is None:
        return place
    members = structure.members_at[joint]
    member = place.member or (places.beside(joint, side) if side in ("left", "right") else None)
    support = structure.support_at.get(joint)
    held = support is not None and any(restraint.direction is None for restraint in support.restraints)
    if member.bar if member else all(each.bar for each in members) and not held:
        raise Refusal(
            f"A couple cannot act at {joint.name} on pin-ended bars.",
            'Replace it by two opposite forces at joints, or use bending members of a kind = "frame".',
            key,
        )
    if member is None and not held and all(structure.is_pinned(each, joint) for each in members):
        bending = [each for each in members if not each.bar]
        if len(bending) > 1:
            sides = 'side = "left" or "right", or ' if structure.kind == "beam" else ""
            raise Refusal(
                f"{joint.name} is a hinge, so a couple there must act on the end of one member.",
                f"Say which: {sides}{places.end_example(joint)}.",
                key,
            )
        member = bending[0]
    return structure.place_of(joint, member if member and structure.is_pinned(member, joint) else None)


def _distributed(places: Places, table: Data, key: str) -> list[Load]:
    context = places.context
    stretch = places.stretch(table, key)
    if stretch.members[0].bar:
        raise _refuse_on_bar(stretch.name)
    end = places.position(stretch, table, "to", key) if "to" in table else stretch.high
    if "from" in table:
        # Presumed first, since it makes it needless to presume that from is on the member.
        context.presume(end - context.value(table, "from", LENGTH, key))
    start = places.position(stretch, table, "from", key) if "from" in table else stretch.low
    if not context.presume(end - start, strictly=True):
        if context.sign(tidy(end - start)) == 0:
            raise Refusal("This load has no length: it starts where it ends.", "Check from and to.")
        raise Refusal("This load is reversed: from is past to.", "Swap them.", f"{key}.from")
    low, high = (stretch.on_axis(start), stretch.on_axis(end))[:: stretch.sense]
    loads: list[Load] = []
    for component in INTENSITIES:
        if component in table:
            with context.faults.at(own := f"{key}.{component}"):
                projected = table.get("projected", False)
                intensity = _intensity(places, table[component], start, end, own)
                intensity = substituted(intensity, {X: stretch.sense * (X - stretch.origin)})
                if intensity != 0:
                    _check_sense(places, stretch, component, projected, own)
                    loads.append(DistributedLoad(stretch.axis, low, high, intensity, component, projected))
    return loads


def _check_sense(places: Places, stretch: Stretch, component: str, projected: bool, key: str) -> None:
    direction = stretch.axis.direction
    if projected and component == "wn":
        raise Refusal("wn is always per length of member.", "Leave out projected, or use wx and wy.")
    if projected and (direction.run if component == "wy" else direction.rise) == 0:
        places.context.faults.warn(
            key,
            f"{stretch.name} has no length projected across {component}, so this load comes to nothing.",
            "Leave out projected.",
        )
    if component == "wn" and stretch.sense < 0:
        member = stretch.axis.name
        places.context.faults.warn(
            key,
            f"wn acts along the local y of {member}, although on names it as {stretch.name}.",
            f'Write on = "{member}" to make its sense plain.',
        )


def _intensity(places: Places, typed: Any, start: Expr, end: Expr, key: str) -> Expr:
    """In the x that the file measures."""
    quantities = places.context.quantities
    if isinstance(typed, list):
        if len(typed) != 2:
            raise Refusal(
                f"{quoted(typed)} is not [start, end].",
                "Give two intensities. Decimals take a point, not a comma.",
            )
        first, last = (quantities.value(part, INTENSITY, key) for part in typed)
        return tidy(first + tidy((last - first) / (end - start)) * (X - start))
    intensity = quantities.value(typed, INTENSITY, key, with_x=True)
    if has_x(intensity) and coefficients(intensity) is None:
        try:
            antiderivative(intensity)
        except NotIntegrable:
            raise Refusal(
                f"{quoted(typed)} is not a kind of load that can be integrated here.",
                'Use whole powers of x, sines and cosines, as in "-w*sin(pi*x/L)".',
            ) from None
    return intensity


def _strain(places: Places, table: Data, key: str) -> list[Load]:
    members = places.stretch(table, key).members
    if "misfit" in table and len(members) > 1:
        names = listed(member.name for member in members)
        raise Refusal("A misfit belongs to one member.", f"Name one of them with on: {names}.")
    sizes = {
        cause: places.context.value(table, cause, LENGTH if cause == "misfit" else NUMBER, key)
        for cause in _CAUSES
        if cause in table
    }
    return [Strain(member, cause, size) for cause, size in sizes.items() if size != 0 for member in members]
