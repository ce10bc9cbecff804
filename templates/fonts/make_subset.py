"""Makes STIXTwoMath.woff2, and widths.json, from which figure labels are measured.

pip install fonttools brotli
npm pack @fontsource/stix-two-math && tar xzf fontsource-stix-two-math-*.tgz
python make_subset.py package/files/stix-two-math-latin-400-normal.woff2
"""

import json
import sys
from pathlib import Path

from fontTools import subset
from fontTools.ttLib import TTFont

HERE = Path(__file__).parent
RANGES = (
    (0x20, 0x7E),  # ASCII
    (0xA0, 0xFF),  # Latin-1
    (0x391, 0x3C9),  # Greek
    (0x2002, 0x200B),  # spaces
    (0x2070, 0x2079),  # raised digits
    (0x2190, 0x2199),  # arrows
    (0x1D434, 0x1D467),  # italic Latin
    (0x1D6E2, 0x1D71B),  # italic Greek
)
SINGLES = "ϑϕϵℎℓ‐–—‘’“”•…′″‴‾⁄⁺⁻↶↷↺↻⇒⇔∂∆∑−∓∗∘∙√∞∠∣∥∫∴≈≠≡≤≥⊥⋅⋯⟨⟩⟹✓\u202f\u2061\u2062\u0302\u0304\u0305"


def main(source: str) -> None:
    font = TTFont(source, recalcTimestamp=False)
    # Without kerning or ligatures, the width of a label is the sum of its characters' widths.
    subsetter = subset.Subsetter(subset.Options(layout_features=[], hinting=False, name_IDs=["*"]))
    codes = [code for first, last in RANGES for code in range(first, last + 1)]
    subsetter.populate(unicodes=codes + [ord(character) for character in SINGLES])
    subsetter.subset(font)
    font.flavor = "woff2"
    font.save(HERE / "STIXTwoMath.woff2")

    by_width: dict[int, str] = {}
    for code, glyph in sorted(font.getBestCmap().items()):
        width = font["hmtx"][glyph][0]
        by_width[width] = by_width.get(width, "") + chr(code)
    table = json.dumps(dict(sorted(by_width.items())), ensure_ascii=False)
    (HERE / "widths.json").write_text(table + "\n", encoding="utf-8")


if __name__ == "__main__":
    main(sys.argv[1])
