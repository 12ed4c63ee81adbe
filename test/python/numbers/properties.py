# Seeded operands near the places where the representation changes.
import random

from checks import record, show_recorded

ROUNDS = 400


rng = random.Random(1)


def some_int():
    edge = 2 ** rng.choice([0, 4, 16, 26, 30, 31, 32, 52, 53, 54, 63, 64, 100])
    size = rng.choice([edge + rng.randint(-2, 2), rng.randint(0, edge)])
    return rng.choice([size, -size])


def some_float():
    return rng.choice(
        [
            float(some_int()),
            rng.randint(-9999, 9999) / 2 ** rng.randint(0, 12),
            rng.randint(-999999, 999999) / 10 ** rng.randint(0, 7),
            float(f"{rng.randint(-(10**17), 10**17)}e{rng.randint(-40, 10)}"),
            float(f"{rng.randint(-999, 999)}e{rng.randint(-326, 306)}"),
        ]
    )


def some_spec(types, precisions):
    parts = [
        ["", "", "<", "*^", "0=", "="],
        ["", "+", " "],
        ["", "", "#"],
        ["", "9", "012", "021"],
        ["", ",", "_"],
        precisions,
        types,
    ]
    return "".join(rng.choice(options) for options in parts)


ARITHMETIC = {
    "+": lambda a, b: a + b,
    "-": lambda a, b: a - b,
    "*": lambda a, b: a * b,
    "/": lambda a, b: a / b,
    "//": lambda a, b: a // b,
    "%": lambda a, b: a % b,
    "divmod": divmod,
    "compare": lambda a, b: (a < b, a == b, a >= b),
}

for _ in range(ROUNDS):
    a, b, x, y = some_int(), some_int(), some_float(), some_float()
    for name, operation in ARITHMETIC.items():
        record(f"int {name}", operation, a, b)
        record(f"float {name}", operation, x, y)
        record(f"mixed {name}", operation, *rng.choice([(a, x), (x, a), (a, float(a))]))
    record("bits", lambda a, b: (a & b, a | b, a ^ b, ~a, -a, a.bit_length()), a, b)
    record("shifts", lambda a, n: (a << n, a >> n), a, rng.randint(0, 70))
    record("powers", lambda a, n: a**n, a, rng.randint(0, 5))
    record("modular powers", pow, a, b, some_int())
    record("hashes", lambda a, x: (hash(a), hash(x)), a, x)
    record("conversions", lambda a, x: (float(a), int(x), x.as_integer_ratio()), a, x)
    record("text", lambda x: (x, x.hex(), float.fromhex(x.hex()), float(repr(x))), x)
    record("round", lambda x, n: (round(x), round(x, n)), x, rng.randint(-4, 12))
    record("round int", round, a, rng.randint(-20, 1))
    record("format int", format, a, some_spec(["", "d", "x", "X", "b", "o", "f"], [""]))
    precisions = ["", ".0", ".1", ".2", ".3", ".6", ".17", ".30", ".110"]
    record("format float", format, x, some_spec(["", "f", "e", "g", "G", "%"], precisions))

show_recorded()
