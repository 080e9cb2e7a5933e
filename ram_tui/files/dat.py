"""Reading a .DAT of the 1996 program, or of an earlier build, whose values become those of the 1996 model."""

import re
from typing import Any

from ram_tui.files.dat_values import (
    HOURS,
    NeedsMending,
    case_of,
    checked_inputs,
    derived_where_possible,
    member_names,
    misplaced_names,
    run_or_find_faults,
)
from ram_tui.files.layouts import DAT, DAT_1992, ENGINE_COPIES, SUBSYSTEMS_1992, Layout
from ram_tui.files.positional import Stored, bare_label, read_stored, value_text
from ram_tui.files.records import Records
from ram_tui.model.inputs.case import Case
from ram_tui.model.inputs.fields import FIELDS, PRIMARY
from ram_tui.model.inputs.wbs import RECOVERY, SUBSYSTEMS, THERMAL, Axis
from ram_tui.model.records import defaults


def parse_dat(records: Records, layout: Layout = DAT) -> tuple[Case, list[str]]:
    """The case in a file, and what its user must be told."""
    stored = read_stored(records, layout)
    _check_order(stored, SUBSYSTEMS_1992 if layout is DAT_1992 else SUBSYSTEMS)
    if records.ends_in_mid_line:
        _check_last_value(stored)
    _monthly_to_yearly(stored)
    case = (case_of if layout is DAT else earlier_case)(stored)
    if stored.faults:
        raise NeedsMending(case, stored)
    return case, stored.notes


def _check_last_value(stored: Stored) -> None:
    """Check a file that has no last line end. Some editors drop it, but so does a cut in the last number."""
    last = stored.layout.rows[-1][-1].name
    found, usual = value_text(stored.values[last]), value_text(Case()[last])
    if found != usual and usual.startswith(found):
        why = f"expected a line end after {found}, found the end of the file. It may be {usual}, cut short."
        raise stored.error(last, f"{why} If {found} is right, add a line end.")
    if found != usual:
        stored.note(f"no line end follows {stored.listed([last])}. Check that it was not cut short.")


def _monthly_to_yearly(stored: Stored) -> None:
    """Convert the flight rate, where its label shows that it was planned by the month."""
    if re.search(r"(?:/|PER)\s*MO", stored.values.get("label of missions_per_year", "").upper()):
        stored.values["missions_per_year"] *= 12
        stored.note("that label counts missions by the month, so the value is multiplied by 12.")


def _check_order(stored: Stored, subsystems: Axis) -> None:
    standard = dict(zip(subsystems.keys, subsystems.labels, strict=True))
    names = {key: stored.values[f"name.{key}"] for key in standard if f"name.{key}" in stored.values}
    for key in misplaced_names(names, standard):
        expected = f"{value_text(standard[key])} or a name of your own"
        stored.reject(f"name.{key}", expected, " A subsystem may have been lost or moved here.")
        if stored.layout is not DAT:
            raise stored.error(f"name.{key}", stored.faults[0].why)
        stored.values[f"name.{key}"] = standard[key]


MAIN, MPS = "propulsion_main", "propulsion_mps"


def _as_on_the_shuttle(*keys: str) -> dict[str, float]:
    shares = {key: defaults.SHUTTLE_SHARES[SUBSYSTEMS.index[key]] for key in keys}
    return {key: share / sum(shares.values()) for key, share in shares.items()}


PARTS_1992 = {key: {key: 1.0} for key in SUBSYSTEMS_1992.keys} | {
    "tps": _as_on_the_shuttle(*THERMAL),
    "propulsion": _as_on_the_shuttle(MAIN, MPS),
    "prime_power": {"power_apu": 1.0},
    "avionics": {"avionics_gnc": 1.0},
    "ecs": _as_on_the_shuttle("environmental_control", "life_support"),
    "recovery": dict.fromkeys(RECOVERY[:3], 1 / 3),
}
"""The 1996 subsystems that each one of 1992 becomes, and their shares of its weight."""

_ROUNDING = 0.002
_LENGTH_SHARE = FIELDS["length"].default / (FIELDS["length"].default + FIELDS["wing_span"].default)


def earlier_case(stored: Stored) -> Case:
    stored.note(
        f"this is an earlier layout ({stored.layout.title}). The 1996 equations now apply, so results will differ"
        " from those of the build that wrote it."
    )
    if stored.layout is DAT_1992:
        _from_1992(stored)
        return run_or_find_faults(stored, derived_where_possible(stored, checked_inputs(stored))).case
    if f"name.{MPS}" not in stored.values:
        _add_mps(stored)
    if PRIMARY[-1].name not in stored.values:
        _add_parameters(stored)
    return case_of(stored)


