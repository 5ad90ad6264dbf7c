"""The message with which a call is refused."""

import pytest

import electrocalc as ec


def refusal(function, *arguments, **keywords):
    with pytest.raises(ec.ElectrocalcError) as caught:
        function(*arguments, **keywords)
    return str(caught.value)
