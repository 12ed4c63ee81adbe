from checks import outcome, show


class Packet:
    def __bytes__(self):
        return b"packet"


class Tagged(bytes):
    pass


print("construction")
show(
    lambda: (bytes(), bytes(3), bytes([1, 255]), bytes("é", "utf-8"), bytes(range(3)), bytes(Packet())),
    lambda: (bytearray(2), bytearray("é", "latin-1"), bytearray(b"it's"), type(Tagged(b"a")), Tagged(b"a")),
    lambda: bytes("a"),
    lambda: bytes(-1),
    lambda: bytes([256]),
    lambda: bytearray([256]),
    lambda: bytes(["a"]),
    lambda: bytes(1.5),
    lambda: bytes(1, "utf-8"),
    lambda: ({b"a": 1}[b"a"], b"a" == "a", b"a" == bytearray(b"a"), 97 in b"a", b"a" + bytearray(b"b")),
    lambda: hash(bytearray()),
)

print("methods")
show(
    lambda: (b"\x01\xab\xff".hex(), b"abcde".hex(":", 2), b"abcde".hex(b" ", -2), bytearray.fromhex("01 Ab")),
    lambda: bytes.fromhex("0 1"),
    lambda: bytes.fromhex("01x"),
    lambda: b"hello".translate(bytes.maketrans(b"el", b"ip"), b"o"),
    lambda: (b", ".join([b"a", bytearray(b"b"), memoryview(b"c")]), b"abc".find(98), b"ab".startswith((b"x", b"a"))),
    lambda: b"a" + "b",
    lambda: "a" + b"b",
    lambda: "a" in b"a",
    lambda: b"a,b".split(","),
    lambda: b"a".replace("a", "b"),
    lambda: b"a".find("a"),
    lambda: b"a".startswith("a"),
    lambda: b"".join(["a"]),
    lambda: "".join([b"a"]),
    lambda: b"a"["x"],
)

print("growing and viewing")
grown = bytearray()
for number in range(1000):
    grown.append(number % 256)
    grown += b"!"
copy = bytes(grown)
del grown[4:]
grown.extend([1, 2])
print(grown, len(copy), copy[:8], sum(copy))
with memoryview(grown) as view:
    view[0] = 65
    view[1:3][:] = b"BC"
    print(grown, view[1:4].tobytes(), view[-1], len(view), view.readonly, view == grown, view.tolist(), view.hex())
show(lambda: memoryview(b"a").__setitem__(0, 1), lambda: memoryview("a"), lambda: memoryview(b"a")[1])

print("encodings")
show(
    lambda: ["é".encode(name) for name in "UTF8 utf_8_sig Latin-1 ISO-8859-1 windows-1252 UTF-16LE macroman 850".split()],
    lambda: ["日本".encode(name) for name in "shift_jis cp932 euc-jp gbk gb18030 big5 euc-kr".split()],
    lambda: b"\x93\xfa\x96\x7b".decode("shift_jis"),
    lambda: b"a\x93".decode("shift_jis"),
    lambda: b"\xff\xff\x93\xfa".decode("shift_jis", "replace"),
    lambda: "a😀".encode("shift_jis"),
    lambda: "a😀".encode("gbk", "replace"),
    lambda: "a".encode("utf-9"),
    lambda: "é".encode("ascii", "skip"),
    lambda: "a\\u20ac€".encode("raw_unicode_escape").decode("raw_unicode_escape"),
)
try:
    b"caf\xe9 noir".decode()
except UnicodeDecodeError as error:
    print(repr(error), error.encoding, error.object, error.start, error.end, error.reason)
try:
    "😀 café".encode("ascii")
except ValueError as error:
    print(repr(error), error.start, error.end)
show(
    lambda: str(UnicodeEncodeError("ascii", "aéé", 1, 3, "no")),
    lambda: str(UnicodeDecodeError("utf-8", b"\xff", 0, 1, "no")),
    lambda: str(UnicodeTranslateError("é", 0, 1, "no")),
    lambda: UnicodeDecodeError("only a message"),
)


samples = bytearray(9)
with memoryview(samples)[1:].cast("h") as shorts:
    shorts[0], shorts[-1] = -2, 513
    print(samples, shorts.tolist(), len(shorts), shorts.nbytes, shorts[1:].shape)
    print(outcome(lambda: shorts.__setitem__(0, 40000)), outcome(lambda: shorts.cast("i")))
print(outcome(lambda: shorts[0]))
print(memoryview(bytes(8)).cast("d")[0], outcome(lambda: memoryview(b"odd").cast("H")))
print(bytes(memoryview(b"stressed")[::-1]), outcome(lambda: bytes(10**30)))
growing = bytearray(b"x")
walker = iter(growing)
print(type(walker).__name__, walker.__length_hint__(), list(walker))
growing.append(1)
print(list(walker), type(iter("tea")).__name__, type(iter("thé")).__name__)
print(outcome(lambda: ("%" + "9" * 30 + "d") % 1), outcome(lambda: "%.*f" % (2**40, 1)))