def _add_parameters(stored: Stored) -> None:
    values = stored.values
    for name, engines in zip(ENGINE_COPIES, ("propulsion_rcs", "propulsion_oms"), strict=True):
        if values[name] == 0:
            values[name] = values[f"units.{engines}"]
            stored.note(f"{name} is 0 on line {stored.lines[name]}, so it is taken from units.{engines}.")
    missing = [f"{field.name} = {field.default}" for field in PRIMARY if field.name not in values]
    stored.note(f"the file lacks these, so the defaults are used: {', '.join(missing)}.")


def _add_mps(stored: Stored) -> None:
    """Add the MPS to a file from a build that counted it with main propulsion.

    It gets any weight that the other subsystems leave over. If there is none, it is split off main propulsion.
    """
    values, older = stored.values, SUBSYSTEMS.keys[:-1]
    rest = {
        "weight_share": 1 - sum(values[name] for name in member_names("weight_share", older)),
        # A deleted subsystem weighs 1 lb that does not count, or else it was deleted after the sum was taken.
        "weight": values["dry_weight"]
        - sum(values[name] for name in member_names("weight", older) if values[name] != 1),
    }
    stem, whole = ("weight", values["dry_weight"]) if values["mode"] else ("weight_share", 1)
    values |= {f"active.{MPS}": "COMPUTE", f"weight.{MPS}": 1.0, f"weight_share.{MPS}": 0.0}
    if rest[stem] > _ROUNDING * abs(whole):
        values |= {f"{name}.{MPS}": float(f"{amount:.7g}") for name, amount in rest.items() if amount > _ROUNDING}
        how = f"takes the {stem} that the other 33 leave over, {rest[stem]:.7g}"
    elif values[f"active.{MAIN}"].upper() == "COMPUTE" if values["mode"] else values[f"weight_share.{MAIN}"]:
        parts = PARTS_1992["propulsion"]
        for name in rest:
            if (total := values[f"{name}.{MAIN}"]) > 0:
                values |= {f"{name}.{key}": float(f"{total * share:.7g}") for key, share in parts.items()}
        how = f"is split off {MAIN}, with {parts[MPS]:.1%} of its weight as on the shuttle"
    else:
        values[f"active.{MPS}"] = "DELETE"
        how = f"is deleted, as {MAIN} is"
    stored.note(f"{MPS} is not in the file. It {how}. Its other values come from the defaults and the equations.")


def _from_1992(stored: Stored) -> None:
    """Rename the values, each keeping the line that it came from."""
    old, old_lines = stored.values, stored.lines
    stored.values = {name: value for name, value in old.items() if "." not in name}
    stored.lines = {name: old_lines[name] for name in stored.values}

    def carry(source: str, target: str, share: float = 1) -> None:
        # A value that will be refused stays as it is, so that the message shows what the file has.
        value: Any = old[source]
        stored.values[target] = float(f"{value * share:.12g}") if share != 1 and value > 0 else value
        stored.lines[target] = old_lines[source]

    stored.values |= {"mode": 2.0, "aggregate_avionics": 1.0, **dict.fromkeys(member_names("active"), "DELETE")}
    carry("length_plus_span", "length", _LENGTH_SHARE)
    carry("length_plus_span", "wing_span", 1 - _LENGTH_SHARE)
    carry("missions_per_month", "missions_per_year", 12)
    splits = []
    for source, label in zip(SUBSYSTEMS_1992.keys, SUBSYSTEMS_1992.labels, strict=True):
        parts = PARTS_1992[source]
        hours = () if source == "landing_gear" else HOURS[1:]
        own_name = ["name"] if len(parts) == 1 and bare_label(old[f"name.{source}"]) != bare_label(label) else []
        for key, share in parts.items():
            carry(f"weight.{source}", f"weight.{key}", share if old[f"active.{source}"].upper() == "COMPUTE" else 1)
            for stem in ("active", "mtbm_factor", "manhours_factor", *hours, *own_name):
                carry(f"{stem}.{source}", f"{stem}.{key}")
        if len(parts) > 1:
            splits.append(f"{label} into {', '.join(f'{key} {share:.0%}' for key, share in parts.items())}")
    mapped = {key for parts in PARTS_1992.values() for key in parts}
    absent = [key for key in SUBSYSTEMS.keys if key not in mapped and not key.startswith("avionics")]
    stored.note(
        f"weights are split: {'; '.join(splits)}. Length plus span is split {_LENGTH_SHARE:.0%} to length, as in the"
        " default vehicle: set length and wing_span if you know them."
    )
    stored.note(
        "the case is in mode 2, with the file's weights and secondary variables. Avionics are aggregated, prime power"
        f" is power_apu, and these are deleted: {', '.join(absent)}."
    )
    stored.note(
        "the defaults are used for the engine counts, ground_time, the landing gear's hours (1996 counts its cycles),"
        " and all else that the file lacks. The file's default growth factor and scheduled crew size are not used."
    )
