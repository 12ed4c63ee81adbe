# Order here comes from turns of the loop. A long sleep never ends, and a short one has no rival.
import asyncio
import contextvars
import types

FOREVER = 3600


async def steps(name, count, error=None):
    try:
        for step in range(count):
            print(name, step)
            await asyncio.sleep(0)
        if error:
            raise error
        return name
    except asyncio.CancelledError:
        print(name, "is cancelled")
        raise


async def hang(name):
    try:
        await asyncio.sleep(FOREVER)
    finally:
        print(name, "cleans up")


async def outcome(awaitable):
    try:
        print("gives", repr(await awaitable))
    except BaseException as error:
        print("raises", repr(error))


def check(action):
    try:
        print("gives", repr(action()))
    except BaseException as error:
        print("raises", repr(error))


async def gathering():
    await outcome(asyncio.gather(steps("a", 2), steps("b", 1), asyncio.sleep(0.001, "slept")))
    await outcome(asyncio.gather())
    await outcome(asyncio.gather(steps("c", 1, KeyError(1)), steps("d", 1), return_exceptions=True))
    await outcome(asyncio.gather(steps("e", 0, KeyError(2)), steps("survivor", 5)))
    both = asyncio.gather(hang("f"), hang("g"))
    await asyncio.sleep(0)
    both.cancel()
    await outcome(both)


async def tasks():
    asyncio.current_task().set_name("main")
    task = asyncio.create_task(steps("a", 2), name="worker")
    task.add_done_callback(lambda done: print("callback", done.get_name(), done.result()))
    check(task.result)
    print(len(asyncio.all_tasks()), asyncio.current_task().get_name(), task.done())
    await outcome(task)
    check(task.cancel)

    unstarted = asyncio.ensure_future(steps("never", 1))
    unstarted.cancel("why")
    await outcome(unstarted)
    print(unstarted.cancelled(), unstarted.cancelling())

    async def stubborn():
        try:
            await hang("stubborn")
        except asyncio.CancelledError:
            return "carried on"

    task = asyncio.create_task(stubborn())
    await asyncio.sleep(0)
    task.cancel()
    await outcome(task)

    inner = asyncio.create_task(steps("shielded", 3))
    outer = asyncio.shield(inner)
    outer.cancel()
    await outcome(outer)
    await outcome(inner)
    check(lambda: asyncio.create_task(1))
    check(lambda: asyncio.ensure_future(1))
    check(lambda: asyncio.run(1))


async def futures():
    loop = asyncio.get_running_loop()
    future = loop.create_future()
    print(future)
    loop.call_later(0.001, future.set_result, 7)
    loop.call_soon(print, "soon")
    loop.call_soon(print, "never").cancel()
    await outcome(future)
    print(future)
    check(lambda: future.set_result(8))
    failed = asyncio.Future()
    failed.set_exception(KeyError)
    await outcome(failed)
    await outcome(asyncio.to_thread(int, "11", base=2))
    await outcome(asyncio.to_thread(asyncio.run, steps("threaded", 1)))
    await outcome(loop.run_in_executor(None, divmod, 1, 0))

    class Custom:
        def __await__(self):
            return (yield from steps("custom", 1).__await__())

    @types.coroutine
    def pause():
        yield

    await pause()
    await outcome(asyncio.gather(Custom()))


async def timeouts():
    await outcome(asyncio.wait_for(steps("quick", 1), FOREVER))
    await outcome(asyncio.wait_for(hang("slow"), 0.001))
    await outcome(asyncio.wait_for(steps("no time", 1), 0))
    async with asyncio.timeout(FOREVER) as outer:
        try:
            async with asyncio.timeout(None) as inner:
                inner.reschedule(asyncio.get_running_loop().time())
                await hang("limited")
        except TimeoutError as error:
            print(repr(error.__cause__), inner.expired(), asyncio.current_task().cancelling())
    print(outer.expired())


async def waiting():
    quick, failing, slow = map(asyncio.create_task, (steps("a", 1), steps("b", 6, KeyError()), hang("c")))
    for options in ({"return_when": asyncio.FIRST_COMPLETED}, {"return_when": asyncio.FIRST_EXCEPTION}, {"timeout": 0.001}):
        done, pending = await asyncio.wait([quick, failing, slow], **options)
        print(len(done), len(pending), slow in pending)
    print(repr(failing.exception()))
    await outcome(asyncio.wait([]))
    racers = [asyncio.create_task(steps(name, count)) for name, count in (("long", 3), ("short", 1))]
    print([await each for each in asyncio.as_completed(racers)])
    for each in asyncio.as_completed([slow], timeout=0.001):
        await outcome(each)


