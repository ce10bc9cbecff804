import json
import tomllib
from contextlib import suppress

from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from tests.reading.fuzzing import damaged_files, expressions, files, read_or_refuse
from tests.reading.samples import beam
from tutor import solve
from tutor.errors import ProblemError
from tutor.reading import decode, parse_text, write_toml

quick = settings(
    max_examples=200, derandomize=True, database=None, deadline=None, suppress_health_check=list(HealthCheck)
)

keys = st.text(min_size=1, max_size=4)
tables = st.dictionaries(
    keys,
    st.recursive(
        st.text()
        | st.integers(-(10**20), 10**20)
        | st.floats(allow_nan=False, allow_infinity=False)
        | st.booleans(),
        lambda inner: st.lists(inner, max_size=3) | st.dictionaries(keys, inner, max_size=3),
        max_leaves=6,
    ),
    min_size=1,
    max_size=3,
)


@quick
@given(files)
def test_any_file_solves_or_is_refused(raw):
    if problem := read_or_refuse(raw):
        with suppress(ProblemError):
            assert len(solve(problem).parts) == len(problem.questions)


@quick
@given(expressions)
def test_any_expression_is_finite_or_is_refused(text):
    if problem := read_or_refuse(json.dumps(beam(loads=[{"x": 1, "fy": text}])).encode()):
        assert all(abs(problem.order.number(load.value)) < float("inf") for load in problem.loads)


@quick
@given(tables)
def test_toml_and_json_are_read_as_the_standard_library_reads_them(data):
    text = write_toml(data)
    assert parse_text(text)[0] == tomllib.loads(text) == data
    assert parse_text(json.dumps(data))[0] == data


@quick
@given(damaged_files())
def test_whatever_is_still_toml_keeps_its_meaning(raw):
    with suppress(tomllib.TOMLDecodeError, ProblemError):
        text = decode(raw)
        assert tomllib.loads(text) == parse_text(text)[0]
