# Seeded operands under seeded contexts, with the flags that each raises.
import random
from decimal import Context, Decimal

from checks import record, show_recorded

ROUNDS = 150


rng = random.Random(3)
MODES = "UP DOWN CEILING FLOOR HALF_UP HALF_DOWN HALF_EVEN 05UP".split()
UNARY = """abs minus plus normalize sqrt exp ln log10 logb to_integral_value to_integral_exact
    to_eng_string number_class next_plus next_minus""".split()
BINARY = """add subtract multiply divide divide_int remainder remainder_near divmod quantize compare
    compare_total max min max_mag same_quantum""".split()


def some_decimal():
    sign = rng.choice(["", "", "-"])
    if rng.random() < 0.04:
        return Decimal(sign + rng.choice(["Infinity", "NaN", "sNaN", "NaN7"]))
    length = rng.choice([1, 2, 4, 9, 30])
    digits = rng.choice([rng.randrange(10**length), 10**length - 1, rng.randrange(100) * 5, 10**length])
    exponent = rng.choice([0, -2, rng.randint(-8, 4), rng.randint(-8, 4), rng.randint(-130, 130)])
    return Decimal(f"{sign}{digits}e{exponent}")


def apply(name, precision, mode, limit, *operands):
    context = Context(precision, f"ROUND_{mode}", -limit, limit, traps=[])
    result = getattr(context, name)(*operands)
    return result, sorted(signal.__name__ for signal in context.flags if context.flags[signal])


for _ in range(ROUNDS):
    a, b = some_decimal(), some_decimal()
    settings = rng.choice([1, 3, 9, 28]), rng.choice(MODES), rng.choice([99, 999999])
    for name in UNARY:
        record(name, apply, name, *settings, a)
    for name in BINARY:
        record(name, apply, name, *settings, a, b)
    record("whole power", apply, "power", 28, "HALF_EVEN", 999999, a, rng.randint(-9, 40))
    record("power", apply, "power", 28, "HALF_EVEN", 999999, a, Decimal(rng.randint(-300, 300)) / 100)
    spec = "".join(
        rng.choice(options)
        for options in (["", "+"], ["", "14", "014"], ["", ","], ["", ".0", ".2", ".9"], ["", *"feEg%"])
    )
    record("format", format, a, spec)
    if a.is_finite():
        record("convert", lambda a: (int(a), float(a), round(a), hash(a), a.as_integer_ratio()), a)

show_recorded()
