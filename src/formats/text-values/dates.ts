// Reads a column of dates under one order of day, month and year.
import { DATE_ORDERS, type DateOrder } from "../../protocol/settings";
import { settings } from "../settings";
import { dateSpelling } from "./date-spelling";
import { type FieldSettings, howToSet } from "./field-settings";
import { type Reader, Unreadable } from "./reader";

const ISO = /^\d{4}-\d\d-\d\d(?:$|[T ]\d\d:\d\d(?::\d\d)?$)/;
/** Too small for a timestamp of any recent day, which is what the validator would take it for. */
const DAY_COUNT = /^-?\d{1,8}(?:[.,]\d+)?$/;

interface Evidence {
  /** The orders that fit the column, up to the first date that fits none of them. */
  orders: readonly DateOrder[];
  /** The date that last ruled an order out. */
  witness?: string;
}

export function dateEvidence(column: Iterable<string>): Evidence {
  let evidence: Evidence = { orders: DATE_ORDERS };
  for (const text of column) {
    const readings = ISO.test(text) ? undefined : dateSpelling(text.trim())?.readings;
    const orders = evidence.orders.filter((order) => readings?.[order]);
    if (orders.length > 0 && orders.length < evidence.orders.length)
      evidence = { orders, witness: text };
    if (evidence.orders.length === 1) break;
  }
  return evidence;
}

/** The orders that remain for a date that its column leaves open. */
function presumed(orders: readonly DateOrder[], text: string): readonly DateOrder[] {
  const configured = settings().formats.dateOrder;
  if (configured !== undefined && orders.includes(configured)) return [configured];
  // No country writes the month first with dots. A short year comes first only with dashes.
  if (/^\d+\./.test(text) && orders.includes("dmy")) return ["dmy"];
  return /^\d+-/.test(text) ? orders : orders.filter((order) => order !== "ymd");
}

export function dateReader(column: Iterable<string>, field: FieldSettings): Reader {
  const { orders, witness }: Evidence = field.dateOrder
    ? { orders: [field.dateOrder] }
    : dateEvidence(column);

  return (text) => {
    if (ISO.test(text)) return text;
    const spelling = dateSpelling(text);
    if (spelling === undefined) {
      if (!DAY_COUNT.test(text)) return text;
      return new Unreadable(
        "date_is_number",
        `'${text}' is a number, and not a date. In a spreadsheet, format the column as dates and save it again`,
      );
    }
    const datesUnder = (candidates: readonly DateOrder[]): string[] => [
      ...new Set(candidates.flatMap((order) => spelling.readings[order] ?? [])),
    ];
    let dates = datesUnder(orders);
    if (dates.length > 1) dates = datesUnder(presumed(orders, text));
    if (dates.length === 1) return spelling.time ? `${dates[0]}T${spelling.time}` : dates[0];
    if (dates.length === 0) {
      const reason = witness === undefined ? "as date_order says" : `as '${witness}' is`;
      return new Unreadable(
        "date_convention",
        `'${text}' is not in the order ${orders.join(" or ")}, ${reason}. Write all dates of the column the same way`,
      );
    }
    return new Unreadable(
      "date_ambiguous",
      `'${text}' is ambiguous: the order of day and month makes it ${dates.join(" or ")}. ${howToSet("date_order", orders)}`,
    );
  };
}
