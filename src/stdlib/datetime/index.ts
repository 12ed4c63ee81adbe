// The `datetime` module, and what other layers need to make and read its values.
import { nativeModule } from "../../runtime/core";
import "./date";
import "./datetime";
import "./time-of-day";
import "./timedelta";
import "./timezone";
import {
  dateTimeType,
  dateType,
  MAX_YEAR,
  MIN_YEAR,
  timeDeltaType,
  timeType,
  timezoneType,
  tzInfoType,
  UTC,
} from "./values";

export { utcOffset } from "./offsets";
export {
  dateTimeType,
  dateType,
  makeDate,
  makeDateTime,
  makeTime,
  makeTimeDelta,
  PyDate,
  PyDateTime,
  PyTime,
  PyTimeDelta,
  PyTzInfo,
  timeType,
  tzInfoType,
  UTC,
} from "./values";

export default nativeModule("datetime", {
  MINYEAR: MIN_YEAR,
  MAXYEAR: MAX_YEAR,
  UTC,
  date: dateType,
  datetime: dateTimeType,
  time: timeType,
  timedelta: timeDeltaType,
  timezone: timezoneType,
  tzinfo: tzInfoType,
});
