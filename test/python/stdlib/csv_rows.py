import csv
import io

from checks import show

with open("people.csv", "w", newline="") as f:
    writer = csv.DictWriter(f, fieldnames=["name", "note"], restval="?")
    print(writer.writeheader())
    writer.writerows([{"name": "Ada", "note": 'says "hi",\ntwice'}, {"name": None}])
    show(lambda: writer.writerow({"age": 3}))
    show(lambda: writer.writerow(["Ada"]))
    f.write("\r\nshort\r\na,b,c,d\r\n")
with open("people.csv", newline="") as f:
    reader = csv.DictReader(f, restkey="rest")
    reader.fieldnames = [name.upper() for name in reader.fieldnames]
    for row in reader:
        print(reader.line_num, row)
print(list(csv.DictReader([])), csv.DictReader([]).fieldnames, list(csv.DictReader(["1;2"], "ab", delimiter=";")))
show(lambda: list(csv.reader(open("people.csv", "rb"))))
show(lambda: csv.writer("people.csv"))
show(lambda: csv.writer(io.StringIO()).writerow(5))
for options in ({"delimiter": ", "}, {"delimiter": 1}, {"quoting": 9}, {"sep": ";"}, {"dialect": "no"}, {"quotechar": ""}):
    show(lambda: csv.reader([], **options))
previous = csv.field_size_limit(3)
show(lambda: list(csv.reader(["long"])))
print(previous, csv.field_size_limit(2**63 - 1))


class Pipes(csv.excel):
    delimiter = "|"


csv.register_dialect("pipes", Pipes, quoting=csv.QUOTE_NONNUMERIC)
print(sorted(csv.list_dialects()), csv.get_dialect("pipes").delimiter)
for dialect in ("excel-tab", "unix", "pipes", Pipes, Pipes()):
    out = io.StringIO()
    csv.writer(out, dialect).writerows([["a|b", 1.0, None, True], [], [""], "xy"])
    print(repr(out.getvalue()))

for sample in (
    "name,age\nAda,36\nAlan,41\n",
    "a;b;c\r\n1,5;2;3\r\n4;5,5;6\r\n",
    "1\t2\n3\t4\n",
    'id|text\n1|"a, b"\n2|"x""y""z"\n',
    "name, city\nAda, New York\nBob, Rome\n",
    "'a b':'c'\n'd':'e'\n",
    "",
):
    show(lambda: [getattr(csv.Sniffer().sniff(sample), name) for name in ("delimiter", "quotechar", "doublequote", "skipinitialspace")])
    show(lambda: csv.Sniffer().has_header(sample))
show(lambda: csv.Sniffer().sniff("a,b\n1,2\n", delimiters=";"))
