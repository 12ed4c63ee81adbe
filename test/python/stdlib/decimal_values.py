import copy
import decimal
import math
from decimal import ROUND_HALF_UP, Context, Decimal, getcontext, localcontext

from checks import show

price = Decimal("19.99")
cent = Decimal("0.01")

# Construction
show(
    lambda: [Decimal(text) for text in ("1.10", " -1_000 ", "1e3", ".5", "0E-8", "-0", "inf", "-nan12", "sNaN", "١٢.٥", "0.0000001")],
    lambda: (Decimal(), Decimal(10**30), Decimal(True), Decimal(0.1), Decimal((1, (1, 5), -1)), Decimal.from_float(2.5)),
    lambda: Decimal("1,299.50"),
    lambda: Decimal(""),
    lambda: Decimal(None),
    lambda: Decimal((0, (10,), 0)),
    lambda: Decimal([1]),
)

# Money
show(
    lambda: (price * 3, price + 1, 1 - price, price / 3, price // 2, -price % 2, sum([cent] * 10), Decimal("1.00") / 4, 100 / Decimal("0.1")),
    lambda: ((price * Decimal("0.075")).quantize(cent, rounding=ROUND_HALF_UP), round(price, 1), round(price), round(Decimal("2.5")), round(price, -1)),
    lambda: (1000 * (1 + Decimal("0.05") / 12) ** 360, Decimal("1.10") ** 2, Decimal(2) ** -3, Decimal(4) ** Decimal("0.5"), pow(Decimal(-3), 5, 7)),
    lambda: price * 1.1,
    lambda: 1.1 + price,
    lambda: price + "1",
    lambda: price.quantize(0.01),
    lambda: price.quantize(cent, "up"),
    lambda: Decimal("1e30").quantize(cent),
    lambda: price.round,
    lambda: price / 0,
    lambda: Decimal(0) / 0,
    lambda: price % 0,
    lambda: divmod(price, 0),
    lambda: Decimal("1e40") // 3,
    lambda: Decimal("9e999999") * 10,
    lambda: Decimal(-1).sqrt(),
    lambda: Decimal(0) ** 0,
)
for mode in ("UP", "DOWN", "CEILING", "FLOOR", "HALF_UP", "HALF_DOWN", "HALF_EVEN", "05UP"):
    rounding = getattr(decimal, f"ROUND_{mode}")
    print(mode, *[Decimal(text).quantize(1, rounding) for text in ("2.5", "-2.5", "3.5", "5.1", "-0.1")])

# Formats
show(
    lambda: [format(Decimal("-1234.565"), spec) for spec in ("", ",.2f", "012,.1f", ">12", ".2e", ".3", ".1%", "f", "+.0f")],
    lambda: (f"{Decimal('1e3'):f}", f"{Decimal('1e3')}", f"{Decimal('nan'):08}", f"{Decimal('-0.001'):z.2f}", "%.3f %s %d" % (price, price, price)),
    lambda: format(price, "d"),
    lambda: (Decimal("12345e3").to_eng_string(), Decimal("0e-7").to_eng_string()),
)

# Conversions, order and hashes
show(
    lambda: (int(-price), float(price), math.floor(-price), math.ceil(price), bool(Decimal("0.0")), price.as_integer_ratio(), price.as_tuple()),
    lambda: (Decimal("100.00").normalize(), price.adjusted(), price.to_integral_value(), price.scaleb(2), price.copy_sign(-1), price.fma(2, 1)),
    lambda: int(Decimal("nan")),
    lambda: int(Decimal("inf")),
    lambda: Decimal("nan") < 1,
    lambda: price < "20",
    lambda: hash(Decimal("snan")),
    lambda: (Decimal("0.1") == 0.1, Decimal("0.5") == 0.5, price < 20, 19.5 < price, Decimal("nan") == Decimal("nan"), max(price, 3)),
    lambda: ({Decimal("1.0"): "a", 1: "b", Decimal("0.50"): "c", 0.5: "d", Decimal("0.1"): "e", Decimal("0.10"): "f"}, hash(price), hash(Decimal("-1"))),
    lambda: (Decimal(2).sqrt(), Decimal("0.0400").sqrt(), Decimal(1).exp(), price.ln(), price.log10(), Decimal(1000).log10()),
    lambda: (copy.deepcopy(price) is price, isinstance(price, float)),
)

# Contexts
getcontext().clear_flags()
with localcontext() as context:
    context.prec = 4
    print(Decimal(1) / 7, +Decimal("1.23456"), Decimal("1.23456"), context)
with localcontext(prec=50, rounding=decimal.ROUND_DOWN):
    print(Decimal(2) / 3)
with localcontext(prec=decimal.MAX_PREC) as context:
    print(Decimal(2) ** 200 + cent, Decimal(1) / 8, context.prec)
with localcontext(decimal.ExtendedContext):
    print(price / 0, Decimal("x"), getcontext().flags[decimal.DivisionByZero])
with localcontext() as context:
    context.traps[decimal.Inexact] = context.traps[decimal.FloatOperation] = True
    show(lambda: price / 7, lambda: Decimal(0.5), lambda: price < 0.5, lambda: price == 0.5)
show(
    lambda: getcontext(),
    lambda: decimal.BasicContext,
    lambda: Context(prec=3).create_decimal("1.2345"),
    lambda: Context(prec=3).divide(1, 3),
    lambda: Context(prec=0),
    lambda: (issubclass(decimal.DivisionByZero, ZeroDivisionError), decimal.Underflow.__mro__),
)


class Money(Decimal):
    def __str__(self):
        return f"${self:,.2f}"


show(
    lambda: (str(Money("1234.5")), Money(1), type(Money(1) + 1)),
)
