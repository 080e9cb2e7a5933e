"""An aircraft's record as the estimate for a like subsystem of another vehicle."""

from collections.abc import Iterator

from ram_tui.errors import InputError
from ram_tui.methods.estimates import Override, shared_out
from ram_tui.methods.validate.printed import DOUBTFUL_RECORDS
from ram_tui.methods.validate.systems import NAMES, SUBSYSTEMS_OF, Work, flying_hours_per_unit, together
from ram_tui.model.records.aircraft import Aircraft
from ram_tui.model.results import Results


def recorded_subsystems(aircraft: Aircraft) -> list[str]:
    """The subsystems for which the aircraft has an observed MTBM."""
    return [key for code, keys in SUBSYSTEMS_OF.items() if set(_parts(code)) <= set(aircraft.mtbm) for key in keys]


def _parts(code: str) -> list[str]:
    return ["11", "12"] if code == "11/12" else [code]


def overrides(aircraft: Aircraft, results: Results, subsystem: str) -> list[Override]:
    """The MTBM and the manhours of the subsystem, and of the others that share its record."""
    if subsystem not in (recorded := recorded_subsystems(aircraft)):
        others = f" It has them for {', '.join(recorded)}."
        raise InputError(f"The report has no records of the {aircraft.name} for {subsystem}.{others}")
    code = next(code for code, keys in SUBSYSTEMS_OF.items() if subsystem in keys)
    if doubt := DOUBTFUL_RECORDS.get((aircraft.name, code)):
        raise InputError(f"The {aircraft.name}'s record for {subsystem} is too doubtful to apply: {doubt}.")
    return list(_overrides(aircraft, results, code))


def _overrides(aircraft: Aircraft, results: Results, code: str) -> Iterator[Override]:
    own = {key: results[f"source_mtbm.{key}"] for key in SUBSYSTEMS_OF[code] if results[f"active.{key}"]}
    record = together([Work(aircraft.mtbm[part], aircraft.manhours.get(part, 0)) for part in _parts(code)])
    source = f"{aircraft.name} records of 1985-87 (NASA-CR-190626), {NAMES[code]}"
    for key, mtbm in shared_out(record.mtbm, own).items():
        unit = flying_hours_per_unit(aircraft, key)
        how = {"landing_gear": f", {unit:g} h a sortie", "propulsion_main": f" on {1 / unit:g} engines"}.get(key, "")
        shared = f", shared among {len(own)} subsystems" if len(own) > 1 else ""
        yield Override("base_mtbm", key, mtbm / unit, f"{source}: {record.mtbm:.4g} flying hours{how}{shared}")
        if all(part in aircraft.manhours for part in _parts(code)):
            yield Override("base_manhours", key, record.manhours, f"{source}: {record.manhours:.4g} manhours")
