"""``{P}`` in a problem's words, which stands for a varied symbol."""

import re

from tutor.errors import listed
from tutor.reading.context import Context

PLACEHOLDER = re.compile(r"\{([\w']+)\}")


def unbraced(context: Context, text: str, key: str) -> str:
    """Where no number has been drawn, the symbol stands for itself."""
    varied = context.data.get("vary", {})
    for name in PLACEHOLDER.findall(text) if varied else ():
        if name not in varied:
            cause = f"{{{name}}} will be printed as it is, since {name} is not in [vary]."
            context.faults.warn(key, cause, f"The varied symbols are {listed(varied, 'and')}.")
    return PLACEHOLDER.sub(lambda found: found[1] if found[1] in varied else found[0], text)
