import asyncio
import contextlib
import io
from contextlib import ExitStack, asynccontextmanager, contextmanager, suppress

from checks import attempt, show_evaluated


@contextmanager
def tag(name, swallow=()):
    """Brackets a block."""
    print("open", name)
    try:
        yield name.upper()
    except swallow as error:
        print(name, "swallows", repr(error))
    finally:
        print("close", name)


with tag("a") as a, tag("b", swallow=KeyError):
    print(a)
    raise KeyError(1)


@tag("decorator")
def work(value):
    return value * 2


show_evaluated("work(1)", "work(2)", "work.__name__", "tag.__doc__", "isinstance(tag('x'), contextlib.AbstractContextManager)")


@attempt
def passes_through():
    with tag("c"):
        next(iter([]))


@attempt
def never_yields():
    with contextmanager(lambda: (x for x in ()))():
        pass


@attempt
def yields_twice():
    with contextmanager(lambda: (x for x in (1, 2)))():
        pass


class Resource(contextlib.ContextDecorator, contextlib.AbstractContextManager):
    def __exit__(self, kind, error, traceback):
        print("exit", kind)
        return True

    def close(self):
        print("closed")

    async def aclose(self):
        print("closed later")

    @contextmanager
    def borrowed(self):
        yield type(self).__name__


print(Resource()(lambda: 1 / 0)())
with suppress(KeyError, IndexError), contextlib.closing(Resource()) as resource, resource.borrowed() as name:
    print(name)
    [][0]
with contextlib.nullcontext(5) as five, contextlib.redirect_stdout(io.StringIO()) as captured:
    print(five)
show_evaluated("captured.getvalue()", "contextlib.AbstractContextManager()", "ExitStack().enter_context(1)")


def fail(error):
    raise error


try:
    with ExitStack() as stack:
        print([stack.enter_context(tag(name)) for name in "xy"])
        stack.callback(fail, ValueError("second"))
        stack.callback(print, "callback", end="!\n")
        stack.callback(fail, error=KeyError("first"))
        raise OSError("body")
except ValueError as error:
    print(repr(error), repr(error.__context__), repr(error.__context__.__context__))

with ExitStack() as stack:
    stack.push(lambda kind, error, traceback: print("sees", kind))
    stack.push(Resource())
    raise KeyError

with ExitStack() as stack:
    stack.callback(print, "kept for later")
    kept = stack.pop_all()
print("left the block")
kept.close()


@asynccontextmanager
async def connection(name):
    await asyncio.sleep(0)
    try:
        yield name
    except KeyError:
        print(name, "swallows")
    finally:
        await asyncio.sleep(0)
        print("disconnect", name)


@connection("around")
async def query():
    return "rows"


async def say(text):
    print(text)


async def main():
    print(await query())
    async with contextlib.AsyncExitStack() as stack, contextlib.aclosing(Resource()), contextlib.nullcontext():
        print(await stack.enter_async_context(connection("db")), stack.enter_context(tag("sync")))
        stack.push_async_callback(say, "async callback")
        raise KeyError
    try:
        async with connection("failing"):
            raise ValueError("kept")
    except ValueError as error:
        print(repr(error))


asyncio.run(main())
