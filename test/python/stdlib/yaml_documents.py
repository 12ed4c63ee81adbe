import datetime
import io

import yaml
from yaml.loader import SafeLoader

from checks import show

for scalar in "yes No off y ~ 012 0o12 08 0x1F 0b11 1_000 1:30 -1:30.5 1e3 1.0e+3 .5 -.inf 1. 2024-01-02 2024-1-2 '1' 12345678901234567890".split():
    print(scalar, repr(yaml.safe_load(scalar)))
print(yaml.safe_load("""
base: &base {host: localhost, ports: [80, 443]}
live:
  <<: *base
  host: example.org   # comment
empty:
text: |
  one
  two
folded: >-
  one
  two
when: [2024-01-02 03:04:05.5, 2024-01-02T03:04:05Z, 2024-01-02 03:04:05 -02:30]
tagged: [!!str 1, !!float 1, !!int "7", !!binary aGk=, !!set {a}, !!omap [a: 1]]
list: [
  1, {a: b}, c: d
]
twice: 1
twice: 2
"""))
print(yaml.safe_load(""), yaml.safe_load("# nothing"), list(yaml.safe_load_all("a\n---\n---\n- b\n")))
print(yaml.load("[1, yes]", Loader=yaml.BaseLoader), yaml.full_load("!!python/tuple [1]"), yaml.safe_load(io.BytesIO(b"a: 1")))
for text in ("a: b: c", "a: 1\n  b: 2", "a:\n\tb: 1", "a: @b", "a: *missing", "a\n---\nb", "{[1]: 2}"):
    show(lambda: yaml.safe_load(text))
for text in ("a: [1", "a: 'open", "a: 1\n- b", "a: 1\nb\nc: 2", "!!python/object/apply:os.getcwd []"):
    try:
        yaml.safe_load(text)
    except yaml.YAMLError as error:
        print(type(error).__name__, hasattr(error, "problem_mark"))
show(lambda: yaml.load("a"))


class Point:
    def __init__(self, x, y):
        self.x, self.y = x, y


class Indented(yaml.SafeDumper):
    def increase_indent(self, flow=False, indentless=False):
        return super().increase_indent(flow, False)

    def ignore_aliases(self, data):
        return True


shared = [1, {"k": None}]
data = {"b": shared, "a": shared, "t": (1.0, 1e17), "d": datetime.date(2024, 1, 2), "s": {1}, "x": b"hi", "m": "one\ntwo\n"}
print(yaml.dump(data), yaml.dump(Point(1, 2)), yaml.dump_all([1, [2]], explicit_start=True), yaml.dump("é", encoding="utf-8"))
Indented.add_representer(str, lambda dumper, text: dumper.represent_scalar("tag:yaml.org,2002:str", text, style="|" if "\n" in text else None))
Indented.add_representer(Point, lambda dumper, point: dumper.represent_mapping("!point", vars(point)))
text = yaml.dump({**data, "p": Point(3, 4)}, Dumper=Indented, sort_keys=False)
SafeLoader.add_constructor("!point", lambda loader, node: Point(**loader.construct_mapping(node)))
print(text, yaml.safe_load(text)["p"].y)
show(lambda: yaml.safe_dump(1j))
