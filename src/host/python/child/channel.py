"""Lines of JSON to and from the script. One thread reads them, and sorts them by addressee."""

from __future__ import annotations

import json
import os
import threading
import time
from queue import SimpleQueue
from typing import Any, BinaryIO, Callable, Dict

from . import interrupts

Message = Dict[str, Any]

MAIN_THREAD = 0
OUTPUT_DESCRIPTOR = 4
# If lamia is killed, nobody else is left to end this process.
EXIT_GRACE_SECONDS = 4

# Held while a message is built or taken apart, since both change the tables of shared objects.
lock = threading.RLock()

_output = open(OUTPUT_DESCRIPTOR, "wb")
_to_json = json.JSONEncoder(separators=(",", ":"), check_circular=False).encode
_owner = os.getpid()
_mailboxes: dict[int, SimpleQueue] = {MAIN_THREAD: SimpleQueue()}
_local = threading.local()
_local.number = MAIN_THREAD
_is_closed = False
_digestion = threading.Lock()


class Closed(BaseException):
    """The script has ended."""


def is_usable() -> bool:
    """False after the end, in a forked copy of this process, and on the reading thread."""
    return not _is_closed and os.getpid() == _owner and thread_number() is not None


def thread_number() -> int | None:
    return getattr(_local, "number", threading.get_ident())


def send(message: Message) -> None:
    line = _to_json(message).encode("ascii") + b"\n"
    with lock:
        try:
            _output.write(line)
            _output.flush()
        except OSError:
            raise Closed from None


def open_mailbox() -> None:
    if thread_number() not in _mailboxes:
        _mailboxes[thread_number()] = SimpleQueue()


def receive() -> Message:
    mailbox = _mailboxes[thread_number()]
    message = mailbox.get()
    if message is None:
        mailbox.put(None)
        raise Closed
    _local.is_digesting = message["kind"] != "call"
    return message


def mark_digested() -> None:
    """Says that this thread has taken its reply apart, so the next message may be delivered."""
    if getattr(_local, "is_digesting", False):
        _local.is_digesting = False
        _digestion.release()


def listen(pipe: BinaryIO, serve: Callable[[], None]) -> None:
    """`serve` runs on a new thread, for calls that are addressed to one that does not exist yet."""
    for descriptor in (pipe.fileno(), OUTPUT_DESCRIPTOR):
        os.set_inheritable(descriptor, False)
    reader = threading.Thread(target=_read, args=(pipe, serve), name="lamia", daemon=True)
    reader.start()


def _read(pipe: BinaryIO, serve: Callable[[], None]) -> None:
    global _is_closed
    _local.number = None
    try:
        for line in pipe:
            _deliver(json.loads(line), serve)
    finally:
        _is_closed = True
        for mailbox in list(_mailboxes.values()):
            mailbox.put(None)
        interrupts.request(interrupts.ANY_CALL)
        time.sleep(EXIT_GRACE_SECONDS)
        os._exit(1)


def _deliver(message: Message, serve: Callable[[], None]) -> None:
    if message["kind"] == "interrupt":
        interrupts.request(message["id"])
        return
    number = message["thread"]
    if number not in _mailboxes:
        _mailboxes[number] = SimpleQueue()
        threading.Thread(target=_serve_as, args=(number, serve), daemon=True).start()
    # The script does not wait after a reply, and its next message may build on what that defined.
    _digestion.acquire()
    if message["kind"] == "call":
        _digestion.release()
    _mailboxes[number].put(message)


def _serve_as(number: int, serve: Callable[[], None]) -> None:
    _local.number = number
    serve()
