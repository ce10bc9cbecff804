"""LaTeX, pasted characters and handwriting's habits, rewritten as the parser expects them."""

import re
from collections.abc import Collection

from tutor.reading.tokens import GREEK

_COMMANDS = {name: letter for letter, name in GREEK.items()} | {
    "cdot": "*", "times": "*", "left": "", "right": "", "sum": "Σ", "le": "≤", "leq": "≤", "ge": "≥",
    "geq": "≥", "approx": "≈", "langle": "⟨", "rangle": "⟩", "partial": "∂", "int": "∫", "pm": "±",
    "sigma": "σ", "sqrt": " sqrt", "sin": " sin", "cos": " cos", "tan": " tan", "text": " ", "mathrm": " ",
    "rightarrow": "→", "leftarrow": "←", "uparrow": "↑", "downarrow": "↓", "Rightarrow": "⇒", "quad": " ",
    "therefore": "∴",
}  # fmt: skip
_PASTED = str.maketrans({"$": "", "″": "''", "′": "'", "’": "'", "＝": "=", "∆": "Δ", "\xa0": " "})
_DIGITS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹₀₁₂₃₄₅₆₇₈₉", "0123456789" * 2)
_GROUP = r"\{((?:[^{}]|\{[^{}]*\})*)\}"
_LIMITS = re.compile(r"([∫\]])\s*(?:_([\w.]+?)|([₀-₉]+))(?:([⁰¹²³⁴-⁹]+)|\^)")
_LINE_HABITS = [
    (re.compile(pattern), plain)
    for pattern, plain in (
        (r"\\[,;! ]|&", " "),
        (r"\s\(?Ans(?:wer)?\.?\)?$", ""),
        (r'(?<=[vy])"', "''"),
        (r"\(\s*-+>\s*\)\s*$|\s-+>\s*$", " (→)"),
        (r"\(\s*<-+\s*\)\s*$|\s<-+\s*$", " (←)"),
        (r"\(\^\)\s*$", "(↑)"),
        (r"\b(?:acting\s+)?(?:to\s+the\s+)(?=(?:left|right)\b)", ""),
        (r"(?<!\d)\.$|(?<=\.\d)\.$|(?<=\.\d\d)\.$|,$", ""),
    )
]
_SIDE_HABITS = [
    (re.compile(pattern), plain)
    for pattern, plain in (
        (r"\bt_?([A-Z]\d*)/([A-Z]\d*)", r"t_\1\2"),
        (r"\b(FEM|DF)\s*\(((?:[A-Z]\d*){2})\)", r"\1_\2"),
        (r"^([NVMRvθδΔ]|theta|[dD]elta)\s*(?:\sat\s|@)\s*([A-Z]\d*)$", r"\1_\2"),
        (r"^[Mm](ax|in)(?:imum|\.)?\s+([NVMv])$", r"\2_m\1"),
        (r"δ(?![\w₀-₉])", "Δ"),
        (r"Δθ", "Deltatheta"),
        (r"/\s*\((∂\w+)\)", r"/\1"),
        (r"(?<=[\d)])\s+[xX]\s+(?=[\d(])(?!10\s*(?:\^|\*\*|[⁻⁰¹²³⁴-⁹]))(?=\d)|(?<=\d)x(?=\d(?!0\^))", "*"),
        (r"(?<![a-z])(sin|cos|tan)\s*(?:\^\s*[({]?-1[)}]?|⁻¹)", r"a\1"),
        (r"\barc(sin|cos|tan)", r"a\1"),
        (r"(?<=[^\W_])(?<![\W_]a)(?<!^a)(?=(?:sin|cos|tan|sqrt)[\s(\dα-ω])", " "),
        (r"(?<![a-z])(sin|cos|tan)\s*(\d+(?:\.\d+)?)(?![\d.])\s*(?:°|deg\b)?", r"\1(\2°)"),
        (r"(?<![a-z])(sin|cos|tan)\s*([α-ω](?:_\w+)?)", r"\1(\2)"),
        (r"(?<![a-z])(?:sqrt|root)\s*(\d+(?:\.\d+)?)", r"sqrt(\1)"),
        (r"('+)(_?\d+|_[A-Z][A-Z0-9]*)", r"\2\1"),
    )
]


def plain_line(line: str) -> str:
    text = line.translate(_PASTED)
    text = re.sub(r"\\(?:text|mathrm)\{([^{}]*)\}", r" \1", text)
    text = re.sub(r"\\([A-Za-z]+)", lambda found: _COMMANDS.get(found[1], found[0]), text)
    text = re.sub(r"\((FEM|DF|K)\)\s*_?(?=\{?[A-Z]\d*[A-Z])", r"\1_", text)
    text = re.sub(r"(?<=\w)_[{(]([\w\s,/']*)[})]", lambda found: "_" + re.sub(r"[\s,/]", "", found[1]), text)
    text = _LIMITS.sub(_limits, text)
    for _ in range(3):
        text = re.sub(rf"\\[dt]?frac{_GROUP}{_GROUP}", r"((\1)/(\2))", text)
    for pattern, plain in _LINE_HABITS:
        text = pattern.sub(plain, text.strip())
    return text


def _limits(found: re.Match[str]) -> str:
    start, end = (found[2] or found[3]).translate(_DIGITS), (found[4] or "").translate(_DIGITS)
    return f"{found[1]}_{start}^" + (f"{{{end}}}" if end else "")


def plain_side(text: str, joints: Collection[str]) -> str:
    """With θB as θ_B, where B is one of the ``joints``."""
    for pattern, plain in _SIDE_HABITS:
        text = pattern.sub(plain, text)
    return re.sub(
        r"([θδψ])(?=([A-Z]\d*)(?:[A-Z]\d*|[xy])?(?![A-Za-z]))(?!EI)",
        lambda found: found[1] + "_" * (found[2] in joints),
        text,
    )
