import base64
import binascii
import hashlib
import html
import string
import textwrap
import unicodedata
import urllib.parse
from urllib.parse import parse_qs, quote, urlencode, urlparse, urlsplit, urlunparse

from checks import show


class Percent(string.Template):
    delimiter = "%"
    idpattern = r"[a-z.]+"


class Lenient(string.Formatter):
    def get_value(self, key, args, kwargs):
        return kwargs.get(key, "?") if isinstance(key, str) else super().get_value(key, args, kwargs)

    def check_unused_args(self, used, args, kwargs):
        print(sorted(map(str, used)))


print("string")
show(
    lambda: (string.printable, string.hexdigits, string.capwords(" the  end's "), string.capwords("a-b", "-")),
    lambda: string.Template("$who owes $$${sum}0").substitute({"who": "x", "sum": 1}, who="Ada"),
    lambda: (string.Template("$a $b $a").get_identifiers(), string.Template("$").is_valid()),
    lambda: Percent("%a.b is 5%%").substitute({"a.b": "x"}),
    lambda: Lenient().format("{} {a!r:>4} {b}", 1, a="x"),
)

print("textwrap")
wrapper = textwrap.TextWrapper(width=30, subsequent_indent="  ")
wrapper.width = 16
show(
    lambda: wrapper.fill("A well-known sentence--with a dash--that runs on."),
    lambda: textwrap.shorten("Hello  there world", width=15, placeholder="..."),
    lambda: textwrap.indent("a\n\nb", "# ", lambda line: True),
    lambda: textwrap.wrap("a", 0),
    lambda: textwrap.fill("a", wide=3),
)

print("html")
show(
    lambda: (html.escape("<a href='x'>&\"</a>"), html.escape("'\"", quote=False)),
    lambda: html.unescape("&lt;&nbsp;&eacute&#8364;&#x1F600;&bogus;&notit; &NotEqualTilde;"),
)

print("base64 and binascii")
show(
    lambda: (base64.b64encode(b"\xfb\xff", b"*!"), base64.b64decode("*!8=", "*!"), base64.b16decode("0a", True)),
    lambda: (base64.b32decode("mzxw6===", casefold=True), base64.decodebytes(b"YQ==\n")),
    lambda: base64.b64encode("text"),
    lambda: base64.b64decode("é"),
    lambda: base64.b64decode(None),
    lambda: (binascii.hexlify(b"ab", "-"), binascii.unhexlify("6162"), binascii.b2a_base64(b"a"), binascii.crc32(b"b", binascii.crc32(b"a"))),
    lambda: binascii.unhexlify("6"),
    lambda: binascii.unhexlify("zz"),
)

print("hashlib")
for name in sorted(hashlib.algorithms_guaranteed):
    digest = hashlib.new(name, b"a")
    branch = digest.copy()
    digest.update(bytearray(b"b"))
    length = [6] if name.startswith("shake") else []
    print(digest.name, digest.digest_size, digest.block_size, digest.hexdigest(*length)[:16], branch.digest(*length)[:4])
show(
    lambda: hashlib.blake2b(b"a", digest_size=8, key=b"k", salt=b"s", person=b"p").hexdigest(),
    lambda: hashlib.new("SHA256").hexdigest(),
    lambda: hashlib.pbkdf2_hmac("sha256", b"word", b"salt", 10, 8).hex(),
    lambda: hashlib.scrypt(b"word", salt=b"salt", n=4, r=1, p=1, dklen=8).hex(),
    lambda: hashlib.sha256("text"),
    lambda: hashlib.md5(5),
    lambda: hashlib.new("nope"),
)

print("unicodedata")
show(
    lambda: [ascii(unicodedata.normalize(form, "éﬁ")) for form in ("NFC", "NFD", "NFKC", "NFKD")],
    lambda: [unicodedata.category(character) for character in "aA1 _€😀\n\u0301\u0378"],
    lambda: [unicodedata.combining(character) for character in "a\u0301\u0327\u0334\u0345\u05b0\u3099\u0344\u0f73é"],
    lambda: unicodedata.normalize("NFX", "a"),
    lambda: unicodedata.category("ab"),
)

print("urllib.parse")
url = urlparse("HTTPS://me:pw@Example.COM:8443/a/b;v=1?q=caf%C3%A9&q=2#top")
show(
    lambda: (url, url.hostname, url.port, url.username, url[1], parse_qs(url.query), isinstance(url, tuple)),
    lambda: (url._replace(query="", fragment="").geturl(), url.encode().hostname, url._asdict()["path"]),
    lambda: urlunparse(["https", "example.com", "a", None, "x=1", None]),
    lambda: (urlsplit("http://[::1]:80/").hostname, urlparse("example.com/a"), urlsplit("//h", scheme="ftp")),
    lambda: urlsplit("http://[::1/"),
    lambda: urlsplit("http://[host]/"),
    lambda: urlsplit("http://h:99999").port,
    lambda: urllib.parse.urljoin("http://h/a", b"b"),
    lambda: urlencode({"q": "a b/é", "n": 1, "tags": ["x", "y"], b"k": b"\xff"}),
    lambda: urlencode([("tags", ["x", 2]), ("s", "a b")], doseq=True, quote_via=quote),
    lambda: urlencode("a=1"),
    lambda: (quote("a/b c", safe=""), quote("é", encoding="latin-1"), quote(b"\xff")),
    lambda: quote(5),
)
