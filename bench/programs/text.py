"""Parses a server log with regular expressions, and tidies prose with string methods."""
import re
import sys

SCALE = float(sys.argv[1])
WORDS = "the invoice was paid late by Northwind and Café Müller sent a new order for paper".split()
LINE = re.compile(r'(?P<ip>\d+\.\d+\.\d+\.\d+) \[(?P<day>[\d-]+)\] "(\w+) (\S+)" (\d{3}) (\d+)')

lines = []
for n in range(round(150_000 * SCALE)):
    path = "/".join(WORDS[(n * k) % len(WORDS)] for k in (1, 3))
    status = 404 if n % 17 == 0 else 200
    lines.append(f'10.0.{n % 250}.{n % 7} [2030-01-{n % 28 + 1:02d}] "GET /{path}" {status} {n % 5000}')

sent = 0
missing = set()
for line in lines:
    match = LINE.match(line)
    if match.group(5) == "404":
        missing.add(match.group("ip"))
    sent += int(match.group(6))
print(sent, len(missing))


def tidy(sentence):
    sentence = re.sub(r"\s+", " ", sentence.strip())
    words = [word.capitalize() if len(word) > 3 else word.lower() for word in sentence.split(" ")]
    return " ".join(words).replace("Late", "On Time")


letters = 0
for n in range(round(75_000 * SCALE)):
    sentence = tidy("  ".join(WORDS[n % 7 : n % 7 + 9]) + " \n")
    letters += len(re.findall(r"[A-Z]\w+", sentence))
    if sentence.startswith("Invoice") or sentence.endswith("new"):
        letters += sentence.count("a")
print(letters)
