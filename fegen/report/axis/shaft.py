"""What the terminal and the report show of the axis."""

from fegen.report.page import Block, Fact, Section, Table, figures_table
from fegen.results.axis import Machine

_AXIS = {
    "Heaviest axial load, N": "heaviest_load_N",
    "Steady drive torque under it, N m": "drive_torque_Nmm",
    "Buckling load, with no margin, N": "buckling_load_N",
    "Critical speed under load, with no margin, rpm": "critical_speed_rpm",
    "The same with no load, rpm": "unloaded_critical_speed_rpm",
}
_TORQUE = (
    "The drive torque is the catalogue's, for an efficiency of {:.1f} % and with the drag of any preload. It leaves "
    "out acceleration, and takes the drag of seals and bearings only from a given axis.drag_torque."
)
_SOLVED_TORQUE = " The section on friction counts the balls' sliding alone, and its torque is taken where it is larger."
_SHAFT = (
    "The shaft is a plain bar of its root diameter. Each load is taken to compress all of its span, which lowers the "
    "critical speed of its step. The bearings are rigid."
)


def axis_tables(machine: Machine) -> list[Table]:
    """The limits of the shaft and, if the case gives its span, the springs in series."""
    axis, table = machine.axis, machine.drive.table
    tables = [figures_table("Axis", axis, _AXIS)]
    if axis.stiffness_N_per_um and axis.shaft_stiffness_N_per_um and axis.nut_stiffness_N_per_um:
        source = "the maker's" if table.nut_stiffness else f"as made, under {axis.nut_stiffness_load_N:.5g} N"
        springs = {"Shaft": axis.shaft_stiffness_N_per_um, f"Nut, {source}": axis.nut_stiffness_N_per_um}
        if bearings := axis.bearing_stiffness_N_per_um:
            springs["Bearings"] = bearings
        springs["In series" if bearings else "In series, on rigid bearings"] = axis.stiffness_N_per_um
        rows = [[name, it, round(100 * axis.stiffness_N_per_um / it)] for name, it in springs.items()]
        tables.append(Table("Axial stiffness at the worst position", ["", "N/µm", "Share of the give, %"], rows))
    return tables


def axis_facts(machine: Machine) -> list[Fact]:
    """The drive torque where no motion gives a better one, and the stiffness of the axis or else of the nut."""
    axis, table = machine.axis, machine.drive.table
    without = ", without seals and bearings" if table.drag_torque is None else ""
    note = f"under {axis.heaviest_load_N:.5g} N at a steady speed{without}"
    facts = [] if machine.motion else [Fact("Drive torque", f"{axis.drive_torque_Nmm / 1000:.3g} N m", note)]
    under = "" if axis.nut_stiffness_load_N is None else f", under {axis.nut_stiffness_load_N:.5g} N"
    if axis.stiffness_N_per_um:
        parts = "shaft, nut and bearings" if axis.bearing_stiffness_N_per_um else "shaft and nut on rigid bearings"
        note = f"{parts}, at the worst position{under}"
        facts.append(Fact("Stiffness of the axis", f"{axis.stiffness_N_per_um:.3g} N/µm", note))
    elif axis.nut_stiffness_N_per_um:
        note = f"as made{under}; the axis is softer, and needs axis.span and axis.ends"
        facts.append(Fact("Stiffness of the nut alone", f"{axis.nut_stiffness_N_per_um:.4g} N/µm", note))
    return facts


def axis_sections(machine: Machine) -> list[Section]:
    """The tables, with what they rest on."""
    axis = machine.axis
    torque = _TORQUE.format(axis.efficiency_percent) + (_SOLVED_TORQUE if machine.drive.least_torque else "")
    blocks: list[Block] = [*axis_tables(machine), torque]
    if axis.buckling_load_N:
        blocks.append(_SHAFT)
    return [Section("The axis", blocks)]
