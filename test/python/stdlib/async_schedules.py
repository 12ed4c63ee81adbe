# Seeded random programs. Each must interleave its tasks exactly as it does on CPython.
import asyncio
import random


async def trial(seed):
    rng = random.Random(seed)
    lock, slots, event, queue = asyncio.Lock(), asyncio.Semaphore(2), asyncio.Event(), asyncio.Queue(1)
    trace = []

    async def pause(turns):
        for _ in range(turns):
            await asyncio.sleep(0)

    async def hold(guard, turns):
        async with guard:
            await pause(turns)

    async def fail(turns):
        await pause(turns)
        raise KeyError

    async def group(turns):
        async with asyncio.TaskGroup() as members:
            members.create_task(pause(2))
            members.create_task(fail(turns) if turns % 2 else pause(turns))
            await pause(turns)

    async def expire(turns):
        async with asyncio.timeout(0):
            await pause(turns)

    async def toggle(turns):
        event.set() if turns % 2 else event.clear()

    async def cancel(turns):
        tasks[turns].cancel()

    operations = [
        pause,
        group,
        expire,
        toggle,
        cancel,
        queue.put,
        lambda turns: queue.get(),
        lambda turns: event.wait(),
        lambda turns: hold(lock, turns),
        lambda turns: hold(slots, turns),
        lambda turns: asyncio.gather(pause(turns), fail(2), return_exceptions=turns > 1),
        lambda turns: asyncio.shield(pause(turns)),
        lambda turns: asyncio.wait_for(pause(turns), 3600),
        lambda turns: asyncio.wait([asyncio.create_task(pause(turns))]),
    ]

    async def follow(name, plan):
        for operation, turns in plan:
            try:
                await operation(turns)
                trace.append(name)
            except BaseException as error:
                if is_over:
                    raise
                trace.append(name + type(error).__name__[0])

    is_over = False
    plans = {name: [(rng.choice(operations), rng.randrange(4)) for _ in range(8)] for name in "abcde"}
    tasks = [asyncio.create_task(follow(name, plan)) for name, plan in plans.items()]
    await pause(80)
    is_over = True
    print(seed, "".join(trace))


# The last two reach rare races: a waiter of the queue, and one of the lock, is cancelled.
for seed in [*range(60), 117, 374]:
    asyncio.run(trial(seed))
