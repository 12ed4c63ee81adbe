"""Validates untidy rows, of which about half raise an exception."""
import sys

SCALE = float(sys.argv[1])


class RowError(Exception):
    def __init__(self, message, row):
        super().__init__(message)
        self.row = row


RATES = {"EUR": 100, "USD": 90}
ROWS = [("12", "EUR"), ("n/a", "EUR"), ("7", "GBP"), ("-3", "USD"), ("40", "USD"), ("5", "EUR")]


def amount_of(row):
    text, currency = row
    try:
        amount = int(text)
    except ValueError as error:
        raise RowError(f"not a number: {text}", row) from error
    if amount < 0:
        raise RowError("negative", row)
    return amount * RATES[currency]


total = checked = unknown = 0
problems = {}
for n in range(round(800_000 * SCALE)):
    try:
        total += amount_of(ROWS[n % len(ROWS)])
    except RowError as error:
        problems[str(error)] = problems.get(str(error), 0) + 1
    except KeyError:
        unknown += 1
    finally:
        checked += 1
print(total, checked, unknown, problems)
