"""Plain text as LaTeX that pdflatex sets with its base fonts alone, whatever the text holds."""

import re
import unicodedata

from tutor.notation.marks import GREEK
from tutor.printing.outlines import outlined

# In mathematics or by number where the usual command would need a font that a small TeX lacks.
_SIGNS = {
    **{c: "\\" + c for c in "&%#_"},
    **{c: f"${c}$" for c in "<>|"},
    **{c: f"{{{c}}}" for c in "[]*"},
    "{": r"$\{$",
    "}": r"$\}$",
    "\\": r"$\backslash$",
    "$": r"{\upshape\char36}",
    "^": r"\^{}",
    "~": r"\~{}",
    "`": "{`}",
    '"': "''",
    "\xa0": "~",
    "\u202f": r"\,",
    "\u2009": r"\,",
    "‐": "-",
    "–": "{--}",
    "—": "{---}",
    "‘": "{`}",
    "’": "'",
    "“": "{``}",
    "”": "''",
    "…": r"\dots{}",
}
_MATHS = {
    **{letter: "\\" + name for name, letter in GREEK.items()},
    **dict(
        zip("−·×±≤≥≈≠", ["-", r"\cdot", r"\times", r"\pm", r"\le", r"\ge", r"\approx", r"\ne"], strict=True)
    ),
    **dict(zip("→←↑↓", [r"\rightarrow", r"\leftarrow", r"\uparrow", r"\downarrow"], strict=True)),
    **dict(zip("↗↖↙↘", [r"\nearrow", r"\nwarrow", r"\swarrow", r"\searrow"], strict=True)),
    **dict(zip("√∂∞∫⟨⟩", [r"\surd", r"\partial", r"\infty", r"\int", r"\langle", r"\rangle"], strict=True)),
    **{raised: f"{{}}^{{{plain}}}" for raised, plain in zip("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-", strict=True)},
    "ε": r"\varepsilon",
    "µ": r"\mu",
    "∆": r"\Delta",
    "∑": r"\Sigma",
    "°": r"{}^\circ",
    "′": "{}'",
    "″": "{}''",
    "✓": r"\checkmark",
    "↺": r"\circlearrowleft",
    "↻": r"\circlearrowright",
    "½": r"\frac12",
}
_LATIN = frozenset(
    "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝßàáâãäåæçèéêëìíîïñòóôõöøùúûüýÿ"
    "ĀāĂăĆćČčĎďĒēĖėĚěĞğĪīİıŁłŃńŇňŌōŐőŒœŘřŚśŞşŠšŢţŤťŪūŮůŰűŸŹźŻżŽžȘșȚț¡¿"
)
"""The letters that LaTeX builds from accents in its oldest encoding."""
_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff]+")
_GREEK_WORD = re.compile("[Α-ω]{3}")


def _is_known(character: str) -> bool:
    return character.isascii() or character in _SIGNS or character in _MATHS or character in _LATIN


def is_native(text: str) -> bool:
    """Whether TeX's own fonts can set it."""
    return all(map(_is_known, text)) and not _GREEK_WORD.search(text)


def _character(character: str) -> str:
    if character in _MATHS:
        return f"${{{_MATHS[character]}}}$"
    if _is_known(character):
        return _SIGNS.get(character, character)
    bare = unicodedata.normalize("NFKD", character)[0]
    if _is_known(bare):
        return _character(bare)
    return "" if unicodedata.category(character) in ("Mn", "Cf") else rf"\codepoint{{{ord(character):04X}}}"


def _native(text: str) -> str:
    return "{}".join("".join(map(_character, piece)) for piece in re.split("(?<=-)(?=-)", text))


def escaped(text: str) -> str:
    """Words in other scripts are drawn as outlines. Without Typst to draw them, they show as code points."""
    text = unicodedata.normalize("NFC", _UNPRINTABLE.sub(" ", text))
    text = re.sub(r'(?<![^\s(\[])"', "“", text)
    if is_native(text):
        return _native(text)
    # Words that run from right to left are drawn together, to keep their order.
    pieces: list[str] = []
    for word in re.findall(r"\s+|[\u2e80-\ud7ff]{1,12}|[^\s\u2e80-\ud7ff]+", text):
        if len(pieces) > 1 and _is_leftward(word) and _is_leftward(pieces[-2]) and len(pieces[-2]) < 60:
            pieces[-2:] = ["".join(pieces[-2:]) + word]
        else:
            pieces.append(word)
    return "".join(_native(piece) if is_native(piece) else _drawn(piece) for piece in pieces)


def _is_leftward(word: str) -> bool:
    return any(unicodedata.bidirectional(character) in ("R", "AL") for character in word)


def _drawn(word: str) -> str:
    outline = outlined(word)
    return rf"\allowbreak\drawn{{{outline}}}" if outline else _native(word)


def maths_character(character: str) -> str:
    """One that is not ASCII, inside mathematics."""
    return f"{{{_MATHS[character]}}}" if character in _MATHS else rf"\mbox{{{escaped(character)}}}"
