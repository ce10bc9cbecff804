"""The closing check of a truss: a joint that was not used."""

from dataclasses import replace

from tutor.methods.statics import bodies
from tutor.methods.statics.assembly import Assembly
from tutor.methods.statics.forces import Forces
from tutor.methods.statics.free_body import is_brief
from tutor.model.geometry import RIGHT, UP
from tutor.trace.steps import statics as steps
from tutor.trace.written import Balance


def check_at_a_joint(forces: Forces, assembly: Assembly) -> None:
    """A joint that was not needed must balance too."""
    spare = [
        body
        for body in bodies.each_part(assembly)
        if body.kind == "joint" and body.joints[0] not in forces.shown
        if all(pull.link in forces.known and is_brief(forces.known[pull.link]) for pull in body.pulls)
        if sum(forces.known[pull.link] != 0 for pull in body.pulls) > 1
    ]
    if not spare:
        return
    body = spare[0]
    free = forces.isolate(assembly, body)
    values = {forces.name(pull.link): forces.known[pull.link] for pull in body.pulls}
    lines = []
    for balance, along in ((Balance("F", "x"), RIGHT), (Balance("F", "y"), UP)):
        written, _ = free.equation(balance, along, values)
        if len(written) > 1:
            lines.append(replace(written[-1], balance=balance, detail=False))
    forces.work.record(steps.Check(joint=body.joints[0], lines=tuple(lines), figures=(free.figure(),)))