async def groups():
    async with asyncio.TaskGroup() as group:
        first = group.create_task(steps("a", 2))
        group.create_task(steps("b", 1))
    print(first.result())
    check(lambda: group.create_task(None))
    for waits_in_block in (False, True):
        try:
            async with asyncio.TaskGroup() as group:
                group.create_task(steps("c", 1, KeyError(1)))
                group.create_task(steps("d", 1, ValueError(2)))
                group.create_task(steps("e", 9))
                if waits_in_block:
                    await hang("block")
        except* Exception as errors:
            print(repr(errors))
    try:
        async with asyncio.timeout(0.001), asyncio.TaskGroup() as group:
            group.create_task(hang("member"))
    except TimeoutError:
        print("the group timed out")


async def locks():
    async def use(guard, name):
        async with guard:
            await steps(name, 2)

    for guard in (asyncio.Lock(), asyncio.Semaphore(2)):
        users = [asyncio.create_task(use(guard, name)) for name in "abcde"]
        await asyncio.sleep(0)
        print(guard.locked())
        users[2].cancel()
        await asyncio.gather(*users, return_exceptions=True)
    check(asyncio.Lock().release)
    check(asyncio.BoundedSemaphore(1).release)
    check(lambda: asyncio.Semaphore(-1))

    event, condition, stock = asyncio.Event(), asyncio.Condition(), []

    async def consume(name):
        await event.wait()
        async with condition:
            await condition.wait_for(lambda: stock)
            print(name, "takes", stock.pop())

    consumers = asyncio.gather(consume("x"), consume("y"))
    await asyncio.sleep(0)
    event.set()
    for item in (1, 2):
        await steps("producer", 2)
        async with condition:
            stock.append(item)
            condition.notify_all()
    await consumers
    check(condition.notify)


async def queues():
    queue = asyncio.Queue(maxsize=2)

    async def work(name):
        while True:
            print(name, "got", await queue.get())
            await asyncio.sleep(0)
            queue.task_done()

    workers = [asyncio.create_task(work(name)) for name in "ab"]
    for item in range(5):
        await queue.put(item)
        print("put", item, queue.qsize(), queue.full())
    await queue.join()
    print(queue, len(workers))
    check(queue.get_nowait)
    check(queue.task_done)
    for ordered in (asyncio.LifoQueue(3), asyncio.PriorityQueue(3)):
        for item in (2, 1, 3):
            ordered.put_nowait(item)
        check(lambda: ordered.put_nowait(4))
        print([await ordered.get() for _ in range(3)])


async def variables():
    request = contextvars.ContextVar("request")
    request.set("parent")

    async def handle(name):
        inherited = request.get()
        request.set(name)
        await asyncio.sleep(0)
        return inherited, request.get()

    print(await asyncio.gather(handle("a"), handle("b")), request.get())


async def barriers():
    barrier = asyncio.Barrier(3)
    print(sorted(await asyncio.gather(*(barrier.wait() for _ in range(6)))))
    early = asyncio.create_task(barrier.wait())
    await asyncio.sleep(0)
    print(barrier.n_waiting)
    await barrier.abort()
    await outcome(early)
    await outcome(barrier.wait())


async def leftovers():
    async def lines():
        try:
            yield "first"
        finally:
            await asyncio.sleep(0)
            print("the generator cleans up")

    global unfinished
    unfinished = lines()
    print(await anext(unfinished))
    check(lambda: asyncio.gather([asyncio.create_task(hang("left running"))]))
    await asyncio.sleep(0)


for scenario in (barriers, leftovers, gathering, tasks, futures, timeouts, waiting, groups, locks, queues, variables):
    print("==", scenario.__name__)
    asyncio.run(scenario())

check(asyncio.get_running_loop)
check(asyncio.get_event_loop)
check(lambda: asyncio.run(steps("main", 0, SystemExit(3))))
loop = asyncio.new_event_loop()
asyncio.set_event_loop(loop)
print(loop.run_until_complete(asyncio.gather(steps("a", 1), steps("b", 1))))
loop.call_soon(loop.stop)
loop.run_forever()
loop.close()
check(lambda: loop.call_soon(print))
print(asyncio.iscoroutinefunction(asyncio.sleep), asyncio.iscoroutinefunction(check))
with asyncio.Runner() as runner:
    print(runner.run(steps("first", 1)), runner.run(steps("second", 1)))
