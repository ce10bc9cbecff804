"""Each kind of step has one template, and some problem here renders it."""

import pkgutil
from importlib import import_module

import tutor
import tutor.trace.steps
from tests.oracle.compare import methods
from tests.oracle.generators import random_problem
from tests.support import example
from tutor.rendering.prose import step_templates
from tutor.resources import EXAMPLES, TEMPLATES
from tutor.trace.step import Step


def kinds():
    for module in pkgutil.iter_modules(tutor.trace.steps.__path__):
        import_module(f"tutor.trace.steps.{module.name}")
    classes = [Step]
    for parent in classes:
        classes += parent.__subclasses__()
    return [vars(cls)["kind"] for cls in classes if "kind" in vars(cls)]


def solutions():
    yield from (example(path.stem) for path in sorted(EXAMPLES.glob("*.toml")))
    for seed in range(90):
        degree = seed // 3 % 3
        data = random_problem(seed, degree=degree)
        for question in data["questions"]:
            for method in methods(question["find"], data["kind"], degree):
                try:
                    yield tutor.solve(tutor.from_dict(data | {"questions": [question | {"method": method}]}))
                except tutor.ProblemError:
                    continue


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
