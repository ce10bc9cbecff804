"""Random geometry, supports and sections. What comes out may be unstable or of any degree."""

from itertools import pairwise
from string import ascii_uppercase

# Run and rise: mostly with a whole hypotenuse, as in coursework, and some that bring surds.
SLOPES = [(4, 3), (4, 3), (3, 4), (3, 4), (2, 1.5), (6, 2.5), (8, 6), (3, 3), (2, 2), (4, 2)]
ROLLER_ANGLES = [30, 45, 60, 120, 135, [3, 4], [-3, 4], [4, 3]]


def names_for(rng, points):
    ordered = sorted(points)
    style = rng.random()
    if style < 0.08:
        return {point: f"J{i + 1}" for i, point in enumerate(ordered)}
    return dict(zip(ordered, ascii_uppercase.lower() if style < 0.14 else ascii_uppercase, strict=False))


def member_entry(rng, names, line, **keys):
    ends = [names[point] for point in line]
    if rng.random() < 0.3:
        ends.reverse()
    typed = ends if len(ends[0]) > 1 else "".join(ends)
    return {"ends": typed, **keys} if keys else typed


def chain(*points):
    return list(pairwise(points))


def roller(rng):
    return {"type": "roller", "angle": rng.choice(ROLLER_ANGLES)} if rng.random() < 0.2 else "roller"


def spring(rng, key="ky", beside="spring"):
    return {"type": beside, key: rng.choice([500, 1000, 2000, 5000])}


def bending_section(rng):
    if rng.random() < 0.6:
        return {"EI": rng.choice([5000, 10000, 24000, 40000])}
    return {"E": 200_000_000, "I": rng.choice([0.00005, 0.0001, 0.0003])}


def stepped(rng, section):
    key = "EI" if "EI" in section else "I"
    return {key: round(section[key] * rng.choice([1.5, 2, 3]), 9)}


# A truss outline is its bars, spare bars that would make it indeterminate, and its supports.


def panels(rng, bottom, top):
    """Chords, posts and one diagonal a panel, with the other diagonals as spares."""
    bars = [*chain(*bottom), *chain(*top), *((b, t) for b, t in zip(bottom, top, strict=True) if b != t)]
    spares = []
    for (b0, b1), (t0, t1) in zip(pairwise(bottom), pairwise(top), strict=True):
        if b0 != t0 and b1 != t1:
            diagonal, spare = rng.sample([(b0, t1), (t0, b1)], 2)
            bars.append(diagonal)
            spares.append(spare)
    return bars, spares


def simply_supported(rng, left, right):
    return dict(zip(rng.sample([left, right], 2), ("pin", roller(rng)), strict=True))


def parallel_chord_truss(rng, a, h):
    count = rng.randint(1, 4)
    bottom = [(i * a, 0) for i in range(count + 1)]
    top = [(x, h) for x, _ in bottom]
    if count > 1 and rng.random() < 0.6:
        top[0], top[-1] = bottom[0], bottom[-1]
    last = -2 if count > 2 and rng.random() < 0.3 else -1
    return *panels(rng, bottom, top), simply_supported(rng, bottom[0], bottom[last])


def roof_truss(rng, a, h):
    bottom = [(i * a, 0) for i in range(5)]
    top = [(i * a, min(i, 4 - i) * h) for i in range(5)]
    return *panels(rng, bottom, top), simply_supported(rng, bottom[0], bottom[-1])


def warren_truss(rng, a, h):
    count = rng.randint(1, 3)
    zigzag = [(i * a, h * (i % 2)) for i in range(2 * count + 1)]
    bars = [*chain(*zigzag), *chain(*zigzag[::2]), *chain(*zigzag[1::2])]
    return bars, [], simply_supported(rng, zigzag[0], zigzag[-1])


def cantilever_truss(rng, a, h):
    bottom = [(i * a, 0) for i in range(rng.randint(2, 4))]
    top = [*((x, h) for x, _ in bottom[:-1]), bottom[-1]]
    bars, spares = panels(rng, bottom, top)
    if rng.random() < 0.5:
        return bars, spares, {bottom[0]: {"type": "roller", "angle": 0}, top[0]: "pin"}
    bars.remove((bottom[0], top[0]))
    return bars, spares, {bottom[0]: "pin", top[0]: "pin"}


def k_truss(rng, a, h):
    count = rng.randint(1, 2)
    left, right = ([(x, i * h) for i in range(count + 1)] for x in (0, 2 * a))
    bars = [*chain(*left), *chain(*right), (left[0], right[0])]
    for i in range(1, count + 1):
        middle = (a, i * h)
        bars += [(middle, end) for end in (left[i], right[i], left[i - 1], right[i - 1])]
    return bars, [((a, h), (a, 2 * h))] * (count - 1), simply_supported(rng, left[0], right[0])


