import copy
import random
import uuid

from checks import show

for seed in (0, 42, -42, 2**100, "hello", b"bytes", 3.14, True):
    random.seed(seed)
    print(random.random(), random.randint(1, 100), random.getrandbits(70))

random.seed(2024)
letters = list("abcdefghij")
random.shuffle(letters)
show(
    lambda: letters,
    lambda: [random.choice("xyz") for _ in range(8)],
    lambda: random.randbytes(7),
    lambda: (random.randrange(10), random.randrange(5, 50, 5), random.randrange(9, 0, -2), random.randrange(10**30), random.randint(1.0, 6.0)),
    lambda: (random.sample(letters, 3), random.sample(range(1000), 8), random.sample(range(80), 8), random.sample("ab", 4, counts=[3, 2])),
    lambda: (random.choices(letters, k=4), random.choices("abc", [5, 1, 0.5], k=9), random.choices("ab", cum_weights=[1, 9], k=5)),
)
for name, *arguments in (
    ("uniform", 1, 10),
    ("triangular", 0, 10, 2),
    ("gauss", 100, 15),
    ("normalvariate",),
    ("lognormvariate", 0, 0.5),
    ("expovariate", 0.2),
    ("gammavariate", 0.5, 2),
    ("gammavariate", 1, 2),
    ("gammavariate", 7, 2),
    ("betavariate", 2, 5),
    ("paretovariate", 3),
    ("weibullvariate", 1, 1.5),
    ("vonmisesvariate", 1, 4),
):
    print(name, [getattr(random, name)(*arguments) for _ in range(5)])

show(
    lambda: random.choice([]),
    lambda: random.choice({1, 2}),
    lambda: random.randint(5, 1),
    lambda: random.randrange(0),
    lambda: random.randrange(1, 5, 0),
    lambda: random.randint(1, 2.5),
    lambda: random.randint("1", "5"),
    lambda: random.sample({1, 2}, 1),
    lambda: random.sample([1], 2),
    lambda: random.choices("ab", 3),
    lambda: random.choices("ab", [1]),
    lambda: random.choices("ab", [0, 0]),
    lambda: random.shuffle("abc"),
    lambda: random.seed([1]),
    lambda: random.getrandbits(-1),
    lambda: random.SystemRandom().getstate(),
)


class Stepping(random.Random):
    position = 0

    def random(self):
        self.position += 1
        return self.position * 0.37 % 1


generator = random.Random(7)
state = generator.getstate()
twin = copy.deepcopy(generator)
first = generator.random()
generator.setstate(state)
show(
    lambda: (first, generator.random(), twin.random(), len(state[1]), state[1][:2]),
    lambda: (Stepping().uniform(0, 10), Stepping().sample(range(10), 3), 1 <= random.SystemRandom().randint(1, 6) <= 6),
)

# uuid
known = uuid.UUID("{12345678-1234-5678-9234-567812345678}")
show(
    lambda: (known, str(known), known.hex, known.int, known.urn, known.bytes_le, known.fields, known.time, known.clock_seq, known.variant, known.version),
    lambda: {known, uuid.UUID(int=known.int), uuid.UUID(bytes=known.bytes), uuid.UUID(bytes_le=known.bytes_le), uuid.UUID(fields=known.fields), copy.copy(known)},
    lambda: (uuid.uuid3(uuid.NAMESPACE_DNS, "example.org"), uuid.uuid5(uuid.NAMESPACE_URL, "é"), uuid.UUID(int=0, version=4), uuid.UUID(int=0) < known),
    lambda: (uuid.uuid4().version, uuid.uuid1().version, uuid.uuid4() == uuid.uuid4(), uuid.uuid1() == uuid.uuid1(), uuid.UUID(int=0).version),
    lambda: uuid.UUID("123"),
    lambda: uuid.UUID("z" * 32),
    lambda: uuid.UUID(),
    lambda: uuid.UUID(5),
    lambda: uuid.UUID(int=-1),
    lambda: uuid.UUID(bytes=b"a"),
    lambda: setattr(known, "int", 1),
)

random.seed(16)
print(random.sample(range(10**18), 3), random.choice(range(10**17, 10**18)))
