# SPDX-License-Identifier: GPL-3.0-or-later
"""The entry point: exit statuses, and a standard output that holds only the result."""
import importlib
import os
import signal
import sys
from typing import NoReturn

from .faults import Failure, WrongUsage, tell

# The modules of the commands. Each has add_command(commands), which returns its parser, and
# run(arguments, output).
COMMANDS = ("transmit", "receive", "cell", "cell_file")
INTERRUPTED = 128 + signal.SIGINT
# As a shell reports any filter whose reader has gone.
CLOSED_PIPE = 128 + signal.SIGPIPE


def run() -> None:
    try:
        from . import arguments
        commands = [importlib.import_module(f".{name}", __package__) for name in COMMANDS]
    except ImportError as fault:
        raise Failure(f"{fault}. Install gr-srfsc, or start this through apps/run") from None
    given = arguments.parse(sys.argv[1:], commands)
    # GNU Radio and the drivers of radios log to standard output.
    output = os.fdopen(os.dup(1), "w")
    os.dup2(2, 1)
    given.run(given, output)


def main() -> NoReturn:
    status = 0
    try:
        run()
    except BrokenPipeError:
        status = CLOSED_PIPE
    except (Failure, OSError, RuntimeError, ValueError) as fault:
        tell(f"srfsc-ota: {fault}")
        # The blocks refuse a parameter with ValueError.
        status = 2 if isinstance(fault, (WrongUsage, ValueError)) else 1
    except KeyboardInterrupt:
        status = INTERRUPTED
    sys.stderr.flush()
    # Python's own exit would wait for ever on a block that a stalled device holds.
    os._exit(status)
