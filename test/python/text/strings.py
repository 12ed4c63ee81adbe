from checks import show


class Name(str):
    def __str__(self):
        return "a name"


class Missing(dict):
    def __missing__(self, key):
        return f"<{key}>"


class Two:
    def __index__(self):
        return 2


print("construction and subclasses")
name = Name("Ada")
name.note = "kept"
show(
    lambda: (str(), str(None), str(1.0), str(b"a"), str(b"\xc3\xa9", "utf-8"), str(object=3)),
    lambda: str("a", "utf-8"),
    lambda: str(5, "utf-8"),
    lambda: (name, str(name), f"{name}", f"{name:>5}", "%s" % name, name.note),
    lambda: (type(name + "!"), type(name.upper()), name == "Ada", {"Ada": 1}[name], hash(name) == hash("Ada")),
    lambda: ("-".join([name, name]), name in "Ada L", str.lower(name), len(name), name[::-1]),
)

print("code points")
face = "a😀b𐐀"
show(
    lambda: (len(face), face[1], face[-1], face[1:3], face[::-1], list(face), face.find("b"), face[Two()]),
    lambda: (sorted(["\uffff", "😀", "z"]), max(face), "😀".center(5, "é"), f"{face:*^8.2}"),
    lambda: (ord("😀"), chr(0x1F600), ord(b"a"), "\ud800", ascii(face), "\x7f\xad\u200b"),
    lambda: ("ΟΔΟΣ ΟΔΟΣ".title(), "straße".upper(), "Straße".casefold(), "they're ǆ".title()),
)

built, lengths = "x" * 40, []
for piece in ["a", "é", "😀", "b"]:
    built += piece
    lengths.append((len(built), built[-1]))
print(lengths)

print("translation")
show(
    lambda: "hello".translate(str.maketrans("el", "ip", "o")),
    lambda: "a😀c".translate(str.maketrans({"a": "AA", "😀": None, 99: 100})),
    lambda: "abc".translate(["x"] * 98),
    lambda: str.maketrans("ab", "c"),
    lambda: str.maketrans({"ab": 1}),
    lambda: str.maketrans("a"),
    lambda: "a".translate({97: 1.5}),
)

print("formatting")
show(
    lambda: "{0[1]} {p.imag} {0[0]!r:>{w}} {{}}".format("xy", p=3, w=6),
    lambda: "{a} {b}".format_map(Missing(a=1)),
    lambda: "{}".format_map({}),
    lambda: "{} {}".format(1),
    lambda: "{name}".format(),
    lambda: '{"a": 1}'.format(),
    lambda: f"{'3.5':.2f}",
    lambda: f"{'1000':,}",
    lambda: "%5.1f%% of %-4s|%03d|%#x" % (99.55, "all", 7, 255),
    lambda: "%(a)s %(b)05.1f" % {"a": [1], "b": 2},
    lambda: "%d" % "7",
    lambda: "7" % 2,
)

print("common mistakes")
show(
    lambda: "abc"[3],
    lambda: "abc"["a"],
    lambda: "abc"[1.0],
    lambda: "abc"[2**70],
    lambda: "abc"[0.5:],
    lambda: "a" + 1,
    lambda: 1 + "a",
    lambda: "a" * "b",
    lambda: "a" * 2.0,
    lambda: "a" < 1,
    lambda: 1 in "abc",
    lambda: ",".join([1, 2]),
    lambda: ",".join(5),
    lambda: "a".split(""),
    lambda: "a".split(1),
    lambda: "a".split([","]),
    lambda: "a".strip(1),
    lambda: "a".replace("a", 1),
    lambda: "a".replace("a", None),
    lambda: "a".replace("a"),
    lambda: "a".startswith(["a"]),
    lambda: "a".endswith(("b", 1)),
    lambda: "a".find(1),
    lambda: "a".index("b"),
    lambda: "a".upper(1),
    lambda: "a".center(3, "ab"),
    lambda: "a".zfill("3"),
    lambda: "a".removeprefix(1),
    lambda: "a".append("b"),
    lambda: ord("ab"),
    lambda: ord(1),
    lambda: chr(-1),
    lambda: chr("a"),
)
