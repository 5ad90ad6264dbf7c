"""Every result, model and electrolyte survives pickling, as a process pool needs."""

import copy
import multiprocessing
import pickle
from concurrent.futures import ProcessPoolExecutor
from functools import partial

import pytest

import electrocalc as ec
from electrocalc.catalogue.salt_models import models_of
from tests.released.record import STORED
from tests.results import kinds


def revived(value):
    return pickle.loads(pickle.dumps(value))


@pytest.mark.parametrize("kind", kinds.ALL)
def test_a_result_before_and_after_use(kind):
    result = kinds.ALL[kind]()
    fresh, record = revived(result), result.to_dict()
    for twin in (fresh, revived(result), copy.deepcopy(result)):
        assert type(twin) is type(result)
        assert twin.to_dict() == record
        assert [each.kind for each in twin.warnings] == [each.kind for each in result.warnings]


@pytest.mark.parametrize("salt", ec.electrolytes(), ids=lambda salt: salt.slug)
def test_a_salt_and_each_of_its_models(salt):
    assert revived(salt) is salt
    for model in models_of(salt):
        state = ec.solution(salt, molality=model.max_molality / 2, model=model.id)
        expected = state.activity_coefficient, state.uncertainty, state.relative_enthalpy
        twin = revived(state)
        assert (twin.activity_coefficient, twin.uncertainty, twin.relative_enthalpy) == expected
        assert (twin.model, revived(model).id) == (model.id, model.id)


@pytest.mark.parametrize("path", sorted(STORED.glob("*.fit.json")), ids=lambda path: path.stem)
def test_a_fit(path):
    fit = ec.fit(path)
    record = fit.to_dict()
    assert revived(fit).to_dict() == record
    assert revived(fit).residuals == fit.residuals


def test_a_path_a_standard_state_and_an_error():
    brine = ec.brine({"NaCl": 4, "CaSO4": 0.02})
    path = brine.evaporate(to=2)
    assert revived(path).onsets == path.onsets == revived(brine).evaporate(to=2).onsets
    assert revived(path).brines[-1].water_activity == path.brines[-1].water_activity
    state = ec.standard_state("NaNO3")
    assert revived(state).dissolution == state.dissolution
    with pytest.raises(ec.UnknownElectrolyteError) as caught:
        ec.electrolyte("NaCI")
    error = revived(caught.value)
    assert (str(error), error.suggestions) == (str(caught.value), caught.value.suggestions)


def test_a_process_pool():
    salts = [ec.electrolyte(name) for name in ("NaCl", "KBr", "NiCl2")]
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        states = list(pool.map(partial(ec.solution, molality=1), salts))
        sea = pool.submit(ec.seawater, 35).result()
    assert [state.electrolyte for state in states] == salts
    assert states[1].to_dict() == ec.solution("KBr", molality=1).to_dict()
    assert sea.equilibrate("calcite").ph == ec.seawater(35).equilibrate("calcite").ph
