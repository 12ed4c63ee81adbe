from checks import show

inf, nan = float("inf"), float("nan")

# Reading and printing
show(
    lambda: [float(text) for text in (" 1_0.5e1_0 ", "-.5", "5.", "+INFINITY", "-inf", "nAn", "1e400", "-0", "١.٥", b"2")],
    lambda: float(""),
    lambda: float("1,299.50"),
    lambda: float("$5"),
    lambda: float("1_.0"),
    lambda: float("0x10"),
    lambda: float("."),
    lambda: float("1e"),
    lambda: float(None),
    lambda: float(1j),
    lambda: float(b"x"),
    lambda: [1e16, 1e15, 123456789012345678.0, 0.0001, 0.00001, 1.5e-7, 5e-324, 1e22, 1e100, -0.0, 0.1 + 0.2],
    lambda: [value.hex() for value in (0.0, -1.5, 0.1, 5e-324, 1e308, inf)],
    lambda: [float.fromhex(text) for text in ("0x1.8p1", " -.8 ", "ff", "0x1.00000000000008p0", "0x3p-1076", "-inf")],
    lambda: float.fromhex("0x"),
    lambda: float.fromhex("0x1p1024"),
)

# Operators
show(
    lambda: 1.5 / 0,
    lambda: 1 / 0.0,
    lambda: 1.5 // 0,
    lambda: 1.5 % 0,
    lambda: divmod(1.5, 0),
    lambda: 0.0**-1,
    lambda: 10.0**400,
    lambda: 1.5 & 1,
    lambda: ~1.5,
    lambda: (1 // 0.1, 1 % 0.1, -7.5 // 2, -7.5 % 2, 6.0 % -3, -0.0 // 1, -1 % inf, -1 // inf, inf // 1, divmod(7, 2.0)),
    lambda: (0.5 + 0.5, 1.5 - 1.5, 0.0 * -1, -0.0 + 0, -0.5 * 0, 1e308 * 10, inf - inf, 2.5 * 2, -(0.0), abs(-2.0)),
    lambda: (2**0.5, 1.05**10, 10.0**22, 10**-5, 27 ** (1 / 3), (-2.0) ** 3, 1**nan, nan**0, (-1) ** inf, 0.0**-inf, 2.0**-1074),
    lambda: ((-8) ** (1 / 3), (-1) ** 0.5, (-inf) ** 0.5, (-0.0) ** 0.5),
    lambda: (nan == nan, nan != nan, nan < 1, nan >= 10**30, inf == inf, inf > 10**400, inf <= inf),
)

# Rounding
show(
    lambda: [round(value) for value in (0.5, 1.5, 2.5, -0.5, -1.5, 0.49999999999999994, 1e20)],
    lambda: (round(2.675, 2), round(0.125, 2), round(0.375, 2), round(-0.001, 2), round(2.5, 0), round(1250.0, -2)),
    lambda: (round(1e300, 5), round(1.5, 10**20), round(-1.5, -400), round(inf, 2), round(1.5, None), round(5e-324, 323)),
    lambda: round(nan),
    lambda: round(inf),
    lambda: round(1.7e308, -308),
)

# Methods
show(
    lambda: ((0.1).as_integer_ratio(), (-4.0).as_integer_ratio(), (2.0).is_integer(), inf.is_integer(), (2.0).real, (2.5).imag),
    lambda: nan.as_integer_ratio(),
    lambda: inf.as_integer_ratio(),
    lambda: ([hash(value) for value in (1.0, -1.0, 0.5, 1e300, inf)], {1: "a", 1.0: "b", 2.0**70: "c", 2**70: "d"}),
)

# Formats
show(
    lambda: [format(1234.5, spec) for spec in (",.2f", "010,.1f", "e", ".0e", "#.0e", ".0f", "#.0f", "g", "#g", ".3", ".4", ".5", "10", "%")],
    lambda: [format(value, ".2f") for value in (0.125, 0.375, 2.675, -0.001, 1e22, inf, nan)],
    lambda: [format(0.1, ".60f"), format(0.1, ".120e"), format(-0.001, "z.2f"), format(1e16, ","), format(1e16, "#")],
    lambda: [format(-inf, spec) for spec in ("F", "010,", "+G", "%")],
    lambda: format(1.5, "d"),
    lambda: format(1.5, "s"),
)

# complex
show(
    lambda: (1j, -1j, 1 + 2j, complex(), complex(-0.0, 0), complex(1.5, -0.0), complex(inf, nan), 1e16j, complex(1j, 1j)),
    lambda: [complex(text) for text in ("1", "j", "-j", " (1+2J) ", "1e3-1e-3j", "inf+nanj", "1_0j", "1+j", "1e+5j")],
    lambda: complex("1 + 2j"),
    lambda: complex(""),
    lambda: complex("1+"),
    lambda: complex("1", 2),
    lambda: complex(1, "2"),
    lambda: complex(None),
    lambda: complex(1, []),
    lambda: ((1 + 2j) * (3 - 4j), (1 + 2j) / (3 - 4j), 1 / 2j, (1 + 1j) ** 8, 2j**-2, 1j**1j, 2**1j, abs(3 + 4j), 0j**0),
    lambda: 1j / 0,
    lambda: 0j**-1,
    lambda: 1j < 2j,
    lambda: 1j // 1,
    lambda: pow(1j, 2, 3),
    lambda: (1e200 + 1j) ** 2,
    lambda: (1 + 0j == 1, 1j != 1j, hash(2 + 0j), hash(1.5 - 3j), {2: "two"}[2 + 0j], (1 + 2j).conjugate(), (1 + 2j).imag),
    lambda: [format(1234.5 - 2j, spec) for spec in (",.2f", ">16", "+", ".2", "e")],
    lambda: format(1j, "010"),
    lambda: format(1j, "%"),
    lambda: format(1j, "5"),
)


class Metres(float):
    def __repr__(self):
        return f"{float(self)} m"


show(
    lambda: (Metres(2), str(Metres("2.5")), Metres(2) + 1, f"{Metres(2)} {Metres(2):.1f}", {2: "two"}[Metres(2)]),
)
