"""The command `huberot`, run from the jars of this package."""
from __future__ import annotations

import os
import subprocess
import sys

from . import _worker
from ._errors import HuberOtError


def main() -> None:
    try:
        program, *options = _worker.command()[:-1]
    except HuberOtError as error:
        print(f"huberot: {error}", file=sys.stderr)
        sys.exit(2)
    # A launcher has no options, and finds out about the terminal itself.
    command = [program, *(["-Dhuberot.terminal=true"] if options and sys.stderr.isatty() else []), *options, *sys.argv[1:]]
    if _worker.lacks_locale():
        os.environ["LC_ALL"] = "C.UTF-8"
    if os.name == "posix":
        os.execv(program, command)
    # Windows cannot replace a process.
    sys.exit(subprocess.call(command))


if __name__ == "__main__":
    main()
