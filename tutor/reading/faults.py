"""Gathering faults, so that one run reports all that it can."""

from collections.abc import Iterable, Mapping
from types import TracebackType

from sympy import Add, Expr, gcd_list

from tutor.algebra.order import Undecided
from tutor.errors import Fault, ProblemError
from tutor.reading import limits


class Refusal(Exception):
    """A fault that does not yet know its line, and perhaps not its key."""

    def __init__(self, cause: str, fix: str = "", key: str = "") -> None:
        super().__init__(f"{cause} {fix}".strip())
        self.cause, self.fix, self.key = cause, fix, key


class AlreadyReported(Exception):
    """This item rests on one that was refused, so a fault of its own would only mislead."""


def quoted(value: object, most: int = 60) -> str:
    """A value as it might have been typed, short and safe to print."""
    if isinstance(value, dict):
        return "a table"
    if isinstance(value, list):
        return "[" + ", ".join(quoted(item, 16) for item in value[:4]) + (", …]" if len(value) > 4 else "]")
    if value is None or isinstance(value, bool):
        return {None: "null", True: "true", False: "false"}[value]
    text = printable(str(value), most)
    return f'"{text}"' if isinstance(value, str) else text


def printable(text: str, most: int = 60) -> str:
    return "".join(c if c.isprintable() else " " for c in text[:most]) + ("…" if len(text) > most else "")


def nearest(word: str, known: Iterable[str], cutoff: float = 0.7) -> str | None:
    from difflib import get_close_matches

    folded = {name.lower(): name for name in known}
    found = get_close_matches(word[:40].lower(), folded, 1, cutoff)
    return folded[found[0]] if found else None


def typed(expr: Expr) -> str:
    """An expression in a form that a problem file accepts."""
    return str(expr).replace("**", "^")


def _cleared(difference: Expr) -> tuple[str, str]:
    """Its two sides with no fractions and no common factor, which is positive as every symbol is."""
    terms = Add.make_args(difference.as_numer_denom()[0].expand())
    common = gcd_list(terms) if all(term.is_polynomial() for term in terms) else 1
    plus = Add(*(term / common for term in terms if not term.could_extract_minus_sign()))
    return typed(plus), typed(plus - Add(*(term / common for term in terms)))


def undecided_fault(undecided: Undecided, key: str = "") -> Fault:
    """Names the ``assume`` line that would settle an order."""
    first, second = undecided.first, undecided.second
    if second == 0 and first.is_Add:
        second = -sum(term for term in first.args if term.could_extract_minus_sign())
        first += second
    a, b = min((typed(first), typed(second)), _cleared(first - second), key=lambda pair: len("".join(pair)))
    return Fault(
        f"Which of {typed(first)} and {typed(second)} is the larger depends on the symbols.",
        f'Add assume = ["{a} < {b}"] or assume = ["{b} < {a}"] at the top of the file.',
        key,
    )


class Faults:
    def __init__(self, file: str = "", lines: Mapping[str, int] | None = None) -> None:
        self.file = file
        self.lines: Mapping[str, int] = lines or {}
        self.errors: list[Fault] = []
        self.warnings: list[Fault] = []
        self.settled: set[int] = set()
        """Lines with a fault of syntax, about which nothing more is said."""

    def line_of(self, key: str) -> int | None:
        """The key's line or, failing that, the line of what holds it."""
        while key and key not in self.lines:
            key = key[: max(key.rfind("."), key.rfind("["), 0)]
        return self.lines.get(key)

    def add(self, key: str, cause: str, fix: str = "", line: int | None = None) -> None:
        fault = Fault(
            printable(cause, 1500),
            printable(fix, 1500),
            printable(key, 80),
            line or self.line_of(key),
            self.file,
        )
        if fault not in self.errors and (line or fault.line not in self.settled):
            self.errors.append(fault)
        if len(self.errors) >= limits.FAULTS:
            self.stop_if_any()

    def warn(self, key: str, cause: str, fix: str = "") -> None:
        if len(self.warnings) < limits.FAULTS and all(cause != known.cause for known in self.warnings):
            self.warnings.append(Fault(cause, printable(fix, 1500), key, self.line_of(key), self.file))

    def at(self, key: str) -> "_Catcher":
        """A block whose refusal is noted against ``key``, after which reading goes on."""
        return _Catcher(self, key)

    def stop_if_any(self) -> None:
        if self.errors:
            raise ProblemError(*sorted(self.errors, key=lambda fault: fault.line or 0))


class _Catcher:
    def __init__(self, faults: Faults, key: str) -> None:
        self._faults, self._key = faults, key

    def __enter__(self) -> None:
        return None

    def __exit__(self, kind: object, error: BaseException | None, trace: TracebackType | None) -> bool:
        if isinstance(error, Refusal):
            self._faults.add(error.key or self._key, error.cause, error.fix)
        elif isinstance(error, Undecided):
            fault = undecided_fault(error)
            self._faults.add(self._key, fault.cause, fault.fix)
        elif isinstance(error, ArithmeticError):
            self._faults.add(
                self._key,
                "A quantity here is not a real number for the values that its symbols can take.",
                "Check its roots and denominators, or add an assume line.",
            )
        return isinstance(error, Refusal | Undecided | ArithmeticError | AlreadyReported)