def compound_truss(rng, a, h):
    """Two triangles joined by three bars."""
    left, right = [(0, 0), (a, 2 * h), (a, h)], [(3 * a, 0), (2 * a, 2 * h), (2 * a, h)]
    bars = [*chain(*left, left[0]), *chain(*right, right[0]), (left[0], right[0]), (left[1], right[1])]
    link, spare = rng.sample([(left[1], right[2]), (left[2], right[1])], 2)
    return [*bars, link], [spare, (left[2], right[2])], simply_supported(rng, left[0], right[0])


def complex_truss(rng, a, h):
    """A hexagon with its three long diagonals: three bars meet at every joint."""
    ring = [(0, 0), (0, 2 * h), (a, 3 * h), (2 * a, 2 * h), (2 * a, 0), (a, -h)]
    # Six joints on a conic would make a mechanism.
    ring[2] = (rng.choice([0.5, 1.5]) * a, 3 * h)
    bars = [*chain(*ring, ring[0]), *zip(ring[:3], ring[3:], strict=True)]
    return bars, [(ring[0], ring[4]), (ring[1], ring[3])], simply_supported(rng, ring[0], ring[4])


def three_hinged_truss(rng, a, h):
    crown, bars = (2 * a, 2 * h), []
    for foot, inner in ((0, a), (4 * a, 3 * a)):
        bars += chain((foot, 0), (foot, h), (inner, 2 * h), crown, (inner, h), (foot, 0))
        bars += chain((foot, h), (inner, h), (inner, 2 * h))
    return bars, [], {(0, 0): "pin", (4 * a, 0): "pin"}


def fan_truss(rng, a, h):
    """Bars from one joint to a row of pins."""
    pins = [(i * a, h) for i in rng.sample([-1, 0, 1, 2], rng.randint(2, 4))]
    return [((0, 0), pin) for pin in pins], [], dict.fromkeys(pins, "pin")


TRUSSES = [
    parallel_chord_truss,
    parallel_chord_truss,
    roof_truss,
    warren_truss,
    cantilever_truss,
    k_truss,
    compound_truss,
    complex_truss,
    three_hinged_truss,
    fan_truss,
]


def truss(rng, outline, degree):
    bars, spares, supports = outline(rng, *rng.choice(SLOPES))
    points = sorted({point for bar in bars for point in bar})
    rng.shuffle(spares)
    for _ in range(degree if outline is not fan_truss else 0):
        ground = [point for point in points if point[1] == 0 and supports.get(point) != "pin"]
        if spares and rng.random() < 0.7:
            bars.append(spares.pop())
        elif ground:
            point = rng.choice(ground)
            supports[point] = "pin" if point in supports else rng.choice(["roller", "roller", spring(rng)])
    names = names_for(rng, points)
    if rng.random() < 0.5:
        section, other = {"EA": rng.choice([50_000, 200_000])}, {"EA": 300_000}
    else:
        section, other = {"E": 200_000_000, "A": rng.choice([0.0005, 0.001])}, {"A": 0.002}
    share = rng.choice([0, 0, 0.3])
    return {
        "joints": {name: list(point) for point, name in names.items()},
        "members": [member_entry(rng, names, bar, **(other if rng.random() < share else {})) for bar in bars],
        "section": section,
        "supports": {names[point]: support for point, support in supports.items()},
    }


def beam_support(rng, at_end):
    if rng.random() < 0.2:
        guided = {"type": "guided", "angle": rng.choice([0, 0, 90])}
        return rng.choice([spring(rng), spring(rng), *([guided, spring(rng, "kr", "pin")] if at_end else [])])
    if at_end:
        return rng.choice([None, None, "pin", roller(rng), "roller", "fixed", "fixed"])
    return rng.choice([None, None, None, "pin", "roller", "roller"])


