// Writes a date, a time or a number the way that its field wants it.
import type { Control } from "./field";

const ISO_DAY = /^(\d{4})-(\d\d)-(\d\d)(?:[T ]00:00(?::00)?)?$/;
/** Such as DD/MM/YYYY, with the letters of English, German, French, Spanish and Italian. */
const DATE_LAYOUT =
  /\b(dd|tt|jj|gg|mm|yyyy|jjjj|aaaa)(\s?[./-]\s?)(dd|tt|jj|gg|mm)\2(dd|tt|jj|gg|yyyy|jjjj|aaaa|yy|aa)\b/i;

export function textFor({ type, label, hints }: Control, text: string): string {
  if (type === "time") return withoutIdleSeconds(text.replace(/^\d:/, "0$&"));
  if (type === "datetime-local") return withoutIdleSeconds(text.replace(" ", "T"));
  if (type === "number" || type === "range") return text.replace(/\.0$/, "");
  if (type === "color") return text.toLowerCase();
  const day = ISO_DAY.exec(text);
  if (day === null) return text;
  const [, year, month, date] = day;
  if (type === "date") return `${year}-${month}-${date}`;
  if (type === "month") return `${year}-${month}`;
  const layout = DATE_LAYOUT.exec([...hints, label].join(" "));
  if (layout === null || type === "password") return text;
  const [, first, separator, second, third] = layout;
  const part = (letters: string): string => {
    if (/^m/i.test(letters)) return month;
    return letters.length === 4 || /^[ya]/i.test(letters) ? year.slice(-letters.length) : date;
  };
  const isShortYear = /^jj$/i.test(third) && /^tt$/i.test(first);
  return [part(first), part(second), isShortYear ? year.slice(2) : part(third)].join(
    separator.trim(),
  );
}

/** Browsers drop seconds that are zero, and Python prints them. */
function withoutIdleSeconds(text: string): string {
  return text.replace(/(\d\d:\d\d):00$/, "$1");
}
