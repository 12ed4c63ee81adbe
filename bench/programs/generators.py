"""Pipelines of generators, generator expressions and itertools."""
import sys
from itertools import chain, islice

SCALE = float(sys.argv[1])
HALF = round(600_000 * SCALE)


def readings():
    value = 1
    while True:
        value = value * 75 % 65537
        yield value


def batches(items, size):
    batch = []
    for item in items:
        batch.append(item)
        if len(batch) == size:
            yield batch
            batch = []


def leaves(depth):
    if depth == 0:
        yield 1
    else:
        yield from leaves(depth - 1)
        yield from leaves(depth - 1)


def running_total():
    total = 0
    while True:
        total += yield total


even = (value for value in islice(readings(), round(3_000_000 * SCALE)) if value % 2 == 0)
print(sum(max(batch) - min(batch) for batch in batches(even, 10)))
print(sum(sum(leaves(18)) for _ in range(max(1, round(SCALE)))))

totals = running_total()
next(totals)
for index, (a, b) in enumerate(zip(chain(range(HALF), range(HALF)), readings())):
    latest = totals.send((a + b + index) % 10)
print(latest)
