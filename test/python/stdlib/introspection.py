import contextvars
import functools
import inspect
from inspect import Parameter, Signature, signature
from typing import Optional

from checks import show_evaluated


def everything(a, b: int = 1, /, c: Optional[str] = None, *rest: "str", d, e=[], **more) -> list[int]:
    """First line.

        Indented.
    Last.
    """


class Base:
    """Documented."""

    def __init__(self, size, *, name="x"): ...

    def method(self, value: float):
        """Does it."""

    @classmethod
    def build(cls, *parts): ...

    def __call__(self, key): ...


class Child(Base):
    def method(self, value): ...


@functools.wraps(everything)
def wrapper(*args, **kwargs): ...


async def fetch(url, retries=1): ...


def count():
    yield


show_evaluated("signature(everything)", "signature(wrapper) == signature(everything)", "signature(wrapper, follow_wrapped=False)", "signature(Base)")
show_evaluated("signature(Base(1).method)", "signature(Base.method)", "signature(Base.build)", "signature(Base(1))", "signature(len)", "signature(1)")
show_evaluated("signature(functools.partial(fetch, 'u'))", "signature(functools.partial(fetch, url='u'))", "signature(fetch).parameters")
for parameter in signature(everything).parameters.values():
    print(repr(parameter), parameter.kind, repr(parameter.kind), parameter.default is Parameter.empty, parameter.annotation)

bind = signature(everything).bind
bound = bind(1, 2, 3, 4, d=5, z=6)
show_evaluated("bound", "bound.args", "bound.kwargs", "bind(1)", "bind(1, 2, 3, c=3, d=1)", "bind(a=1, d=1)", "signature(fetch).bind(1, 2, 3)", "signature(fetch).bind(1, z=1)")
bound = signature(everything).bind_partial(1)
bound.apply_defaults()
show_evaluated("bound.arguments", "Signature([Parameter('x', Parameter.KEYWORD_ONLY, default=1)], return_annotation=int)")
show_evaluated("Signature([Parameter('x', 3), Parameter('y', 1)])", "signature(fetch).parameters['url'].replace(annotation=str)")
show_evaluated("inspect.getdoc(everything)", "inspect.getdoc(Child)", "inspect.getdoc(Child.method)", "inspect.getdoc(Child(1).method)", "inspect.getdoc(fetch)")
show_evaluated("[name for name, _ in inspect.getmembers(Child(1), inspect.ismethod)]", "inspect.get_annotations(everything, eval_str=True)['rest']")

checks = "isfunction ismethod isclass isbuiltin ismodule isroutine isgenerator isgeneratorfunction iscoroutine iscoroutinefunction isawaitable"
coroutine = fetch(1)
for sample in (fetch, functools.partial(fetch), coroutine, count, count(), Base, Base(1).method, len, [].append, inspect):
    print([check for check in checks.split() if getattr(inspect, check)(sample)])
coroutine.close()
show_evaluated("inspect.getgeneratorstate(count())", "inspect.getcoroutinestate(coroutine)")

user = contextvars.ContextVar("user", default="nobody")
bare = contextvars.ContextVar("bare")
token = user.set("ann")
context = contextvars.copy_context()
context.run(user.set, "bob")
show_evaluated("user.get()", "context[user]", "len(context)", "bare in context", "bare.get(None)", "token.old_value", "user.reset(token)", "user.get()")
show_evaluated("context.run(user.get)", "contextvars.Context().run(user.get)")
for misuse in (bare.get, lambda: user.reset(token), lambda: context.run(context.run, print)):
    try:
        misuse()
    except Exception as error:
        print(type(error).__name__)
