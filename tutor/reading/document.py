"""From TOML or JSON text to data, with the line of each key."""

import json
import tomllib
from typing import Any

from tutor.reading.encoding import with_plain_line_ends
from tutor.reading.faults import Faults


def parse_document(text: str, faults: Faults) -> Any:
    text = with_plain_line_ends(text)
    try:
        return json.loads(text) if text.lstrip().startswith("{") else tomllib.loads(text)
    except ValueError as error:
        faults.add("", str(error))
    faults.stop_if_any()