def beam(rng, hinge_count, degree):
    xs = [rng.choice([0, 0, 0, 0, 0, 0, 1, 2.5, -3])]
    for _ in range(rng.randint(1, 3 + degree // 2) + hinge_count):
        xs.append(xs[-1] + rng.choice([1, 1.5, 2, 2, 2.5, 3, 3, 4, 4, 5, 6]))
    names = names_for(rng, xs)
    supports = {names[x]: beam_support(rng, x in (xs[0], xs[-1])) for x in xs}
    section = bending_section(rng)
    members = []
    if len(xs) > 2 and rng.random() < 0.35:
        for span in rng.sample(chain(*xs), rng.randint(1, min(2, len(xs) - 2))):
            keys = {"EI": "rigid"} if rng.random() < 0.25 else stepped(rng, section)
            members.append(member_entry(rng, names, span, **keys))
    return {
        "joints": {name: x for x, name in names.items()},
        "members": members,
        "hinges": [names[x] for x in sorted(rng.sample(xs[1:-1], hinge_count))],
        "section": section,
        "supports": {joint: support for joint, support in supports.items() if support},
    }


# A frame outline is its bending members, its bars, and the joints that may be supported.


def bent(rng, a, h, H):
    points = [(0, 0), (0, H), (a, H + rng.choice([0, 0, h]))]
    if rng.random() < 0.4:
        points.append((a, H / 2) if rng.random() < 0.5 else (a + 2, points[-1][1]))
    return chain(*points), [], [points[0], points[-1]]


def portal(rng, a, h, H):
    span = rng.choice([4, 6, 8])
    feet = [(0, 0), (span, rng.choice([0, 0, 1]))]
    middle = [(span / 2, H)] if rng.random() < 0.5 else []
    overhang = chain((span, H), (span + 2, H)) if rng.random() < 0.3 else []
    return [*chain(feet[0], (0, H), *middle, (span, H), feet[1]), *overhang], [], feet


def inclined_leg(rng, a, h, H):
    points = [(0, 0), (a, h), (a + H, h), *rng.choice([[], [(a + H, 0)], [(2 * a + H, 0)]])]
    return chain(*points), [], [points[0], points[-1]]


def gable(rng, a, h, H):
    points = [(0, 0), (0, H), (a, H + h), (2 * a, H), (2 * a, 0)]
    return chain(*points), [(points[1], points[3])] if rng.random() < 0.3 else [], [points[0], points[-1]]


def tee(rng, a, h, H):
    tips = [(a, 0), (0, H), (a + rng.choice([2, 3, 5]), H)]
    return [(tip, (a, H)) for tip in tips], [], tips


def tied_beam(rng, a, h, H):
    anchor = (0, rng.choice([h, -h]))
    points = [(0, 0), (a, 0), (a + 2, 0)][: rng.randint(2, 3)]
    return chain(*points), [(anchor, (a, 0))], [(0, 0), anchor]


def king_post(rng, a, h, H):
    points = [(0, 0), (a, 0), (2 * a, 0)]
    return chain(*points), [(point, (a, -h)) for point in points], [points[0], points[-1]]


def a_frame(rng, a, h, H):
    points = [(0, 0), (a / 2, h), (a, 2 * h), (3 * a / 2, h), (2 * a, 0)]
    if rng.random() < 0.7:
        points = [(x, y / 2) for x, y in points]
    return chain(*points), [(points[1], points[3])], [points[0], points[-1]]


def closed_loop(rng, a, h, H):
    ring = rng.choice([[(0, 0), (0, H), (a, H), (a, 0)], [(0, 0), (a, h), (2 * a, 0)]])
    return chain(*ring, ring[0]), [], [ring[0], ring[-1]]


def two_bays(rng, a, h, H):
    xs = [0, a + 2, a + 2 + rng.choice([4, 6])]
    return [*chain(*((x, H) for x in xs)), *(((x, 0), (x, H)) for x in xs)], [], [(x, 0) for x in xs]


FRAMES = [
    bent,
    portal,
    portal,
    inclined_leg,
    gable,
    tee,
    tied_beam,
    king_post,
    a_frame,
    closed_loop,
    two_bays,
]


def frame_support(rng):
    if rng.random() < 0.12:
        wall = {"type": "roller", "angle": 0}
        guided = {"type": "guided", "angle": rng.choice([0, 90])}
        return rng.choice([wall, guided, spring(rng), spring(rng, "kr", "pin"), spring(rng, "kx", "roller")])
    return rng.choice([None, "pin", "pin", "pin", roller(rng), roller(rng), "fixed", "fixed"])


def frame(rng, outline, degree):
    lines, bars, feet = outline(rng, *rng.choice(SLOPES), rng.choice([3, 4, 4, 5, 6]))
    names = names_for(rng, {point for line in lines + bars for point in line})
    meeting = {point: [line for line in lines if point in line] for point in names}
    supports = {foot: frame_support(rng) if meeting[foot] else "pin" for foot in feet}
    corners = [
        point for point in names if len(meeting[point]) > 1 and supports.get(point) in (None, "pin", "roller")
    ]
    section = bending_section(rng)
    keys = {line: stepped(rng, section) if rng.random() < 0.2 else {} for line in lines}
    if rng.random() < 0.15:
        section |= {"EA": 400_000} if "EI" in section else {"A": 0.005}
    elif rng.random() < 0.1:
        keys[rng.choice(lines)] = {"EI": "rigid"}
    hinges = []
    pin_count = rng.choice([0, 0, 1, 1, 2, 3] if degree < 2 else [0, 0, 0, 1])
    for point in rng.sample(corners, min(pin_count, len(corners))):
        if rng.random() < 0.6:
            hinges.append(names[point])
        else:
            keys[rng.choice(meeting[point])].setdefault("release", []).append(names[point])
    tie = {"type": "bar"} | ({"EA": 60_000} if "EI" in section else {"A": 0.0005})
    return {
        "joints": {name: list(point) for point, name in names.items()},
        "members": [member_entry(rng, names, line, **keys[line]) for line in lines]
        + [member_entry(rng, names, bar, **tie) for bar in bars],
        "hinges": hinges,
        "section": section,
        "supports": {names[point]: support for point, support in supports.items() if support},
    }
