import copy
import re

from checks import show

print("patterns and flags")
dated = re.compile(r"(?P<year>\d{4})-(?P<month>\d\d)(?:-(\d\d))?")
show(
    lambda: (dated, dated.pattern, dated.flags, dated.groups, dict(dated.groupindex)),
    lambda: (re.compile("(?im)a", re.S), re.compile(b"a", re.X), re.compile("a", re.A).flags),
    lambda: (re.I, re.I | re.M, str(re.DOTALL), re.NOFLAG, re.I | 1024, int(re.X), re.M in re.I | re.M),
    lambda: (re.compile(dated) is dated, re.compile("a") is re.compile("a"), copy.deepcopy(dated) == dated),
    lambda: (isinstance(dated, re.Pattern), re.Pattern[str], re.Match, re.error),
    lambda: re.escape("a.b-c d_e/f[0]^é\n{|}~,\\"),
    lambda: re.findall(r"""(\d+)  # whole part
                           \. [ ]? (\d*)""", "1.5 2. 3", re.VERBOSE),
)

print("matches")
match = dated.search("😀 on 2024-05!")
show(
    lambda: (match, match[0], match["year"], match.group(1, "month", 3), match.groups("-"), match.groupdict()),
    lambda: (match.span(), match.start("month"), match.end(1), match.span(3), match.lastgroup, match.lastindex),
    lambda: (match.string, match.pos, match.endpos, match.re is dated, match.expand(r"\2/\g<year>\n")),
    lambda: match.group(4),
    lambda: match["day"],
    lambda: re.match("a*", "a" * 80),
)

print("where JavaScript differs")
show(
    lambda: (re.match(r"(?:(a)|(b))+", "ab").groups(), re.match(r"(a*)*", "b").groups(), re.match(r"(a)?b\1", "b")),
    lambda: (re.findall(r"\w+", "naïve 東京 x²"), re.findall(r"\bé\w*", "é café été"), re.findall(r"\d", "1٣²")),
    lambda: (re.findall("a$", "a\n"), re.findall("^.", "a\rb\nc", re.M), re.match(".", "\r")),
    lambda: (re.findall(r"|a", "aa"), re.split(r"\b", "a b"), re.sub("x*", "-", "axb")),
    lambda: (re.match(r"(?>a+)a", "aa"), re.match(r"a++b", "aab"), re.findall(r"(<)?\w(?(1)>)", "<a> b <c")),
    lambda: (re.findall("[a-z]", "İıſK", re.I), re.findall("σ", "Σσς", re.I), re.findall("é", "É", re.I | re.A)),
    lambda: len(re.match(r"(?:(a)|b)*", "ab" * 20000)[0]),
)

print("replacing and splitting")
show(
    lambda: re.sub(r"\d+", lambda found: str(int(found[0]) * 2), "a1 b22", count=1),
    lambda: re.subn(r"(\w)(\w)?", r"\2\1", "abc"),
    lambda: re.split(r"(,)|;", "a,b;c,d", maxsplit=2),
    lambda: (re.findall(rb"\w+", b"ab \xe9c"), re.sub(rb"(a)", rb"[\1]", bytearray(b"ab")), re.escape(b"a.")),
    lambda: [found[0] for found in iter(re.compile(r"\d|[+]").scanner("1+2 3").match, None)],
)

print("mistakes")
show(
    lambda: re.search("a", None),
    lambda: re.search("a", b"a"),
    lambda: re.search(b"a", "a"),
    lambda: re.search(5, "a"),
    lambda: re.search(dated, "a", re.I),
    lambda: re.sub("a", 5, "a"),
    lambda: re.sub("a", lambda found: 5, "ba"),
    lambda: re.sub("a", r"C:\users", "a"),
    lambda: re.sub("a", "b"),
    lambda: re.compile("a", re.L),
    lambda: re.compile("(?<=a+)b"),
    lambda: re.compile("a(?i)"),
    lambda: re.compile(r"\p{L}"),
    lambda: re.compile("(?<name>a)"),
    lambda: re.compile("a{99999999999}"),
    lambda: re.compile("a\\"),
)
try:
    re.compile("a\n(b")
except re.error as error:
    print(error, error.msg, repr(error.pattern), error.pos, error.lineno, error.colno)
