"""The `replitour` command."""

import signal
import sys

from . import _native


def main() -> None:
    """Run the command line, which handles signals by itself."""
    # It chains to any earlier handler, and Python's would raise once the command has returned.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    sys.exit(_native.command(sys.argv))


if __name__ == "__main__":
    sys.argv[0] = "replitour"
    main()
