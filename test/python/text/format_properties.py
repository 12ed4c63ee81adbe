# Seeded random templates for format(), str.format, string.Formatter and %.
import string

from checks import checker, join_some, outcome, pick, seed

check = checker(rounds=1500)
seed(4177)


VALUES = [0, 7, -42, 2**70, True, 2.5, -0.0, 1e21, float("inf"), "", "héllo😀", "x", None, b"ab", [1]]


def spec_case():
    spec = join_some([*"<>^=+- z#0,_.sdx😀", "8", "12", ".3"], 4)
    return f"{spec!a} {outcome(format, pick(['', 'héllo😀', 'ab']), spec)}"


def template():
    fields = ["{}", "{0}", "{1}", "{a}", "{a[0]}", "{d[k]}", "{0.real}", "{!r}", "{:>5}", "{:{}}", "{a!s:{0}}"]
    return join_some([*"{{}}[].:!ar01 ", *fields], 5)


def template_case(fill):
    text = template()
    return f"{text!a} {outcome(fill, text, 3, 'é', 4, a='xy', d={'k': 1})}"


def parse_case():
    text = template()
    return f"{text!a} {outcome(lambda: list(string.Formatter().parse(text)))}"


def directive():
    parts = [pick(["", "", "", "", "(k)", "(k"]), join_some("-+ #0", 2), pick(["", "", "7", "*"])]
    return "%" + "".join(parts) + pick(["", "", ".", ".3", ".*", "l"]) + pick([*"sssradiuxXoeEfFgGcb%y", ""])


def percent_case(convert):
    text = convert(pick(["", "é "]) + directive() + pick(["", "", "", "|" + directive()]))
    if convert("*") in text:
        return f"{text!a} {outcome(lambda: text % (pick([9, -9, 'x']), pick([3, 2.5, 'é'])))}"
    values = pick([pick(VALUES), (pick(VALUES),), (pick([9, -9]), pick(VALUES)), {convert("k"): pick(VALUES)}])
    return f"{text!a} {values!a} {outcome(lambda: text % values)}"


check("format spec", spec_case)
check("str.format", lambda: template_case(str.format))
check("Formatter.format", lambda: template_case(string.Formatter().format))
check("Formatter.parse", parse_case)
check("str %", lambda: percent_case(str))
check("bytes %", lambda: percent_case(str.encode))
