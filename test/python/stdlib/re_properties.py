# Seeded random patterns, sound and broken, on random texts.
import re

from checks import below, checker, join_some, outcome, pick, seed

check = checker(rounds=200)
seed(31337)


ATOMS = [*"aaabbbc. kÉ😀", r"\d", r"\w", r"\W", r"\s", r"\S", r"\D", r"\n", "[ab]", "[^a]", r"[\W\d]", r"[^\Wb]", "[a-k]", r"[^\S\n]"]
ANCHORS = ["^", "$", r"\b", r"\B", r"\A", r"\Z"]
OPENERS = ["(", "(", "(", "(?:", "(?:", "(?=", "(?!", "(?>", "(?i:", "(?s-i:", "(?a:"]
QUANTIFIERS = ["", "", "", "", "*", "+", "?", "*?", "+?", "??", "{2}", "{1,2}", "{,2}?"]
FLAGS = [0, 0, 0, re.I, re.M, re.S, re.A, re.I | re.M]


def item(depth):
    kind = below(20)
    if kind < 2:
        return pick(ANCHORS)
    if kind < 3:
        return pick(["(?<=", "(?<!"]) + pick(ATOMS) + pick(["", "b"]) + ")"
    if kind < 10 and depth > 0:
        return pick(OPENERS) + choice(depth - 1) + ")" + pick(QUANTIFIERS)
    return pick(ATOMS) + pick(QUANTIFIERS + ["*+", "?+"])


def sequence(depth):
    return "".join(item(depth) for _ in range(pick([0, 1, 1, 2, 2, 3])))


def choice(depth):
    return "|".join(sequence(depth) for _ in range(pick([1, 1, 2])))


def pattern():
    text = choice(2)
    if re.compile(text).groups and below(3) == 0:
        text += pick([r"\1", r"(?:\1)?", "(?(1)a|b)", r"(?i:\1)"])
    return text


def subject():
    return join_some(pick(["aab", "aaabbc AB1\n", "aab K\u212aéÉ٣😀\n\x1c"]), 8)


def details(match):
    return match and (match.regs, match.groups(), match.lastindex)


OPERATIONS = {
    "search": lambda regex, text: details(regex.search(text)),
    "match": lambda regex, text: details(regex.match(text)),
    "fullmatch": lambda regex, text: details(regex.fullmatch(text)),
    "window": lambda regex, text: details(regex.search(text, 1, 5)),
    "finditer": lambda regex, text: [match.span() for match in regex.finditer(text)],
    "findall": lambda regex, text: regex.findall(text),
    "split": lambda regex, text: regex.split(text),
    "sub": lambda regex, text: regex.subn(r"<\g<0>>", text),
}


def match_case(operation):
    regex, text = re.compile(pattern(), pick(FLAGS)), subject()
    return f"{regex!a} {text!a} {outcome(operation, regex, text)}"


SYNTAX = [*"(())[]{}|*+?^$.,-\\\\:<>=!#abixzP0127 \n", "(?", "(?P<a>", "(?P=a)", "(?(1)", "(?<=", "(?x)", "(a)", r"\x4", r"\u00e9", "{1,2}"]


def syntax_case():
    text = join_some(SYNTAX, 7) + "a"
    return f"{text!a} {outcome(lambda: re.findall(text, 'ab{1}a-'))}"


def replacement_case():
    text = join_some([*"\\\\\\gnq<>a0123-", r"\g<", r"\g<a>"], 5) + "."
    return f"{text!a} {outcome(re.sub, '(?P<a>x)(y)?', text, '-x-')}"


for name, operation in OPERATIONS.items():
    check(name, lambda: match_case(operation))
check("syntax", syntax_case)
check("replacement", replacement_case)
