# Seeded dates, durations and zones.
import random
from datetime import UTC, date, datetime, timedelta
from zoneinfo import ZoneInfo

from checks import record, show_recorded

ROUNDS = 200


rng = random.Random(2)
ZONES = "America/New_York Europe/Berlin Europe/London Australia/Sydney Asia/Kathmandu".split()
LAYOUTS = ["%Y %j %I%p", "%G %V %u", "%Y %U %w", "%Y %W %a", "%c", "%y%m%d %H%M%S.%f"]


def some_delta():
    amount = rng.choice([rng.randint(-999, 999), rng.uniform(-999, 999), rng.randint(-9, 9) / 2])
    unit = rng.choice(["weeks", "days", "hours", "seconds", "milliseconds", "microseconds"])
    return timedelta(**{"minutes": rng.choice([0, 0.1, 7]), unit: amount})


def in_zone(moment, zone):
    return moment.astimezone(zone), moment.astimezone(zone).strftime("%z %Z")


for _ in range(ROUNDS):
    near_new_year = date(rng.randint(2, 9999), 1, 1).toordinal() + rng.randint(-7, 7)
    day = date.fromordinal(rng.choice([near_new_year, rng.randint(1, 3652059)]))
    a, b = some_delta(), some_delta()
    moment = datetime(day.year, day.month, day.day) + timedelta(seconds=rng.uniform(0, 86399))
    layout = rng.choice(LAYOUTS)
    record("calendar", lambda d: (d.toordinal(), d.isocalendar(), d.timetuple()), day)
    record("shift", lambda d, m, a: (d + a, d - a, m + a, m - a, m - datetime(2000, 1, 1)), day, moment, a)
    record("durations", lambda a, b: (a + b, str(a - b), a < b, a / b, divmod(a, b)), a, b)
    record("scaling", lambda a, n: (a * n, a / n, a.total_seconds()), a, rng.choice([3, -2, 0.1, 2.5]))
    record("layouts", lambda m, f: (m.strftime(f), datetime.strptime(m.strftime(f), f)), moment, layout)
    record("iso", lambda m: datetime.fromisoformat(m.isoformat()), moment)
    record("timestamps", lambda m: datetime.fromtimestamp(m.timestamp()), moment)

    zone = ZoneInfo(rng.choice(ZONES))
    month = datetime(rng.randint(1990, 2023), rng.choice([3, 4, 10, 11]), 1, fold=0)
    sunday = month + timedelta(6 - month.weekday() + 7 * rng.randint(0, 4), minutes=30 * rng.randint(0, 14))
    local = sunday.replace(tzinfo=zone, fold=rng.randint(0, 1))
    record("wall times", lambda m: (m.utcoffset(), m.dst(), m.tzname(), m.timestamp()), local)
    record("instants", in_zone, sunday.replace(tzinfo=UTC), zone)

show_recorded()
