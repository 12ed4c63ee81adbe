import sys

from checks import show

# Reading text
show(
    lambda: int("  -1_000\n"),
    lambda: int("+007"),
    lambda: int("-0"),
    lambda: int("١٢٣"),
    lambda: int("\u2003１２\xa0"),
    lambda: int("𝟗𝟘"),
    lambda: int(b" 12 "),
    lambda: int("0x_ff", 16),
    lambda: int("0b101", 0),
    lambda: int("0b1", 16),
    lambda: int("0_0", 0),
    lambda: int("z" * 30, 36),
    lambda: int("010", 0),
    lambda: int("12", base=3),
    lambda: int(""),
    lambda: int("1,299.50"),
    lambda: int("3.0"),
    lambda: int("1__0"),
    lambda: int("_1"),
    lambda: int("- 1"),
    lambda: int("0x", 16),
    lambda: int("8", 8),
    lambda: int(b"\xff"),
    lambda: int("²"),
    lambda: int("\x1c1"),
    lambda: int("1", 1),
    lambda: int(1, 10),
    lambda: int(base=10),
    lambda: int(None),
    lambda: int([1]),
    lambda: int(1j),
    lambda: int("1", 2.0),
    lambda: len(str(int("9" * 4300))),
    lambda: int("9" * 4301),
    lambda: str(10**4300),
    lambda: len(hex(10**5000)),
)
sys.set_int_max_str_digits(0)
print(len(str(7**9000)), sys.get_int_max_str_digits())

# From other numbers
show(
    lambda: (int(), int(True), int(-3.9), int(-0.5), int(1e22)),
    lambda: int(float("nan")),
    lambda: int(float("inf")),
    lambda: float(10**400),
)

# Operators
show(
    lambda: 1 / 0,
    lambda: 1 // 0,
    lambda: 1 % 0,
    lambda: divmod(1, 0),
    lambda: 0**-1,
    lambda: 1 << -1,
    lambda: 1 >> -1,
    lambda: 10**400 / 1,
    lambda: 10**400 + 0.5,
    lambda: (7 // -2, 7 % -2, -7 // 2, -7 % 2, divmod(-7, -2), 0 * -1, 0 // -5, 0 / -5, -6 % 3),
    lambda: (2**-1, (-2) ** 63, 0**0, (-1) ** (10**30 + 1), 10**400 / 10**399, 1 / 10**323),
    lambda: (pow(3, 200, 7), pow(3, -1, 7), pow(3, 5, -7), pow(5, 0, 1), pow(base=2, exp=3)),
    lambda: pow(2, -1, 4),
    lambda: pow(2, 2, 0),
    lambda: pow(2.0, 2, 3),
    lambda: pow(2, 2.0, 3),
    lambda: pow(2, 2, "3"),
    lambda: pow("a", 2),
    lambda: (2**53 + 1 > 2.0**53, 2**53 + 1 == 2.0**53, 10**400 < float("inf"), 1 == 1.0 == True),
    lambda: (round(25, -1), round(35, -1), round(-15, -1), round(7, 2), round(5, -100), round(True)),
    lambda: round("1"),
    lambda: round(1.5, 1.0),
    lambda: abs("a"),
    lambda: hex(1.5),
    lambda: divmod("a", 1),
    lambda: (bin(-5), oct(64), hex(-(2**70)), bin(True), abs(-(2**70)), abs(True)),
)

# Methods
show(
    lambda: [(n.bit_length(), n.bit_count()) for n in (0, -1, 255, 2**32, 2**53 - 1, -(2**70))],
    lambda: ((258).to_bytes(2, "little"), (-2).to_bytes(3, signed=True), (0).to_bytes(0), (65).to_bytes()),
    lambda: (256).to_bytes(),
    lambda: (-1).to_bytes(),
    lambda: (128).to_bytes(signed=True),
    lambda: (1).to_bytes(1, "middle"),
    lambda: (int.from_bytes(b"\xff\xfe", signed=True), int.from_bytes([1, 2], "little"), int.from_bytes(b"")),
    lambda: int.from_bytes("a"),
    lambda: int.from_bytes(3),
    lambda: ((5).real, (5).imag, (5).numerator, (5).denominator, (5).as_integer_ratio(), True.real),
    lambda: [hash(n) for n in (-1, 2**61 - 1, 2**61, -(2**64), 2**53 + 1)],
)

# bool
show(
    lambda: (True + True, True & False, True | 2, True ^ True, -True, ~False, +True, True / 2, 3 & True),
    lambda: (bool(), bool(0.0), bool(-0.0), bool(float("nan")), bool(0j), bool(2**70), isinstance(True, int)),
    lambda: (f"{True}", f"{True:5}", f"{False:d}", f"{True:.1f}"),
)

# Formats
show(
    lambda: [format(1234567, spec) for spec in (",", "_", "012,", "+#_x", "#012_b", "^+12", "*<9", "#X", "e", ".1%", "n")],
    lambda: [format(-42, spec) for spec in ("08,", "=8", "<08", "#06x", " ", "x=+7")],
    lambda: format(65, "3c"),
    lambda: format(5, ".2"),
    lambda: format(5, ".2d"),
    lambda: format(5, "s"),
    lambda: format(5, ",x"),
    lambda: format(-1, "c"),
    lambda: format(5, "z"),
    lambda: format(True, "s"),
)


class Cents(int):
    def __new__(cls, value):
        return super().__new__(cls, round(value))

    def __str__(self):
        return f"{int(self)}c"

    def __radd__(self, other):
        return "reflected"


class Index:
    def __index__(self):
        return 3


class Wrong:
    def __int__(self):
        return "3"


price = Cents(249.6)
show(
    lambda: (price, str(price), f"{price}", f"{price:>5}", type(price + 1), 1 + price, type(int(price))),
    lambda: ({250: "found"}[price], [0, 1, 2][Cents(1)], price * 1.5, type(Cents.from_bytes(b"a"))),
    lambda: format(price, "q"),
    lambda: (int(Index()), float(Index()), hex(Index()), complex(Index())),
    lambda: int(Wrong()),
)
