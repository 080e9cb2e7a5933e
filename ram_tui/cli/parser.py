"""The commands, as cyclopts knows them. Each is a module, imported only when it runs."""

from collections.abc import Sequence

from cyclopts import App, CycloptsError, Parameter

from ram_tui.cli import COMMANDS, METHODS
from ram_tui.version import VERSION


def dispatch(words: Sequence[str]) -> int:
    """Run the command that these words name. After bad usage, which has been explained, the status is 2."""
    try:
        status = _commands()(list(words), exit_on_error=False)
    except CycloptsError:
        return 2
    return status if isinstance(status, int) else 0


def _commands() -> App:
    app = App(
        name="ram",
        help="Reliability and maintainability of reusable space vehicles. With no command, opens the app.",
        version=VERSION,
        default_parameter=Parameter(negative=()),
        result_action="return_value",
        suppress_keyboard_interrupt=False,
    )
    app.default(_open_app)
    for order, (name, summary) in enumerate(COMMANDS.items()):
        app.command(f"ram_tui.cli.{name}:command", name=name, help=summary, sort_key=order)
    methods = App(name="method", help="Companion methods that estimate a subsystem's values.", sort_key=len(COMMANDS))
    for name, summary in METHODS.items():
        methods.command(f"ram_tui.cli.method_{name.replace('-', '_')}:command", name=name, help=summary)
    app.command(methods)
    return app


def _open_app(file: str | None = None, /) -> None:
    """Open the app.

    Parameters
    ----------
    file
        A .DAT or a .toml case to start with.
    """
    from ram_tui.cli.app import command

    command(file)
