"""Marks as LaTeX. Only letters, digits and the signs listed here get through, so a name cannot inject any."""

from collections.abc import Callable
from functools import lru_cache

from tutor.notation import marks as m

_GREEK = {letter: f"\\{name} " for name, letter in m.GREEK.items()} | {"ε": r"\varepsilon "}
_OPERATORS = {
    "−": "-",
    "±": r"\pm ",
    "×": r"\times ",
    "≤": r"\le ",
    "≥": r"\ge ",
    "≈": r"\approx ",
    "∫": r"\int ",
    "∂": r"\partial ",
    "°": r"{}^{\circ}",
    "′": r"\prime ",
    "″": r"\prime\prime ",
    " ": r"\,",
    "_": r"\_",
    **{sign: sign for sign in "+=<>,/()"},
}
_PRIME = m.Operator("′", False)
_FENCES = {"⟨": r"\langle ", "⟩": r"\rangle "}


def latex(mark: m.Mark) -> str:
    return _BY_KIND[type(mark)](*mark)


@lru_cache(maxsize=1024)
def _letters(text: str) -> str:
    return "".join(_GREEK.get(letter, letter) for letter in text if letter.isalnum())


def _upright(text: str) -> str:
    if text == "Σ":
        return r"\Sigma "
    return rf"\text{{{text if text == '·' else ''.join(c for c in text if c.isalnum() or c == '/')}}}"


def _operator(text: str, spaced: bool) -> str:
    return "{/}" if text == "/" and not spaced else _OPERATORS.get(text, "")


def _scripted(base: m.Mark, sub: m.Mark | None, sup: m.Mark | None) -> str:
    head = f"{{{latex(base)}}}" if isinstance(base, m.Row | m.Fence) else latex(base).rstrip()
    return head + (f"_{{{latex(sub)}}}" if sub else "") + (f"^{{{latex(sup)}}}" if sup else "")


def _fence(inner: m.Mark, ends: str) -> str:
    left, right = (_FENCES.get(end, end) for end in ends)
    if m.is_tall(inner) or ends == "||":
        return rf"\left{left}{{{latex(inner)}}}\right{right}"
    return f"{left}{{{latex(inner)}}}{right}"


def _row(items: tuple[m.Mark, ...]) -> str:
    # A prime in a joint's name is raised; one on a function is already a superscript.
    text = "".join(r"{}^{\prime}" if item == _PRIME else latex(item) for item in items)
    # The group keeps a leading minus from being spaced like a subtraction.
    return f"{{{text}}}" if text.startswith("-") else text


_BY_KIND: dict[type, Callable[..., str]] = {
    m.Digits: str,
    m.Letters: _letters,
    m.Upright: _upright,
    m.Operator: _operator,
    m.Row: _row,
    m.Over: lambda top, bottom: rf"\frac{{{latex(top)}}}{{{latex(bottom)}}}",
    m.Scripted: _scripted,
    m.Radical: lambda inner: rf"\sqrt{{{latex(inner)}}}",
    m.Fence: _fence,
}
