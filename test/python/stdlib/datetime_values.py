import copy
import json
import os
import time as clock
from datetime import UTC, date, datetime, time, timedelta, timezone, tzinfo
from zoneinfo import ZoneInfo

from checks import show

day = date(2024, 2, 29)
moment = datetime(2024, 3, 10, 14, 5, 9, 120000)
india = timezone(timedelta(hours=5, minutes=30), "IST")
aware = moment.replace(tzinfo=india)

# Construction
show(
    lambda: (day, moment, aware, time(), time(1, 2, 3, 4, UTC, fold=1), datetime(1, 1, 1, fold=1, tzinfo=UTC)),
    lambda: (date.min, datetime.max, time.max, timedelta.min, timedelta.max, timezone.min, date.resolution),
    lambda: date(2023, 2, 29),
    lambda: date(0, 1, 1),
    lambda: date(2024, 13, 1),
    lambda: date(2024, 1),
    lambda: datetime("2024-01-01"),
    lambda: date(2024.0, 1, 1),
    lambda: time(24),
    lambda: time(0, 60),
    lambda: time(fold=2),
    lambda: datetime(2024, 1, 1, tzinfo="UTC"),
    lambda: timezone(5),
    lambda: timezone(timedelta(days=1)),
    lambda: day.replace(year=2023),
    lambda: setattr(day, "year", 1),
    lambda: day.hour,
    lambda: datetime.datetime,
    lambda: json.dumps(moment),
    lambda: (date.fromordinal(738945), date.fromisocalendar(2020, 53, 7), datetime.combine(day, aware.timetz())),
    lambda: date.fromisocalendar(2021, 53, 1),
    lambda: date.fromordinal(0),
    lambda: datetime.combine(day, "12:00"),
    lambda: (datetime.fromtimestamp(1.5e9 + 0.25), datetime.utcfromtimestamp(-0.5), datetime.fromtimestamp(0, india), date.fromtimestamp(1e9)),
    lambda: datetime.fromtimestamp(1700000000000),
    lambda: datetime.fromtimestamp("1"),
    lambda: datetime.fromtimestamp(float("nan")),
    lambda: (abs(datetime.now(UTC).timestamp() - clock.time()) < 60, type(date.today()), type(datetime.today())),
)

