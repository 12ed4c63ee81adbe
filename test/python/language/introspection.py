import inspect
import sys
import types


def counter(step):
    total = 0

    def advance():
        nonlocal total
        total += step
        return total

    return advance


tick = counter(3)
tick()
print(tick.__code__.co_freevars, [cell.cell_contents for cell in tick.__closure__])
tick.__closure__[1].cell_contents = 100
print(tick(), counter.__closure__, counter.__code__.co_cellvars, counter.__code__.co_varnames)
print(types.CellType(1) < types.CellType(2), types.CellType() == types.CellType())


def where():
    return sys._getframe().f_code.co_name, inspect.currentframe().f_lineno


print(where())


def letters():
    yield "a"


stream = letters()
print(stream.gi_code is letters.__code__, stream.gi_frame.f_code.co_name)
print(list(stream), stream.gi_frame)

for func in [len, [].append, list.append, int.__add__, (1).__add__, dict.fromkeys, int.__new__]:
    print(type(func).__name__, func.__name__, isinstance(func, types.MethodType))
print(int.__add__, str.upper)


class Point:
    origin = 0

    def move(self):
        pass


class Pixel(Point):
    "Has a colour."


print(list(vars(Point)), list(vars(Pixel)), "__dict__" in dir(3))
print(dir(Point()))
print(vars(OSError(2, "gone", "a.txt")), vars(StopIteration(4)))
print(OSError(2, "gone", "a.txt").__reduce__(), ImportError("no", name="m").__reduce__())

early = Point()
early.describe = lambda: "instance"
Point.describe = lambda self: "class"
print(Point().describe(), early.describe())


class Mixin:
    colour = "red"


class Mixing(type):
    def mro(cls):
        return [cls, Mixin, object]


class Mixed(metaclass=Mixing):
    pass


print(Mixed().colour, isinstance(Mixed(), Mixin))


def sandbox():
    exec("made = 7")
    return eval("made + 1"), locals() is locals()


print(sandbox(), eval("twice(4)", {"__builtins__": {"twice": lambda n: 2 * n}}))

kept = "untouched"
match [1, 2]:
    case [kept, 3]:
        pass
match range(10**12):
    case [first, *_, last]:
        print(kept, first, last)

print(ascii("\N{BULLET} \N{greek small letter pi} \N{NBSP} \N{CJK UNIFIED IDEOGRAPH-20001}"))


async def readings():
    try:
        yield 1
    except KeyError:
        yield "recovered"


source = readings()
for step, error in [(source.asend(None), None), (source.__anext__(), KeyError), (source.aclose(), None)]:
    try:
        step.throw(error) if error else step.send(None)
    except StopIteration as stop:
        print(type(step).__name__, stop.value)


class Shouting:
    __getattr__ = staticmethod(str.upper)


print(Shouting().hello, super(Pixel), super(Pixel).__get__(Pixel()).origin)


@types.coroutine
def pause():
    return (yield "paused")


async def resumed():
    print(await pause())
    await pause()


task = resumed()
print(type(pause()).__name__, task.send(None), task.send("go on"))

row = {"id": 1, "old": 2}
queue = [1, 2, 3]
print({**row, "new": row.pop("old")}, *queue, queue.pop())


class Connection:
    def __init__(self, name):
        self.name = name

    def __del__(self):
        print("closing", self.name)


primary, spare = Connection("primary"), Connection("spare")
