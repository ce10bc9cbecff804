"""Writes out a plan: each free body with its figure, and each equation with its solution."""

from collections.abc import Sequence
from itertools import groupby

from sympy import Expr

from tutor.algebra.tidy import substituted, tidy
from tutor.methods.solving import Linear, isolated, simultaneous
from tutor.methods.statics import bodies
from tutor.methods.statics.assembly import Assembly
from tutor.methods.statics.bodies import Body
from tutor.methods.statics.case import Link
from tutor.methods.statics.centres import centre_marks, centre_of
from tutor.methods.statics.equations import Equation
from tutor.methods.statics.forces import Forces
from tutor.methods.statics.free_body import Isolated
from tutor.methods.statics.load_steps import record_resultants
from tutor.methods.statics.planner import Move
from tutor.model.geometry import Direction, Point
from tutor.model.structure import Member
from tutor.trace import figures
from tutor.trace.steps import statics as steps
from tutor.trace.unknown import Unknown
from tutor.trace.written import Balance, Line, Sense, put_in


def write_out(forces: Forces, assembly: Assembly, plan: Sequence[Sequence[Move]]) -> None:
    _Writer(forces, assembly).write(plan)


def _sense(link: Link) -> Sense | None:
    return "axial" if isinstance(link, Member) else None


