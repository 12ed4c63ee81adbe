# Seeded random text and damaged bytes, through the encodings and their error handlers.
from checks import checker, join_some, outcome, pick, seed

check = checker(rounds=250)
seed(907)


DECODING = "strict ignore replace backslashreplace surrogateescape surrogatepass".split()
ENCODING = [*DECODING, "xmlcharrefreplace"]
PIECES = [*"ab\\\n\0é€ÿЖ日😀\ufeff", "\udc80", "\udcff", "\ud800a"]
BYTES = [*"a\0\0\0\x01\x11\x7f\x80\x81\x90\xa0\xbf\xc0\xc3\xd8\xdc\xe0\xe2\xed\xf0\xf4\xff", "\xff\xfe", "\xef\xbb\xbf"]
ESCAPES = [*"\\\\\\\\xuUn019afq'\n\xe9", "0000", "20ac", "0001f600"]


def encode_case(encoding):
    text, handler = join_some(PIECES, 6), pick(ENCODING)
    return f"{text!a} {handler} {outcome(text.encode, encoding, handler)}"


def decode_case(encoding):
    data = join_some(ESCAPES if "escape" in encoding else BYTES, 8).encode("latin-1")
    handler = pick(DECODING if encoding in ("utf-8", "ascii", "cp1252") else DECODING[:4])
    return f"{data} {handler} {outcome(data.decode, encoding, handler)}"


UNICODE = "utf-8 utf-8-sig utf-16 utf-16-le utf-16-be utf-32 utf-32-le utf-32-be"
OTHERS = "ascii latin-1 cp1252 cp1251 cp437 iso-8859-15 koi8-r unicode_escape"
for encoding in f"{UNICODE} {OTHERS}".split():
    check(f"encode {encoding}", lambda: encode_case(encoding))
    check(f"decode {encoding}", lambda: decode_case(encoding))
