# Random operations from a fixed seed. Each line is a digest of what a batch of them gave.
import heapq
from collections import OrderedDict, deque

from checks import below, pick, seed, show_digest

BATCHES = 6
seed(20240229)


def bound():
    return pick([None, below(25) - 12, below(25) - 12])


def number():
    return pick([below(12), below(200) - 50, below(64) * 32, below(40) / 4, below(9) * 2**40, -(3**45)])


def key():
    return pick([number(), number(), (below(4), below(4)), (number(),), below(2) == 1])


def keys():
    return [key() for _ in range(pick([0, 2, 5, 9, 30, 90]))]


def slicing():
    items = list(range(below(10)))
    part = slice(bound(), bound(), pick([None, 1, -1, 2, -2, 3, -7]))
    yield items[part], tuple(items)[part], range(3, 3 + 2 * len(items), 2)[part]
    yield part.indices(len(items))
    try:
        items[part] = "abcdefghij"[: pick([len(items[part]), below(5)])]
    except ValueError as error:
        yield error
    yield items
    del items[part]
    yield items


class Logged:
    def __init__(self, value, log):
        self.value = value
        self.log = log

    def __lt__(self, other):
        self.log.append((self.value, other.value))
        return self.value < other.value


def sorting():
    reverse = below(2) == 1
    numbers = [number() for _ in range(pick([3, 20, 150]))]
    yield sorted(numbers, reverse=reverse), sorted(map(str, numbers), reverse=reverse)
    yield sorted(numbers, key=pick([abs, str, lambda n: (n % 3, str(n % 5))]), reverse=reverse)
    yield sorted(below(50) / 7 for _ in numbers), sorted(below(999) - 500 for _ in numbers)
    log = []
    sorted([Logged(each, log) for each in numbers[:40]], reverse=reverse)
    yield log
    heapq.heapify(numbers)
    for _ in range(3):
        heapq.heappush(numbers, number())
        yield heapq.heappop(numbers), heapq.heappushpop(numbers, number()), numbers[:9]


def dicts():
    for mapping in {}, OrderedDict():
        for step in range(30):
            chosen, action = key(), below(7)
            if action < 3:
                mapping[chosen] = step
            elif action == 3:
                yield mapping.pop(chosen, None), mapping.setdefault(key(), step)
            elif action == 4 and mapping:
                yield mapping.popitem() if type(mapping) is dict else mapping.popitem(below(2))
            elif action == 5 and mapping and type(mapping) is OrderedDict:
                mapping.move_to_end(pick(list(mapping)), below(2))
        yield mapping, list(reversed(mapping))


SET_METHODS = """union intersection difference symmetric_difference update intersection_update
difference_update symmetric_difference_update issubset isdisjoint""".split()


def sets():
    members = set(keys())
    for _ in range(6):
        other = pick([set, frozenset, list, dict.fromkeys])(keys())
        name = pick(SET_METHODS)
        yield name, getattr(members, name)(other), members
        for each in keys()[:12]:
            pick([members.add, members.discard])(each)
        yield members and members.pop(), members, members.copy(), hash(frozenset(members))


def deques():
    queue = deque(range(below(6)), pick([None, 0, 3, 12]))
    for step in range(30):
        name, *args = pick([
            ("append", step),
            ("appendleft", step),
            ("extendleft", range(below(9))),
            ("pop",),
            ("popleft",),
            ("rotate", below(30) - 15),
            ("insert", below(20) - 10, step),
            ("remove", below(5)),
            ("__delitem__", below(20) - 10),
        ])
        try:
            yield getattr(queue, name)(*args), queue
        except (IndexError, ValueError) as error:
            yield error


for topic in slicing, sorting, dicts, sets, deques:
    for batch in range(BATCHES):
        results = [repr(result) for _ in range(10) for result in topic()]
        show_digest(f"{topic.__name__} {batch}", results)