class _Writer:
    def __init__(self, forces: Forces, assembly: Assembly) -> None:
        self.forces, self.assembly, self.work = forces, assembly, forces.work
        self.numbered: list[Linear] = []
        self.open: list[Link] = []
        """The links that were unknown when the present body was drawn."""
        self.shortage: steps.Shortage | None = None

    def write(self, plan: Sequence[Sequence[Move]]) -> None:
        entries = [
            (move, equation) for visit in plan for move in visit for equation in move.equations or (None,)
        ]
        self._own_up([equation for _, equation in entries if equation])
        for body, group in groupby(entries, key=lambda entry: entry[1].body if entry[1] else None):
            if body is None:
                for move, _ in group:
                    self._carry(self.assembly.links[move.solves[0]])
            else:
                self._visit(body, [(move, equation) for move, equation in group if equation])

    def _own_up(self, equations: list[Equation]) -> None:
        """Says so when the overall equations are too few, unless they are about to be written out."""
        structure, forces = self.assembly.structure, self.forces
        unknown = [restraint for restraint in structure.restraints if restraint not in forces.known]
        if len(unknown) <= 3 or "shortage" in forces.shown or forces.case.scope or forces.case.given:
            return
        found = {self.assembly.links[number] for equation in equations for number in equation.coefficients}
        if found.issuperset(unknown):
            forces.shown.add("shortage")
            hinges = [j for j in structure.joints if j.name in structure.hinges and structure.kind != "truss"]
            hinges += [j for m in structure.members for j in m.ends if j.name in m.releases and not m.bar]
            hinges += [equation.body.hinge for equation in equations if equation.body.hinge]
            self.shortage = steps.Shortage(count=len(unknown), hinges=tuple(dict.fromkeys(hinges)))

    def _carry(self, link: Link) -> None:
        self.forces.known[link] = name = self.forces.name(link)
        self.work.record(steps.Carry(unknown=name))

    def _visit(self, body: Body, entries: list[tuple[Move, Equation]]) -> None:
        forces, work = self.forces, self.work
        if self.shortage and body.kind != "whole":
            work.record(self.shortage)
            self.shortage = None
        forces.cite(pull.link for pull in body.pulls if forces.known.get(pull.link, 0) != 0)
        free = forces.isolate(self.assembly, body)
        self.open = [pull.link for pull in body.pulls if pull.link not in forces.known]
        unknowns = tuple(map(forces.name, self.open))
        centres = {e: centre_of(e) for _, e in entries if e.direction is None}
        marks = centre_marks(self.assembly, body, centres)
        drawn: list[figures.Figure] = [free.figure(centres.values(), marks.values())]
        cut = tuple(pull.link for pull in body.pulls if isinstance(pull.link, Member))
        if body.kind == "section":
            drawn.insert(
                0, figures.Layout(self.assembly.structure, forces.case.loads, dimensioned=False, cut=cut)
            )
        rest = self._rest(body)
        drawn += [forces.isolate(self.assembly, rest).figure()] if rest else []
        after = None
        with work.capture() as inner:
            record_resultants(forces, free)
            for move, equation in entries:
                self._equation(free, move, equation, centres.get(equation), marks)
                if len(move.equations) > 1 and equation is move.equations[-1]:
                    # A pair from two bodies is solved under its own heading, unless this body needs it.
                    if move.equations[0].body is body or equation is not entries[-1][1]:
                        self._together(move)
                    else:
                        after = move
        forces.shown.update(body.joints if body.kind == "joint" else [tuple(body.parts[0].members)])
        members = tuple(member for part in body.parts for member in part.members)
        work.record(
            steps.Isolation(
                body=body.kind,
                joints=bodies.in_order(self.assembly, body),
                members=members,
                hinge=body.hinge,
                cut=cut if body.kind != "joint" else (),
                unknowns=unknowns,
                is_first=all(pull.link in self.open or pull.link in forces.case.given for pull in body.pulls),
                with_rest=rest is not None,
                figures=tuple(drawn),
                steps=tuple(inner),
            )
        )
        if after:
            self._together(after)

    def _rest(self, body: Body) -> Body | None:
        """The first time a frame is opened at a hinge, both sides are drawn."""
        others = (
            [part for part in self.assembly.parts if part not in body.parts]
            if body.kind in ("part", "side")
            else []
        )
        is_frame = self.assembly.structure.kind == "frame" and not self.forces.case.scope
        is_hinged = all(pull.direction for pull in body.pulls if pull.opposite)
        if (
            not (is_frame and is_hinged and any(part.members for part in others))
            or "rest" in self.forces.shown
        ):
            return None
        self.forces.shown.add("rest")
        return bodies.body_of("side", others)

    def _equation(
        self,
        free: Isolated,
        move: Move,
        equation: Equation,
        centre: Point | None,
        marks: dict[Point, figures.Mark],
    ) -> None:
        forces, work, links = self.forces, self.work, self.assembly.links
        direction, pulls = equation.direction, equation.body.pulls
        if line := _common_line(free):
            direction, balance = line, Balance("F", "")
        elif direction is not None:
            balance = Balance("F", "n" if direction.is_inclined else "x" if direction.rise == 0 else "y")
        else:
            balance = Balance("M", equation.joint.name if equation.joint else marks[centre].name)  # type: ignore[index]
        values = {forces.name(p.link): forces.known[p.link] for p in pulls if p.link in forces.known}
        values = {name: value for name, value in values.items() if value != name}
        lines, zero = free.equation(balance, direction or centre, values)  # type: ignore[arg-type]
        names = [forces.name(links[number]) for number in move.solves]
        removed = tuple(
            forces.name(pull.link)
            for pull in pulls
            if pull.link in self.open and pull.number not in equation.coefficients and pull.direction
        )
        found: dict[Unknown, Expr] = {}
        if len(names) > 1:
            self.numbered.append(Linear.of(zero, names, work.next_number()))
            lines.append(self.numbered[-1].line())
        else:
            link = links[move.solves[0]]
            closing, found[names[0]] = isolated(work, Linear.of(zero, names), _sense(link))
            is_evident = len(lines[0].left.terms) <= 2  # type: ignore[union-attr]
            lines += map(forces.plain, closing[-1:] if is_evident else closing)
            forces.known[link] = found[names[0]]
        work.record(
            steps.Equilibrium(
                balance=balance,
                removed=removed,
                unknowns=tuple(names),
                centre=centre if equation.meeting else None,
                across=forces.name(equation.across.link) if equation.across else None,
                slid=tuple(
                    (a.value, a.far) for a in free.actions if centre and a.far and a.slides_for(centre)
                ),
                closes=move.kind == "closes",
                lines=tuple(lines),
                yields=found,
            )
        )
        if move.kind == "closes":
            self._put_back(found)

    def _together(self, move: Move) -> None:
        links = {self.forces.name(link): link for link in map(self.assembly.links.__getitem__, move.solves)}
        senses = {name: _sense(link) for name, link in links.items()}
        values = simultaneous(self.work, self.numbered, senses, with_units=not self.forces.case.virtual)
        self.forces.known |= {links[name]: value for name, value in values.items()}
        self.numbered = []

    def _put_back(self, found: dict[Unknown, Expr]) -> None:
        forces, [letter] = self.forces, found
        lines, values = [], {}
        for link, before in forces.known.items():
            if before.has(letter):
                name = forces.name(link)
                forces.known[link] = values[name] = substituted(before, found)
                lines += [
                    Line(name, put_in(before, found)),
                    forces.plain(self.work.result(name, values[name], _sense(link))),
                ]
        self.work.record(steps.BackSubstitution(unknown=letter, lines=tuple(lines), yields=values))


def _common_line(free: Isolated) -> Direction | None:
    """The inclined line along which every force on a joint acts, if there is one."""
    ways = [action.direction for action in free.actions]
    first = None if free.stretches or len(free.joints) > 1 else ways[0]
    if (
        first
        and first.is_inclined
        and all(w and tidy(w.run * first.rise - w.rise * first.run) == 0 for w in ways)
    ):
        return first if free.number(first.run) > 0 else first.reversed()
    return None
