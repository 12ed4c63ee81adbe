import sys


def attempt(action):
    try:
        print(action())
    except BaseException as error:
        print(repr(error))


def averager():
    total = count = 0
    try:
        while (value := (yield total / count if count else None)) is not None:
            total, count = total + value, count + 1
    except ValueError:
        yield "recovered"
    finally:
        print("closing")
    return count


def outer():
    result = yield from averager()
    yield f"counted {result}"
    yield from [1, 2]


numbers = outer()
print(next(numbers), numbers.send(2), numbers.send(4), numbers.throw(ValueError), next(numbers), list(numbers))
attempt(lambda: next(numbers))
attempt(lambda: outer().send(1))
numbers = outer()
next(numbers)
numbers.close()
numbers = averager()
next(numbers)
attempt(lambda: next(numbers))
attempt(lambda: averager().throw(KeyError("early")))


def stubborn():
    try:
        yield
    except GeneratorExit:
        yield


def leaking():
    yield next(iter([]))


def reentrant():
    yield next(itself)


refusing, itself = stubborn(), reentrant()
next(refusing)
for action in (refusing.close, lambda: list(leaking()), lambda: next(itself)):
    attempt(action)


def handling():
    try:
        raise KeyError("inside")
    except KeyError:
        yield sys.exc_info()[1]
        yield sys.exc_info()[1]
    yield sys.exc_info()[1]


paused = handling()
print(repr(next(paused)), sys.exc_info()[1])
try:
    raise OSError("outside")
except OSError:
    print(repr(next(paused)), repr(next(paused)), repr(sys.exc_info()[1]))

source = [1, 2]
lazy = (n * factor for n in source for _ in range(n))
source, factor = [], 10
print(list(lazy), list(lazy), lazy.__name__, type(lazy))
print({n: [m for m in range(n)] for n in range(3) if n}, {n % 2 for n in range(5)})


class Pause:
    def __await__(self):
        return (yield "paused")


def drive(coroutine):
    pauses = 0
    try:
        while True:
            coroutine.send(pauses or None)
            pauses += 1
    except StopIteration as stop:
        return stop.value, pauses


class Resource:
    async def __aenter__(self):
        return await Pause()

    async def __aexit__(self, kind, error, traceback):
        await Pause()
        return kind is KeyError


async def countdown(start):
    try:
        while start:
            await Pause()
            start = (yield start) or start - 1
    finally:
        await Pause()
        print("counted down")


async def main():
    async with Resource() as first:
        raise KeyError
    seen = [n async for n in countdown(2)]
    async for n in (n * 2 async for n in countdown(1)):
        seen.append(n)
    else:
        seen.append("end")
    steps = countdown(9)
    seen += [await anext(steps), await steps.asend(4)]
    await steps.aclose()
    return first, seen, {n: await Pause() for n in "a"}, await anext(steps, "finished")


async def wrong():
    await 5


print(drive(main()))
attempt(lambda: drive(wrong()))
finished = main()
finished.close()
attempt(lambda: finished.send(None))

nested = ((a, b, c) for a in range(3) if a != 1 for b in range(a) for c in "xy" if (b, c) != (1, "x"))
print(next(nested), list(nested), list(nested), [list(row) for row in ((a * b for b in (1, 2)) for a in (1, 2))])
failing = (1 // n for n in (1, 0, 1))
for action in (lambda: list(failing), lambda: list(failing), lambda: (n for n in "a").throw(KeyError(1))):
    attempt(action)