# timedelta
show(
    lambda: [str(timedelta(hours=hours)) for hours in (0, 1.5, 24, -1, 49.0001)],
    lambda: (timedelta(), timedelta(weeks=1, milliseconds=-1), timedelta(microseconds=0.5), timedelta(microseconds=1.5)),
    lambda: (timedelta(1) / 7, timedelta(1) // 7, timedelta(1) * 0.1, 2 * timedelta(1), divmod(timedelta(1), timedelta(hours=5))),
    lambda: (timedelta(1) / timedelta(hours=5), abs(timedelta(-1, 5)), bool(timedelta()), timedelta.max.total_seconds()),
    lambda: timedelta(days="1"),
    lambda: timedelta(10**9),
    lambda: timedelta(1) / 0,
    lambda: timedelta(1) % timedelta(),
    lambda: timedelta(1) + 1,
    lambda: timedelta(1) > 0,
    lambda: timedelta(months=1),
    lambda: sum([timedelta(1), timedelta(2)], timedelta()),
    lambda: f"{timedelta(1):>10}",
)

# Arithmetic and order
show(
    lambda: (day + timedelta(1), timedelta(hours=47) + day, day - timedelta(hours=1), day - date(2000, 1, 1), aware - datetime(2024, 1, 1, tzinfo=UTC)),
    lambda: date.max + timedelta(1),
    lambda: moment - day,
    lambda: day - moment,
    lambda: day + 1,
    lambda: moment - aware,
    lambda: moment < aware,
    lambda: day < moment,
    lambda: moment < "2024",
    lambda: time() < time(tzinfo=UTC),
    lambda: (moment == aware, day == datetime(2024, 2, 29), aware == aware.astimezone(UTC), len({aware, aware.astimezone(UTC), moment})),
    lambda: (time(6, tzinfo=india) < time(1, tzinfo=UTC), {day: 1}[date(2024, 2, 29)], timezone(timedelta(0)) is UTC),
)

# Views
show(
    lambda: (day.weekday(), day.isoweekday(), day.isocalendar(), day.isocalendar().week, day.timetuple(), aware.utctimetuple()),
    lambda: (str(aware), aware.isoformat(timespec="minutes"), moment.isoformat(" ", "milliseconds"), moment.ctime(), str(aware.timetz())),
    lambda: (aware.date(), aware.time(), aware.utcoffset(), aware.dst(), aware.tzname(), aware.timestamp(), moment.astimezone()),
    lambda: (str(UTC), str(timezone(timedelta(hours=-3.5))), str(timezone(timedelta(seconds=1))), moment.isoformat("_")),
    lambda: moment.isoformat(timespec="days"),
    lambda: aware.strftime("%a %A %b %B %c|%d %e %-d %f %H %I %-I %j %m %M %p %P %S %y %Y %z %Z %% %Q %"),
    lambda: aware.strftime("%D %F %T %R %r %x %X %U %W %G-%V-%u %w %C %^b %_m %10B %k %l"),
    lambda: (f"{day:%d %B %Y}", f"{day}", f"{time(9):%I%p %Y}", moment.strftime("[%z%Z]"), date(5, 1, 1).strftime("%Y"), date(5, 1, 1).ctime()),
)

# Parsing
for text in (
    "2024-03-10",
    "20240310T1405",
    "2024-W10-7 14",
    "2024-03-10T14:05:09Z",
    "2024-03-10 14:05:09,1234567-0330",
    "2024-03-10 14:05:09 +01:00",
    "2024-03-10T14:05+00:00:01.5",
    "2024-3-10",
    "2024-02-30",
    "2024-03-10T24:00",
    "2024-03-10T",
    "2024-03-10T14:5",
    "",
    None,
):
    show(lambda: datetime.fromisoformat(text))
show(
    lambda: (date.fromisoformat("2024W101"), time.fromisoformat("T1405Z")),
    lambda: date.fromisoformat("2024-03-10T14:05"),
)
for text, layout in (
    ("10/3/24 2:05 pm", "%d/%m/%y %I:%M %p"),
    ("Sun, 10 MAR 2024  14:05:09 +0530", "%a, %d %b %Y %H:%M:%S %z"),
    ("2024-03-10T14:05:09.12Z", "%Y-%m-%dT%H:%M:%S.%f%z"),
    ("September 1 (69) UTC", "%B %d (%y) %Z"),
    ("Sun Mar 10 14:05:09 2024", "%c"),
    ("2024 366", "%Y %j"),
    ("2020 53 7", "%G %V %u"),
    ("2024111", "%Y%m%d"),
    ("2024 10", "%Y %V"),
    ("02-29", "%m-%d"),
    ("2024-13-01", "%Y-%m-%d"),
    ("2024-03-10 14:05", "%Y-%m-%d"),
    ("1", "%-d"),
    ("1", "%"),
    (None, "%Y"),
):
    show(lambda: datetime.strptime(text, layout))


class Summer(tzinfo):
    def __init__(self, hours=1):
        self.hours = hours

    def utcoffset(self, when):
        return timedelta(hours=self.hours) + self.dst(when)

    def dst(self, when):
        return timedelta(hours=4 <= when.month <= 9)


class Deadline(datetime):
    def is_weekend(self):
        return self.weekday() > 4


# Subclasses and copies
show(
    lambda: datetime(2024, 6, 1, tzinfo=UTC).astimezone(Summer()).isoformat(),
    lambda: moment.replace(tzinfo=Summer()).tzname(),
    lambda: moment.replace(tzinfo=Summer(30)).utcoffset(),
    lambda: (Deadline(2024, 3, 8) + timedelta(1), Deadline.fromisoformat("2024-03-09").is_weekend(), Deadline(2024, 3, 8).replace(day=1)),
    lambda: copy.deepcopy([day, aware, time(fold=1), moment.replace(fold=1), timedelta(1), UTC, Deadline(2024, 1, 1)]),
    lambda: copy.deepcopy(Summer(3)).hours,
)

# zoneinfo
york = ZoneInfo("America/New_York")
for wall in (datetime(2024, 3, 10, 2, 30), datetime(2024, 11, 3, 1, 30), datetime(1850, 1, 1)):
    for fold in (0, 1):
        local = wall.replace(tzinfo=york, fold=fold)
        print(local, local.dst(), repr(local.astimezone(UTC).astimezone(york)))
for key in "UTC Europe/London Europe/Paris Asia/Kolkata Asia/Tokyo Asia/Dubai Australia/Sydney US/Pacific".split():
    print([datetime(2024, month, 1, tzinfo=ZoneInfo(key)).strftime("%Z %z") for month in (1, 7)])
show(
    lambda: (york, str(york), york is ZoneInfo("America/New_York"), york.utcoffset(None), ZoneInfo("UTC").tzname(None), copy.deepcopy(york) is york),
    lambda: ZoneInfo("America/Springfield"),
    lambda: ZoneInfo("europe/paris"),
    lambda: ZoneInfo("PST"),
)

# time
show(
    lambda: (clock.gmtime(1e9), clock.localtime(1e9)[:3], clock.localtime(0).tm_zone, clock.ctime(1e9), clock.tzname, clock.timezone),
    lambda: (clock.mktime((2024, 14, 32, 0, 0, 0, 0, 0, -1)), clock.strftime("%F %T %z", clock.gmtime(0)), clock.strptime("02-29", "%m-%d")),
    lambda: (clock.monotonic() <= clock.monotonic(), type(clock.perf_counter()), type(clock.time_ns()), clock.sleep(0.001)),
    lambda: clock.sleep(-1),
    lambda: clock.sleep("1"),
    lambda: clock.strftime("%Y", moment),
    lambda: clock.strftime("%Y", (2024, 13, 1, 0, 0, 0, 0, 1, 0)),
)

# The local zone
os.environ["TZ"] = "America/New_York"
clock.tzset()
print(clock.tzname, clock.timezone, clock.altzone, clock.daylight)
for stamp in (1730611800, 1730615400):
    local = datetime.fromtimestamp(stamp)
    print(repr(local), local.timestamp(), local.astimezone(), clock.mktime(clock.localtime(stamp)))
