import math
import statistics
from decimal import Decimal
from math import inf, nan

from checks import show

# Whole numbers
show(
    lambda: (math.floor(-2.5), math.ceil(-0.5), math.trunc(2.9), math.floor(1e20), math.ceil(10**30), math.floor(True)),
    lambda: (math.factorial(0), math.factorial(25), math.comb(52, 5), math.comb(3, 5), math.perm(30, 20), math.perm(4)),
    lambda: (math.gcd(), math.gcd(-12, 18, 2**70), math.lcm(4, -6, 10), math.lcm(0, 0), math.isqrt(2**106 - 1), math.isqrt(10**81)),
    lambda: math.factorial(-1),
    lambda: math.factorial(5.0),
    lambda: math.comb(-1, 1),
    lambda: math.isqrt(-1),
    lambda: math.gcd(1.5, 1),
    lambda: math.floor(inf),
    lambda: math.floor("1"),
    lambda: math.trunc("1"),
)

# Sums and parts
show(
    lambda: (math.fsum([0.1] * 10), math.fsum([1e100, 1, -1e100]), math.fsum([]), math.fsum([2.0**53, 1, 1e-9]), math.fsum([inf, 1])),
    lambda: math.fsum([inf, -inf]),
    lambda: math.fsum([1e308, 1e308]),
    lambda: (math.prod([]), math.prod(range(1, 25)), math.prod([0.5, 4], start=3)),
    lambda: (math.modf(-2.0), math.modf(inf), math.frexp(10), math.frexp(5e-324), math.ldexp(3, -1075), math.copysign(1, -0.0)),
    lambda: (math.fmod(-7, 3), math.remainder(7, 2), math.remainder(5, 2), math.remainder(-4, 2), math.remainder(1, inf), math.fabs(-3)),
    lambda: (math.ulp(1), math.ulp(0), math.nextafter(1, 0), math.nextafter(0, -1), math.nextafter(inf, 0)),
    lambda: (math.isclose(0.1 + 0.2, 0.3), math.isclose(0, 1e-12), math.isclose(0, 1e-12, abs_tol=1e-9), math.isnan(nan), math.isinf(-inf)),
)

# The last digit matters
for x in (0.1, 0.5, 1, 2, 3, 10, 12.5, 100):
    print(math.sqrt(x), math.exp(x), math.log(x), math.log2(x), math.log10(x), math.pow(x, 1.7))
    print(math.sin(x), math.cos(x), math.tan(x), math.atan(x), math.atan2(-x, -3), math.hypot(x, 7))
    print(math.sinh(x), math.cosh(x), math.tanh(x), math.asinh(x), math.expm1(x), math.log1p(x))
    print(f"{math.erf(x):.14g} {math.erfc(x):.14g} {math.gamma(x):.13g} {math.lgamma(x):.13g} {math.cbrt(x):.14g}")
for degrees in range(0, 361, 30):
    angle = math.radians(degrees)
    print(math.sin(angle), math.cos(angle), math.tan(angle), math.degrees(math.acos(math.cos(angle))))
show(
    lambda: (math.log(1000, 10), math.log(8, 2), math.log10(1000), math.log2(2**70), math.log(10**400), math.log10(10**400), math.log(math.e)),
    lambda: (math.asin(0.5), math.exp2(10), math.gamma(6), math.dist((1, 2), (4, 6)), math.hypot(), math.hypot(nan, inf), math.sqrt(Decimal(4))),
    lambda: (math.exp(-inf), math.exp(-745), math.log(inf), math.pow(nan, 0), math.atan(inf), math.sin(-0.0), math.erf(-inf), math.erf(nan)),
)

# Domains
show(
    lambda: math.sqrt(-1),
    lambda: math.log(0),
    lambda: math.log(2, 1),
    lambda: math.log1p(-1),
    lambda: math.acos(2),
    lambda: math.atanh(1),
    lambda: math.sin(inf),
    lambda: math.pow(0, -1),
    lambda: math.pow(-8, 0.5),
    lambda: math.fmod(1, 0),
    lambda: math.gamma(-1),
    lambda: math.exp(1000),
    lambda: math.pow(10, 400),
    lambda: math.cosh(1000),
    lambda: math.gamma(172),
    lambda: math.ldexp(1, 10**30),
    lambda: math.sqrt("4"),
    lambda: math.sqrt(None),
    lambda: math.sqrt(10**400),
    lambda: math.dist((1,), (1, 2)),
)

# statistics
for data in ([2, 4, 4, 4, 5, 5, 7, 9], [0.1, 0.2, 0.7, 1e-3, 3], [Decimal("1.10"), Decimal("2.25"), 4]):
    for name in """mean fmean geometric_mean harmonic_mean median median_low median_high median_grouped
            mode multimode variance pvariance stdev pstdev quantiles""".split():
        show(lambda: (name, getattr(statistics, name)(data)))
x, y = [1, 2, 3, 4, 5], [2.1, 3.9, 6.2, 7.8, 10.1]
show(
    lambda: (statistics.covariance(x, y), statistics.correlation(x, y), statistics.linear_regression(x, y)),
    lambda: (statistics.linear_regression(x, y, proportional=True), statistics.fmean(y, x), statistics.harmonic_mean(y, x)),
    lambda: (statistics.variance(y, 6), statistics.quantiles(y, n=10), statistics.quantiles(x, n=3, method="inclusive")),
    lambda: (statistics.mean(n for n in x), statistics.mean([True, False]), statistics.mean([1, inf]), statistics.mode("abcb"), statistics.stdev([1, 1])),
    lambda: statistics.mean([]),
    lambda: statistics.median([]),
    lambda: statistics.mode([]),
    lambda: statistics.stdev([1]),
    lambda: statistics.mean(["1"]),
    lambda: statistics.mean([1.5, Decimal(1)]),
    lambda: statistics.correlation(x, [1] * 5),
    lambda: statistics.geometric_mean([0]),
    lambda: statistics.harmonic_mean([1, 0]),
    lambda: statistics.harmonic_mean([1, -1]),
)
