"""Marks as LaTeX. Only letters, digits and the signs listed here get through, so a name cannot inject any."""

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
_FENCES = {"⟨": r"\langle ", "⟩": r"\rangle "}


def latex(mark: m.Mark) -> str:
    match mark:
        case m.Digits(text):
            return text
        case m.Letters(text):
            return "".join(_GREEK.get(letter, letter) for letter in text if letter.isalnum())
        case m.Upright("Σ"):
            return r"\Sigma "
        case m.Upright("·"):
            return r"\text{·}"
        case m.Upright(text):
            return rf"\text{{{''.join(c for c in text if c.isalnum() or c == '/')}}}"
        case m.Operator("/", False):
            return "{/}"
        case m.Operator(text, _):
            return _OPERATORS.get(text, "")
        case m.Row(items):
            return _row(items)
        case m.Over(top, bottom):
            return rf"\frac{{{latex(top)}}}{{{latex(bottom)}}}"
        case m.Scripted(base, sub, sup):
            head = f"{{{latex(base)}}}" if isinstance(base, m.Row | m.Fence) else latex(base).rstrip()
            return head + (f"_{{{latex(sub)}}}" if sub else "") + (f"^{{{latex(sup)}}}" if sup else "")
        case m.Radical(inner):
            return rf"\sqrt{{{latex(inner)}}}"
        case m.Fence(inner, ends):
            left, right = (_FENCES.get(end, end) for end in ends)
            if m.is_tall(inner) or ends == "||":
                return rf"\left{left}{{{latex(inner)}}}\right{right}"
            return f"{left}{{{latex(inner)}}}{right}"


def _row(items: tuple[m.Mark, ...]) -> str:
    # A prime in a joint's name is raised; one on a function is already a superscript.
    text = "".join(r"{}^{\prime}" if item == m.Operator("′", False) else latex(item) for item in items)
    # The group keeps a leading minus from being spaced like a subtraction.
    return f"{{{text}}}" if text.startswith("-") else text
