"""The words that begin a block in PHREEQC 3.8, in lower case."""

SOLUTION = frozenset({"solution"})
SPREAD = frozenset({"solution_spread", "spread_solution", "solution_s"})
END = frozenset({"end", "eof"})
TITLE = frozenset({"title", "comment"})
DATABASE = frozenset({"database"})


def _words(text: str) -> frozenset[str]:
    return frozenset(text.split())


OUTPUT = _words(
    "debug dump knobs print select_out select_output selected_out selected_output user_graph "
    "user_print user_punch"
)
DEFINITIONS = _words(
    "calculate_values exchange_master_species exchange_species gas_binary_parameters "
    "isotope_alphas isotope_ratios isotopes llnl_aqueous_model llnl_aqueous_model_parameters "
    "mean_gammas named_analytical_expression named_analytical_expressions named_expressions "
    "named_log_k phases pitzer rate_parameters_hermanska rate_parameters_pk rate_parameters_svd "
    "rates sit solution_master_species solution_species surface_master_species surface_species"
)
_REACTANTS = _words(
    "equilibrium_phases exchange gas_phase kinetics solid_solutions solution surface"
)
_STEPS = _words("reaction reaction_pressure reaction_temperature")
_SINGULARS = _words("equilibrium_phase solid_solution")
_OTHERS = _words(
    "advection copy delete equilibria equilibrium incremental incremental_reactions "
    "inverse_modeling mix mix_raw pure pure_phases reaction_pressures run_cells save "
    "solid_solution_modify transport use"
)
ALL = frozenset().union(
    *(SOLUTION, SPREAD, END, TITLE, DATABASE, OUTPUT, DEFINITIONS),
    *(_REACTANTS, _STEPS, _SINGULARS, _OTHERS),
    (f"{name}_{ending}" for name in _REACTANTS | _STEPS for ending in ("raw", "modify")),
    (word for name in _REACTANTS | _SINGULARS for word in (f"{name}_mix", f"mix_{name}")),
)
