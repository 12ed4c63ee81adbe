"""Calls in both directions. Each thread answers the script while it waits for its own answer."""

from __future__ import annotations

import sys
from contextlib import suppress
from typing import Any, BinaryIO

from . import channel, context, handles, interrupts, operations, streams, twins
from .channel import Message
from .decode import Decoder
from .encode import Encoder
from .tracebacks import with_script_calls

# The threads that wait for the script, once for each of their open calls.
_callers: list[int] = []
# Filling a dict may ask the script for a hash, while twins are half built.
_unpacking = 0


def run(pipe: BinaryIO) -> None:
    interrupts.install()
    streams.install()
    context.install()
    channel.listen(pipe, _serve_to_the_end)
    channel.send({"kind": "ready"})
    _serve_to_the_end()
    # Letting go of everything closes the files that the script left open.
    twins.clear()
    handles.clear()


def _serve_to_the_end() -> None:
    with suppress(channel.Closed):
        _await_reply()


def call_script(operation: str, *args: Any) -> Any:
    if not channel.is_usable():
        raise RuntimeError("the script cannot be reached from another process, or after its end")
    try:
        is_raised, outcome = interrupts.run_as(None, _call, operation, args)
    except channel.Closed:
        # This ends a thread without a word.
        raise SystemExit from None
    if is_raised:
        raise outcome
    return outcome


def notify(topic: str, *details: Any) -> None:
    """Tells the script something that needs no answer. The details are plain JSON."""
    message = {"kind": "notice", "topic": topic, "details": details}
    with suppress(channel.Closed):
        interrupts.run_as(None, channel.send, message)


def _call(operation: str, args: tuple) -> tuple[bool, Any]:
    thread = channel.thread_number()
    channel.open_mailbox()
    # Taking a reply apart can itself need the script, to hash one of its objects.
    channel.mark_digested()
    _callers.append(thread)
    try:
        _send({"kind": "call", "operation": operation}, [args], [], is_aside=False)
        return _await_reply()
    finally:
        _callers.remove(thread)


def _await_reply() -> tuple[bool, Any]:
    """Whether the script raised, and the exception or the result."""
    message = channel.receive()
    while message["kind"] == "call":
        _serve(message)
        message = channel.receive()
    try:
        value = _unpack(message, [])
    finally:
        channel.mark_digested()
    if message["kind"] == "raise":
        return True, with_script_calls(value, message["calls"])
    return False, value


def _serve(message: Message) -> None:
    arguments: list[twins.Twin] = []
    kind, parcel = _perform(message, arguments)
    is_aside = "isAside" in message
    try:
        _send({"kind": kind, "id": message["id"]}, parcel, arguments, is_aside)
    except Exception as error:
        _send({"kind": "raise", "id": message["id"]}, [error], arguments, is_aside)


def _perform(message: Message, arguments: list[twins.Twin]) -> tuple[str, list]:
    try:
        args = _unpack(message, arguments)
        role = operations.threading_role(*args) if message["operation"] == "invoke" else None
        if role is not None:
            notify("role", message["id"], role)
        operation = operations.OPERATIONS[message["operation"]]
        return "return", [interrupts.run_as(message["id"], operation, *args)]
    except channel.Closed:
        raise
    except BaseException as error:
        return "raise", [error]


def _unpack(message: Message, crossed: list[twins.Twin]) -> Any:
    global _unpacking
    with channel.lock:
        decoder = Decoder()
        _unpacking += 1
        try:
            for number, start, removed, items in message.get("changes", ()):
                twins.apply(number, start, removed, list(decoder.decode_whole(items)))
            value = decoder.decode_whole(message["body"])
        finally:
            _unpacking -= 1
        crossed.extend(decoder.twins)
        twins.recent.extend(decoder.twins)
        handles.release(message.get("released", ()))
        if "context" in message:
            context.adopt(message["context"])
    if decoder.failure is not None:
        raise decoder.failure
    return value


def _send(message: Message, parcel: list, arguments: list[twins.Twin], is_aside: bool) -> None:
    """The body comes in a list, and is taken out so that only its real owners keep it alive."""
    thread = channel.thread_number()
    with channel.lock:
        # The script may be running for another thread, and about to name a twin.
        is_alone = all(each == thread for each in _callers)
        may_drop = is_alone and not is_aside and not _unpacking and hasattr(sys, "getrefcount")
        message["thread"] = thread
        message["body"] = Encoder().encode_whole(parcel.pop())
        changes, dropped = twins.settle(arguments, _encode_items, may_drop)
        extras = {
            "changes": changes,
            "dropped": dropped,
            "released": handles.take_released(),
            "context": context.changes(),
        }
        message.update((name, extra) for name, extra in extras.items() if extra)
        channel.send(message)


def _encode_items(items: list) -> Any:
    return Encoder().encode_whole(tuple(items))
