# Seeded random input for textwrap, html, base64, string.Template and urllib.parse.
import base64
import html
import string
import textwrap
from urllib import parse

from checks import below, checker, join_some, outcome, pick, seed

check = checker(rounds=300)
seed(6151)


def on_text(function, pieces, most):
    def case():
        text = join_some(pieces, most)
        return f"{text!a} {outcome(function, text)}"

    return case


WORDS = [*"    --\n\ta1.", "word", "well-known", "é😀", "unbreakable", "--", "end. ", "x-ray"]
OPTIONS = {
    "initial_indent": "> ",
    "subsequent_indent": "  ",
    "expand_tabs": False,
    "replace_whitespace": False,
    "fix_sentence_endings": True,
    "break_long_words": False,
    "drop_whitespace": False,
    "break_on_hyphens": False,
    "max_lines": 2,
    "placeholder": "..",
}


def wrap_case(function):
    text, width = join_some(WORDS, 14), 3 + below(16)
    options = {name: value for name, value in OPTIONS.items() if below(5) == 0}
    if function is textwrap.shorten:
        options.pop("max_lines", None)
    return f"{text!a} {width} {options} {outcome(function, text, width, **options)}"


check("wrap", lambda: wrap_case(textwrap.wrap))
check("shorten", lambda: wrap_case(textwrap.shorten))
check("dedent", on_text(textwrap.dedent, [*"    \t\n\na\r", "\n  "], 14))
check("indent", on_text(lambda text: textwrap.indent(text, "> "), " \t\n\na\r", 10))

REFERENCES = [*"&&&#;;x19 é", "&#", "amp", "lt", "not", "in", "eacute", "&#x", "80", "d800", "ffff", "110000"]
check("unescape", on_text(html.unescape, REFERENCES, 7))

check("b64decode", on_text(base64.b64decode, "AQz9+/==-\n", 10))
check("strict", on_text(lambda text: base64.b64decode(text, validate=True), "AQz9+/AQz9==\n", 8))
check("urlsafe", on_text(base64.urlsafe_b64decode, "AQz9+/-_=", 9))
check("b32decode", on_text(base64.b32decode, ["MZXW", "6YQ=", "6===", "MY==", "====", "1abc"], 4))
for name in "b64encode urlsafe_b64encode b32encode b32hexencode b16encode encodebytes".split():
    check(name, on_text(lambda text: getattr(base64, name)(text.encode()), "a~?ÿ😀", 40))

DOLLARS = [*"$$${}ab_1 \né", "$a", "${a}"]
check("substitute", on_text(lambda text: string.Template(text).substitute(a=1), DOLLARS, 6))
check("safe", on_text(lambda text: string.Template(text).safe_substitute(a=1), DOLLARS, 6))

URL = [*"///?#;:@.=& aB1", "http:", "//", "https://h", "mailto:", "..", "../", "./", ":80", "%41"]


def parts(url):
    result = parse.urlparse(url)
    return result, result.geturl(), result.hostname, result.username, result.password, outcome(lambda: result.port)


def join_case():
    base, url = pick(["http://h/a/b?q#f", "https://h", join_some(URL, 6)]), join_some(URL, 5)
    return f"{base!a} {url!a} {outcome(parse.urljoin, base, url)}"


check("urlparse", on_text(parts, URL, 8))
check("urlsplit", on_text(lambda url: parse.urlsplit(url.encode()).geturl(), URL, 8))
check("urldefrag", on_text(parse.urldefrag, URL, 8))
check("urljoin", join_case)
QUERY = [*"&&==+ab%é/ ~", "%C3", "%A9", "%20", "%zz"]
for name in "quote quote_plus unquote unquote_plus unquote_to_bytes parse_qs parse_qsl".split():
    check(name, on_text(getattr(parse, name), QUERY, 8))
check("blanks", on_text(lambda text: parse.parse_qsl(text, True), QUERY, 8))
check("strict query", on_text(lambda text: parse.parse_qsl(text, strict_parsing=True), QUERY, 8))
