"""The command `huberot`, run from the jars of this package."""
from __future__ import annotations

import os
import re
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
    # A launcher has no options. It finds out itself about the terminal, and about bad options of Java. An agent is not tried out, since it would run twice.
    own = os.environ.get("JAVA_OPTS", "")
    if options and own and not re.search("-(agent|javaagent|Xrun)", own) and not _worker.starts(options[:-1]) and (blamed := _worker.options_to_blame()):
        print(f"huberot: Java cannot start with {blamed}; correct or unset it", file=sys.stderr, flush=True)
        subprocess.call([program, *options[:-1], "-version"], stdout=sys.stderr)
        sys.exit(2)
    command = [program, *(["-Dhuberot.terminal=true"] if options and sys.stderr.isatty() else []), *options, *sys.argv[1:]]
    if _worker.lacks_locale():
        os.environ["LC_ALL"] = "C.UTF-8"
    if os.name == "posix":
        os.execv(program, command)
    # Windows cannot replace a process.
    sys.exit(subprocess.call(command))


if __name__ == "__main__":
    main()
