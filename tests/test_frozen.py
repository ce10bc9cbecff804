import pickle
from dataclasses import FrozenInstanceError, replace

import pytest

from tutor.frozen import Frozen


class Span(Frozen):
    start: int
    end: int = 4


class Stretch(Span):
    pass


def test_it_behaves_as_a_frozen_dataclass():
    span = Span(1)
    assert span == Span(start=1, end=4) == pickle.loads(pickle.dumps(span)) != Stretch(1)
    assert len({span, Span(1, 4), Span(2)}) == 2
    assert repr(replace(span, end=6)) == "Span(start=1, end=6)"
    with pytest.raises(FrozenInstanceError):
        span.end = 6


def test_a_subclass_has_its_own_fields_after_its_parent_is_used():
    Span(1)

    class Loaded(Span):
        load: int

    assert repr(Loaded(start=1, load=9)) == "Loaded(start=1, end=4, load=9)"


@pytest.mark.parametrize(("values", "named"), [((), {}), ((1, 2, 3), {}), ((1,), {"middle": 2})])
def test_the_wrong_fields_are_refused(values, named):
    with pytest.raises(TypeError, match=r"Span\.__init__"):
        Span(*values, **named)
