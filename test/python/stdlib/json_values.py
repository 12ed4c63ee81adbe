import io
import json
from collections import OrderedDict
from json.decoder import JSONDecodeError

from checks import show

print(json.loads('{"2": 1.0, "1": [12345678901234567890, -0, -0.0, 1e2, NaN], "__proto__": null}'))
print(json.loads(b'\xef\xbb\xbf"\xc3\xa9"'), json.loads('"é"'.encode("utf-16")), json.load(io.StringIO("[1]")))
print(json.loads('{"a": {"b": 1.5}, "c": 2}', object_hook=lambda d: list(d), parse_float=str))
print(json.loads('{"a": 1, "a": Infinity}', object_pairs_hook=list, parse_int=float, parse_constant=len))
print(json.loads('"a\nb"', strict=False), json.JSONDecoder().raw_decode('😀 ["😀"] rest', 2))
for source in ("", "{'a': 1}", "[1,]", '{"a": 1,}', "\ufeff1", None, {}):
    show(lambda: json.loads(source))
try:
    json.loads('{"😀":\n  oops}')
except JSONDecodeError as error:
    print(error.msg, error.pos, error.lineno, error.colno, error.args, isinstance(error, ValueError))

data = {"z": (1, 2.0, None), "é": {}, 3: [], 2.5: True, None: "😀\x7f\n", False: 1e22}
for options in ({}, {"indent": 2}, {"indent": "\t", "ensure_ascii": False}, {"indent": 0}, {"separators": (",", ":")}, {"sort_keys": True}, {"bad": 1}):
    show(lambda: json.dumps(data, **options))
loop = []
loop.append(loop)
for value in (loop, {1}, b"x", {(1,): 2}, object):
    show(lambda: json.dumps(value))
show(lambda: json.dumps([float("nan")], allow_nan=False))
print(json.dumps({(1,): 2, "a": {3}}, skipkeys=True, default=list))
records = [{f"key{n % 300}": n, "q\"": [n / 3]} for n in range(2000)]
print(json.loads(json.dumps(records)) == records)
ordered = OrderedDict(a=1, b=2)
ordered.move_to_end("a")
print(json.dumps(ordered))


class Encoder(json.JSONEncoder):
    def __init__(self, *, unit, **settings):
        super().__init__(**settings)
        self.unit = unit

    def default(self, value):
        if isinstance(value, complex):
            return {self.unit: [value.real, value.imag]}
        return super().default(value)


class Decoder(json.JSONDecoder):
    def __init__(self, **settings):
        super().__init__(object_hook=lambda d: complex(*d["j"]), **settings)


out = io.StringIO()
json.dump([1 + 2j], out, cls=Encoder, unit="j", indent=1)
print(out.getvalue(), json.loads(out.getvalue(), cls=Decoder))
show(lambda: Encoder(unit="j").encode({1}))
