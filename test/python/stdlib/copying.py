from checks import show

import copy
import enum
import weakref
from collections import Counter, OrderedDict, UserList, defaultdict, deque, namedtuple
from dataclasses import dataclass

Pair = namedtuple("Pair", "left right")
shared = [1]
originals = [
    [shared, shared],
    (shared,),
    (1, "a"),
    {"k": shared},
    {1, 2},
    frozenset([1]),
    bytearray(b"a"),
    b"a",
    2.0,
    1j,
    range(3),
    Pair(shared, 2),
    deque([shared], 3),
    OrderedDict(k=shared),
    defaultdict(list, k=shared),
    Counter("aab"),
    UserList([shared]),
    ValueError("bad", shared),
    len,
    int,
]
copies = [(copy.copy(each), copy.deepcopy(each)) for each in originals]
shared.append(2)
for original, (shallow, deep) in zip(originals, copies):
    print(repr(shallow), repr(deep), shallow is original, deep is original)
print(copies[0][1][0] is copies[0][1][1])

loop = ([],)
loop[0].append(loop)
twin = copy.deepcopy(loop)
print(twin, twin[0][0] is twin, twin[0] is loop[0])


class Node:
    def __init__(self, name):
        print("init", name)
        self.name = name
        self.next = self
        self.callback = self.rename

    def rename(self):
        self.name += "!"


class Slotted:
    __slots__ = ("items", "unset")


class Custom:
    def __init__(self, items):
        self.items = items

    def __copy__(self):
        return "shallow"

    def __deepcopy__(self, memo):
        made = memo[id(self)] = Custom(None)
        made.items = copy.deepcopy(self.items, memo)
        return made


class Stateful(list):
    def __getstate__(self):
        return {"saved": len(self)}

    def __setstate__(self, state):
        self.restored = state


class Tagged(str):
    pass


class Colour(enum.Enum):
    RED = [1]


@dataclass(frozen=True)
class Frozen:
    items: list


node = copy.deepcopy(Node("a"))
node.callback()
print(node.name, node.next is node, copy.copy(node).next is node)
slotted = Slotted()
slotted.items = shared
print(slotted.__getstate__(), copy.copy(slotted).items is shared, copy.deepcopy(slotted).items)
before, custom, after = copy.deepcopy([shared, Custom(shared), shared])
print(copy.copy(custom), before is custom.items is after, after is shared)
stateful = copy.deepcopy(Stateful([1, 2]))
tagged = Tagged("t")
tagged.note = shared
print(stateful, vars(stateful), type(copy.copy(tagged)), vars(copy.deepcopy(tagged)))
print(copy.deepcopy(Colour.RED) is Colour.RED, copy.deepcopy(Frozen(shared)), object().__getstate__())
show(lambda: copy.deepcopy(item for item in shared), lambda: copy.copy({}.keys()))

reference = weakref.ref(node)
print(reference() is node, reference is weakref.ref(node), reference == weakref.ref(node, print))
by_key = weakref.WeakKeyDictionary({node: 1})
by_value = weakref.WeakValueDictionary(a=node)
members = weakref.WeakSet([node, custom])
members.discard(custom)
print(by_key[node], by_key.get(custom), by_value["a"].name, list(by_value), len(members), node in members)
show(
    lambda: weakref.ref([]),
    lambda: weakref.ref(slotted),
    lambda: by_key.setdefault("a"),
    lambda: by_value.update(b=1),
    lambda: members.add(1),
)
