"""The units that can be typed, with their exact sizes."""

import re
from functools import lru_cache

from sympy import Expr, Rational, S, pi

from tutor.model import units as u
from tutor.model.units import Dimension, Unit, Units

Powers = tuple[tuple[str, int], ...]

_POUND = Rational("4.4482216152605")
_INCH = Rational("0.0254")
_FOOT = 12 * _INCH

# In newtons, metres and radians.
SIZES: dict[str, tuple[Dimension, Expr]] = {
    "N": (u.FORCE, S.One),
    "kN": (u.FORCE, S(10**3)),
    "MN": (u.FORCE, S(10**6)),
    "GN": (u.FORCE, S(10**9)),
    "lb": (u.FORCE, _POUND),
    "kip": (u.FORCE, 1000 * _POUND),
    "mm": (u.LENGTH, Rational(1, 1000)),
    "cm": (u.LENGTH, Rational(1, 100)),
    "m": (u.LENGTH, S.One),
    "in": (u.LENGTH, _INCH),
    "ft": (u.LENGTH, _FOOT),
    "Pa": (u.STRESS, S.One),
    "kPa": (u.STRESS, S(10**3)),
    "MPa": (u.STRESS, S(10**6)),
    "GPa": (u.STRESS, S(10**9)),
    "psi": (u.STRESS, _POUND / _INCH**2),
    "ksi": (u.STRESS, 1000 * _POUND / _INCH**2),
    "psf": (u.STRESS, _POUND / _FOOT**2),
    "ksf": (u.STRESS, 1000 * _POUND / _FOOT**2),
    "J": (u.MOMENT, S.One),
    "kJ": (u.MOMENT, S(10**3)),
    "rad": (u.ANGLE, S.One),
    "mrad": (u.ANGLE, Rational(1, 1000)),
    "deg": (u.ANGLE, pi / 180),
}

_OTHER_NAMES = {
    "N": "newton newtons",
    "kN": "kilonewton kilonewtons",
    "lb": "lbf lbs pound pounds",
    "kip": "kips",
    "mm": "millimetre millimetres millimeter millimeters",
    "cm": "centimetre centimetres centimeter centimeters",
    "m": "metre metres meter meters",
    "in": "inch inches",
    "ft": "foot feet",
    "rad": "rads radian radians",
    "deg": "degree degrees °",
}
_WORDS: dict[str, Powers] = {name: ((name, 1),) for name in SIZES}
_WORDS |= {other: ((name, 1),) for name, others in _OTHER_NAMES.items() for other in others.split()}
_WORDS |= {"k": (("kip", 1),), "klf": (("kip", 1), ("ft", -1)), "plf": (("lb", 1), ("ft", -1))}
_WORDS |= {a + b: ((a, 1), (b, 1)) for a in ("N", "kN", "MN") for b in ("m", "cm", "mm")}
_WORDS |= {a + b: (*_WORDS[a], (b, 1)) for a in ("lb", "kip", "k") for b in ("ft", "in")}
_WORDS |= {b + a: ((a, 1), (b, 1)) for a in ("lb", "kip") for b in ("ft", "in")}
# Case is forgiven only where it cannot turn a likely symbol (M, Ft, PA, Psi) or a prefix into a unit.
_ANY_CASE = {
    word.lower(): powers
    for word, powers in _WORDS.items()
    if (len(word) > 2 and word not in ("psi", "MNm")) or word == "kN"
} | {"ft": _WORDS["ft"], "lb": _WORDS["lb"]}
_CAPITALS = {"MM": "mm", "CM": "cm", "IN": "in", "PSI": "psi"}

MASSES = frozenset(["kg", "kgs", "kgf", "tf", "ton", "tons", "tonne", "tonnes"])

_WITH_POWER = re.compile(r"(\D+)([2-4])?")


@lru_cache(maxsize=1024)
def unit_word(word: str) -> Powers | None:
    """``kNm2`` is kN·m². None for a word that is no unit."""
    found = _WITH_POWER.fullmatch(word)
    if not found:
        return None
    name = _CAPITALS.get(found[1], found[1])
    powers = _WORDS.get(name) or (None if name in ("Ft", "Lb") else _ANY_CASE.get(name.lower()))
    if not powers or not found[2]:
        return powers
    last, n = powers[-1]
    return (*powers[:-1], (last, n * int(found[2]))) if SIZES[last][0] == u.LENGTH else None


def dimension_of(powers: Powers) -> Dimension:
    dimension = u.NUMBER
    for name, n in powers:
        dimension = dimension.times(SIZES[name][0], n)
    return dimension


@lru_cache(maxsize=256)
def unit_in(powers: Powers, units: Units) -> Unit:
    """The unit with its size in a file's units, for which newtons and metres stand in if it has none."""
    merged: dict[str, int] = {}
    scale = S.One
    for name, n in powers:
        merged[name] = merged.get(name, 0) + n
        scale *= SIZES[name][1] ** n
    dimension = dimension_of(powers)
    scale /= (
        SIZES[units.force or "N"][1] ** dimension.force * SIZES[units.length or "m"][1] ** dimension.length
    )
    return Unit(tuple((name, n) for name, n in merged.items() if n), dimension, scale)


def alike(first: Dimension, second: Dimension) -> bool:
    """Radians are pure numbers, so kN·m/rad is a moment."""
    return first[:2] == second[:2]


_DESCRIPTIONS = {
    u.NUMBER: "a pure number",
    u.FORCE: "a force",
    u.LENGTH: "a length",
    u.ANGLE: "an angle",
    u.MOMENT: "a moment (force × length)",
    u.INTENSITY: "a force per length",
    u.STRESS: "a stress (force per area)",
    u.AREA: "an area",
    u.SECOND_MOMENT: "a second moment of area (length^4)",
    u.RIGIDITY: "a flexural rigidity (force × length^2)",
}


def described(dimension: Dimension) -> str:
    return _DESCRIPTIONS.get(dimension) or f"of dimension {Units('force', 'length').of(dimension)}"
