"""Each kind of step has one template, and some problem here renders it."""

import pkgutil
from importlib import import_module

import tutor
import tutor.trace.steps
from tests.support import SIMPLE, example, solved
from tutor.rendering.prose import step_templates
from tutor.resources import EXAMPLES, TEMPLATES
from tutor.trace.step import Step

KNEE = {"A": [0, 0], "B": [0, 3], "C": [4, 3]}


def kinds():
    for module in pkgutil.iter_modules(tutor.trace.steps.__path__):
        import_module(f"tutor.trace.steps.{module.name}")
    classes = [Step]
    for parent in classes:
        classes += parent.__subclasses__()
    return [vars(cls)["kind"] for cls in classes if "kind" in vars(cls)]


def solutions():
    """The worked examples, and problems that call for the rarer steps."""
    yield from (example(path.stem) for path in sorted(EXAMPLES.glob("*.toml")))
    span, two = {"A": 0, "B": 4}, {"A": 0, "B": 4, "C": 10}
    uniform, wave = [{"on": "AB", "wy": -3}], [{"on": "AB", "wy": "-sin(pi*x/4)"}]
    propped = {"A": "fixed", "B": "roller"}

    def moved(direction, method, at="B"):
        return {"find": "displacement", "at": at, "direction": direction, "method": method}

    def by(method):
        return {"find": "reactions", "method": method}

    yield solved("beam", span, {"A": "pin", "B": {"type": "roller", "angle": 60}}, wave, "reactions")
    yield solved("beam", span, propped, wave, by("force"), "end_moments", "elastic_curve")
    yield solved(
        "beam", span, SIMPLE, [{"x": 1, "fy": -3}], {"find": "max_deflection", "method": "conjugate_beam"}
    )
    yield solved("beam", span, {"A": "fixed", "B": "fixed"}, [{"x": 1, "fx": 2}], by("macaulay"))
    sloping = {"A": "fixed", "B": {"type": "roller", "angle": 60}}
    yield solved("beam", span, sloping, uniform, by("macaulay"), section={"EI": 900, "EA": 500})
    yield solved("beam", two, {"A": "fixed", "C": "fixed"}, uniform, "end_moments")
    stepped = [{"ends": "AB", "EI": "2EI"}]
    yield solved("beam", two, {"A": "fixed"}, uniform, moved("y", "macaulay", "C"), members=stepped)
    opposed = [{"at": "B", "fy": "-P"}, {"at": "C", "fy": "Q"}]
    yield solved("beam", two, {"A": "fixed"}, opposed, moved("y", "castigliano"))
    pulled = [*uniform, {"at": "B", "fx": 5}]
    supports = {"A": "fixed", "B": {"type": "spring", "ky": 300}, "C": "fixed"}
    yield solved("beam", two, supports, pulled, by("slope_deflection"), section={"EI": 9000})
    yield solved(
        "frame",
        KNEE,
        {"A": "fixed", "C": "fixed"},
        [{"on": "BC", "wy": -3}],
        "diagrams",
        members=["AB", "BC"],
    )


def test_kinds_and_templates_match_one_for_one():
    templates = [path.stem for path in TEMPLATES.glob("steps/*/*.jinja") if not path.stem.startswith("_")]
    assert sorted(kinds()) == sorted(templates) == sorted(set(templates) & step_templates().keys())


def test_every_kind_is_rendered():
    unseen = set(kinds())
    for solution in solutions():
        if new := unseen & {step.kind for part in solution.parts for step, _ in part.walk()}:
            page = solution.html()
            unseen -= {kind for kind in new if f'data-kind="{kind}"' in page}
        if not unseen:
            break
    assert not unseen
