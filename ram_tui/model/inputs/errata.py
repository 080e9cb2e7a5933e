"""The slips of the 1996 program that change a number and can be corrected.

The case switches each on with `corrected.<name>`. The equations read that switch where the slip is.
"""

from ram_tui.model.inputs.wbs import Axis

ERRATA = Axis(
    "erratum",
    {
        "personnel_manhours": "Misplaced decimal point in personnel provisions manhours",
        "length_plus_span": "Length alone where the equations mean length plus span",
        "launch_factor_for_weight": "Launch factor where two equations mean dry weight",
        "gear_wheels_root": "Missing square root in the landing gear's off-vehicle share",
        "instruments_year": "Technology year where instrument manhours mean kVA",
        "gnc_average": "GN&C off-vehicle share: three values over 2",
        "tank_counts": "Oxygen and hydrogen tanks take each other's count",
        "airframe_floor": "Floor on airframe manhours never acts",
        "electrical_floors": "Lighting floors act only when the power floors do",
        "escape_floor": "Escape system MTBM is taken before its floor",
        "escape_scheduled_cap": "Cap on emergency equipment scheduled hours never acts",
        "removal_limits": "Removal rate limits are set on the wrong variable",
        "hanging_caps": "Caps that are tested only when their floor acts",
        "ascent_rate": "Launch failure rate is used from boost to orbit",
        "weibull_scale": "Weibull scale is set for the mission's clock, not the subsystem's",
        "orbit_integral": "Simpson's rule with an odd number of steps, or none",
        "critical_mtbm": "Critical MTBM ignores the space adjustment",
        "k_of_n": "Power and avionics are k of n at launch only",
        "typed_abort_rates": "Frozen abort rates of recovery systems are overwritten",
        "average_removal_rate": "Deleted subsystems count in the weighted removal rate",
        "adjusted_scheduled_hours": "ADJ-MTBM subsystems do not take the shuttle's scheduled hours",
        "loaded_scheduled_share": "A loaded file's scheduled share leaves out off-vehicle hours",
        "cost_turn_time": "Turn times offered for the cost model add the pad hours",
        "stack_reliability": "Stack reliability at end of power is that at orbit",
        "spares_in_repair": "Spares report shows removals a mission as the number in repair",
    },
)
