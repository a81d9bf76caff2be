"""The one Java process of this Python process, and the exchange with it."""
from __future__ import annotations

import atexit
import collections
import contextlib
import functools
import io
import itertools
import json
import os
import queue
import re
import shutil
import subprocess
import sys
import threading
import time
from collections.abc import Callable
from pathlib import Path
from typing import IO, Any, cast

from ._errors import HuberOtError
from ._progress import Progress
from ._wire import pieces, with_numbers

PROTOCOL = 4
MARK = b"@huberot "
# A worker that has not stopped a cancelled call after this many seconds is replaced.
PATIENCE = 3.0
# Linux allows any user a pipe of this size. With its usual 64 kB, the two processes spend most of a large message waking each other.
PIPE_BYTES = 1 << 20
JAVA_VARIABLES = ("JAVA_OPTS", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS")
INSTALL = "huberot needs Java 17 or newer: install a JDK, such as Temurin from adoptium.net or Debian's openjdk-17-jdk, and put java on the PATH or set JAVA_HOME"

Message = dict[str, Any]


def find_java() -> str:
    home = os.environ.get("JAVA_HOME")
    java = shutil.which("java", path=str(Path(home, "bin")) if home else None)
    if java is None:
        raise HuberOtError(INSTALL + (f" (JAVA_HOME is {home}, which has no bin/java)" if home else ""))
    return java


def starts(options: list[str], environment: dict[str, str] | None = None) -> bool:
    return subprocess.run([find_java(), *options, "-version"], env=environment, stdin=subprocess.DEVNULL, capture_output=True).returncode == 0


def options_to_blame() -> str:
    """Once Java has failed, the user's options are to blame if it is recent enough and starts without them."""
    given = " and ".join(f"{name}='{os.environ[name]}'" for name in JAVA_VARIABLES if os.environ.get(name))
    others = {name: value for name, value in os.environ.items() if name not in JAVA_VARIABLES}
    # Java knows this option from version 17 on.
    return given if given and starts(["--enable-native-access=ALL-UNNAMED"], others) else ""


def why_no_start() -> str:
    blamed = options_to_blame()
    return f"Java could not start the worker with {blamed}; correct or unset it." if blamed else f"Java could not start the worker. {INSTALL}."


def lacks_locale() -> bool:
    """In the C locale Java cannot open a file whose name is not ASCII, and it falls back on that locale if the named one is missing."""
    if next((os.environ[name] for name in ("LC_ALL", "LC_CTYPE", "LANG") if os.environ.get(name)), "C") in ("C", "POSIX"):
        return True
    return os.name == "posix" and shutil.which("locale") is not None and bool(subprocess.run(["locale"], stdin=subprocess.DEVNULL, capture_output=True).stderr)


def command() -> list[str]:
    """A package without jars, as in a clone, uses the launcher."""
    java = find_java()
    jars = Path(__file__).resolve().parent / "java"
    if not jars.is_dir():
        launcher = shutil.which("huberot", path=os.pathsep.join([*(str(root / "bin") for root in jars.parents[4:5]), os.environ.get("PATH", "")]))
        if launcher is None:
            raise HuberOtError("this copy of huberot has no jars; install it with pip, or put the command huberot on the PATH")
        return [launcher, "serve"]
    own = os.environ.get("JAVA_OPTS", "")
    chosen = re.search(r"-XX:\+Use\w+GC\b", " ".join(os.environ.get(name, "") for name in JAVA_VARIABLES))
    tuning = ["-XX:+UseSerialGC"] * (not chosen) + ["-XX:+UseTransparentHugePages"] * (sys.platform == "linux")
    return [java, f"@{jars / 'jvm.options'}", *tuning, *own.split(), "-cp", str(jars / "*"), "org.huberot.cli.Main", "serve"]


def widen(pipe: IO[bytes] | None) -> None:
    if sys.platform == "linux" and pipe is not None:
        import fcntl
        with contextlib.suppress(OSError, AttributeError):
            fcntl.fcntl(pipe, fcntl.F_SETPIPE_SZ, PIPE_BYTES)


def is_reply(message: Message) -> bool:
    return "task" not in message and "call" not in message


class Worker:
    """One `huberot serve`. It is in a session of its own, so that Ctrl-C reaches only Python."""

    def __init__(self) -> None:
        environment = {**os.environ, "LC_ALL": "C.UTF-8"} if lacks_locale() else None
        # Unbuffered pipes have no locks that a fork could inherit in a held state.
        self.process = subprocess.Popen(command(), stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.PIPE, bufsize=0, env=environment,
                                        start_new_session=True, creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0))
        self.requests = cast(IO[bytes], self.process.stdin)
        widen(self.process.stdin)
        widen(self.process.stdout)
        self.messages: queue.SimpleQueue[Message | None] = queue.SimpleQueue()
        self.last_words: collections.deque[str] = collections.deque(maxlen=10)
        self.ids = itertools.count(1)
        self.greeted = False
        self.spare: Worker | None = None
        self.listeners = [threading.Thread(target=self.listen, args=(pipe,), daemon=True) for pipe in (self.process.stdout, self.process.stderr)]
        for listener in self.listeners:
            listener.start()

    def listen(self, pipe: IO[bytes]) -> None:
        """Passes on messages, and shows whatever else Java or a plugin prints."""
        with io.BufferedReader(cast(io.RawIOBase, pipe), 1 << 16) as lines:
            for line in lines:
                if pipe is self.process.stdout and line.startswith(MARK) and line.endswith(b"\n"):
                    try:
                        self.messages.put(with_numbers(json.loads(line[len(MARK):].decode()), lines))
                    except ValueError:
                        pass
                elif not line.isspace():
                    self.last_words.append(line.decode(errors="replace").rstrip())
                    if self.greeted:
                        print(self.last_words[-1], file=sys.stderr)
        if pipe is self.process.stdout:
            self.messages.put(None)

    def send(self, message: Message) -> None:
        try:
            for piece in pieces(message):
                rest = memoryview(piece)
                while rest:
                    rest = rest[self.requests.write(rest):]
        except OSError:
            # A worker that has died is noticed when its reply does not come.
            pass

    def receive(self) -> Message:
        while True:
            # Short waits, since on Windows a long one cannot be interrupted.
            try:
                message = self.messages.get(timeout=0.2)
                break
            except queue.Empty:
                pass
        if message is None:
            self.kill()
            self.listeners[1].join(1)
            said = "".join(f"\n{line}" for line in self.last_words)
            raise HuberOtError(f"the Java worker ended with the code {self.process.returncode}; the next call starts a new one{said}" if self.greeted
                               else why_no_start() + said)
        return message

    def ask(self, request: Message, progress: Progress, answer: Callable[[Message], Message]) -> Message:
        """`answer` gives the return of each call that the worker makes meanwhile."""
        number = next(self.ids)
        sent = False
        try:
            if not self.greeted and self.receive().get("protocol") != PROTOCOL:
                raise HuberOtError("this package and the program huberot are of different versions; install them again")
            self.greeted = True
            self.send({**request, "id": number})
            sent = True
            while True:
                message = self.receive()
                if message.get("id", number) != number:
                    continue
                if is_reply(message):
                    if message.get("last"):
                        self.kill()
                    return message
                if "task" in message:
                    progress.show(message["task"], message["fraction"])
                else:
                    returned = {**answer(message), "id": number, "command": "return", "call": message["call"]}
                    sent = False
                    self.send(returned)
                    sent = True
        except BaseException:
            self.cancel(number if sent else None)
            raise
        finally:
            progress.clear()

    def cancel(self, number: int | None) -> None:
        """Leaves the worker idle, or else dead. One that got half of a request cannot be saved."""
        idle = False
        try:
            if number is not None and self.process.poll() is None:
                self.send({"id": number, "command": "cancel"})
                deadline = time.monotonic() + PATIENCE
                with contextlib.suppress(queue.Empty):
                    while not idle and (message := self.messages.get(timeout=max(0.0, deadline - time.monotonic()))) is not None:
                        idle = message.get("id") == number and is_reply(message)
        finally:
            if not idle:
                self.kill()

    def kill(self) -> None:
        if self.spare is not None:
            self.spare.kill()
        self.process.kill()
        self.process.wait()
        self.requests.close()


_lock = threading.RLock()
_worker: Worker | None = None
# The workers of the parent of a fork, which are kept so that Python does not try to clean up after them.
_inherited: list[Worker] = []


def ask(request: Message, progress: bool | None, answer: Callable[[Message], Message]) -> Message:
    """The reply to one request. Threads take turns."""
    global _worker
    with _lock:
        if _worker is None or _worker.process.poll() is not None:
            stop()
            _worker = Worker()
        return _worker.ask(request, Progress(progress), functools.partial(answer_aside, _worker, answer))


def answer_aside(busy: Worker, answer: Callable[[Message], Message], call: Message) -> Message:
    """A function that a study calls may use this package too, and gets a worker of its own."""
    global _worker
    _worker = busy.spare
    try:
        return answer(call)
    finally:
        busy.spare, _worker = _worker, busy


@atexit.register
def stop() -> None:
    """Ends the Java worker and frees its memory. The next call starts a new one, with the JAVA_OPTS of that time."""
    if _worker is not None:
        _worker.kill()


def _after_fork() -> None:
    global _lock, _worker
    while _worker is not None:
        _worker.requests.close()
        _inherited.append(_worker)
        _worker = _worker.spare
    _lock = threading.RLock()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_after_fork)
