"""Solve a problem with the product by every method, and compare with the stiffness solution."""

import json
import traceback
from collections import Counter
from copy import deepcopy
from pathlib import Path

import sympy

import tutor
from tests.oracle.marking import Marker, probes
from tests.oracle.symbolic import VALUES

X = sympy.Symbol("x")
DIGITS = 30
UNSUITABLE = "does not suit"
ENERGY = ["castigliano", "unit_load"]
INTEGRATION = ["double_integration", "macaulay"]
BEAM_DEFLECTION = [*INTEGRATION, "moment_area", "conjugate_beam"]


def methods(find, kind, degree):
    """The methods that could apply to a question."""
    if find in ("reactions", "end_moments"):
        if not degree:
            return ["equilibrium"]
        bending = ["slope_deflection", "moment_distribution"] if kind != "truss" else []
        return ["force", "least_work", *(INTEGRATION if kind == "beam" else []), *bending]
    return {
        "member_forces": ["joints", "sections"] if kind == "truss" else [],
        "diagrams": ["sections", "areas"],
        "elastic_curve": INTEGRATION,
        "max_deflection": BEAM_DEFLECTION,
        "displacement": [*BEAM_DEFLECTION, *ENERGY] if kind == "beam" else ENERGY,
        "strain_energy": ["integration", "table"],
    }.get(find, [])


def solved(data):
    """Each part's method and its answers, as SymPy expressions but for words and lists."""
    solution = tutor.solve(tutor.from_dict(deepcopy(data)))
    result = json.loads(json.dumps(solution.to_dict()))
    if not solution.html():
        raise AssertionError("the page is empty")
    parts = []
    for part, written in zip(solution.parts, result["parts"], strict=True):
        answers = {}
        for name, answer in written["answers"].items():
            if name in ("class", "members"):
                answers[name] = answer["value"]
                continue
            exact = sympy.sympify(part.answers[name].exact)
            answers[name] = exact.xreplace({s: sympy.S(VALUES[s.name]) for s in exact.free_symbols - {X}})
            if not exact.free_symbols:
                value = float(digits(exact))
                if answer["value"] is None or abs(answer["value"] - value) > 1e-9 * abs(value) + 1e-30:
                    raise AssertionError(f"{name} has the value {answer['value']}, but is exactly {exact}")
        parts.append((written.get("method"), answers))
    return parts


def digits(expression, x=0):
    return expression.subs(X, sympy.Rational(x)).evalf(DIGITS + 15, maxn=2000)


def in_floats(answer):
    if not isinstance(answer, sympy.Basic):
        return answer
    return (lambda x: float(digits(answer, x))) if X in answer.free_symbols else float(digits(answer))


def positions(marker, question):
    """Where to compare expressions in x."""
    if question["find"] not in ("diagrams", "elastic_curve"):
        return []
    if "on" in question:
        return probes(marker.solution.curves[marker.solution.model.member(question["on"])]["M"])[1::3]
    return probes(marker.solution.beam_curves()["M"])[1::3] if marker.model.kind == "beam" else []


def differences(first, second, xs):
    """The names of the answers on which two methods differ."""
    names = sorted(first.keys() ^ second.keys())
    for name in (name for name in first if name in second and first[name] != second[name]):
        a, b = first[name], second[name]
        if not isinstance(a, sympy.Basic):
            names.append(name)
            continue
        pairs = [(digits(a, x), digits(b, x)) for x in (xs if X in a.free_symbols | b.free_symbols else [0])]
        if any(abs(p - q) > abs(p) / 10**DIGITS + 1e-45 for p, q in pairs):
            names.append(name)
    return names


def cause(error):
    text = " ".join(str(error).split())[:200]
    if isinstance(error, tutor.ProblemError):
        return f"refused: {text}"
    frames = traceback.extract_tb(error.__traceback__)
    package = Path(tutor.__file__).parent
    last = next((f for f in reversed(frames) if package in Path(f.filename).parents), frames[-1])
    return f"{type(error).__name__} at {Path(last.filename).name}:{last.lineno}: {text}"


def disagreements(data, refusals=None, restated=None):
    """All that is wrong with the product's solutions of a problem, one line each.

    The problem is solved once as it stands, then each question alone by each method. A method
    refused as unsuitable is no fault; it is tallied in the Counter `refusals`, by find and method.
    The product is given `restated`, the same problem in symbols, if there is one. Without values it may
    then ask for them.
    """
    refusals = Counter() if refusals is None else refusals
    marker = Marker(data)
    found = []
    given = restated or data
    is_open = restated and "values" not in restated
    excuses = (UNSUITABLE, "[values]") if is_open else (UNSUITABLE,)
    try:
        together = solved(given)
    except Exception as error:
        if not any(excuse in str(error) for excuse in excuses[1:]):
            found.append(f"whole problem: {cause(error)}")
        together = None
    for i, question in enumerate(data["questions"]):
        find = question["find"]
        heading = f"question {i + 1}, {find}"
        results = {"default": together[i][1]} if together else {}
        for method in methods(find, data["kind"], marker.stability.degree) or ([] if together else [None]):
            asked = given["questions"][i] | ({"method": method} if method else {})
            try:
                [(used, results[method or "default"])] = solved(given | {"questions": [asked]})
            except Exception as error:
                is_excused = any(excuse in str(error) for excuse in excuses[not method :])
                if isinstance(error, tutor.ProblemError) and is_excused:
                    refusals[f"{data['kind']} {find} by {method}"] += 1
                else:
                    found.append(f"{heading} by {method or 'default'}: {cause(error)}")
                continue
            if method and used != method:
                found.append(f"{heading} by {method}: solved by {used} instead")
        lines = faults(marker, question, results)
        # Symbols with no values may leave contraflexure open, and the page then says so.
        found += [f"{heading} by {line}" for line in lines if not (is_open and "x_c… leaves out" in line)]
    return found


def faults(marker, question, results):
    """Each method's mistakes, then any difference among the methods that made none."""
    sound = {}
    for method, answers in results.items():
        try:
            mistakes = marker.mistakes(question, {name: in_floats(a) for name, a in answers.items()})
        except TypeError as error:
            mistakes = [f"an answer is not a real number ({error})"]
        yield from (f"{method}: {mistake}" for mistake in mistakes)
        if not mistakes:
            sound[method] = answers
    first, *others = sound or [None]
    for method in others:
        if names := differences(sound[first], sound[method], positions(marker, question)):
            yield f"{method}: differs from {first} within {DIGITS} digits in {', '.join(names)}"
