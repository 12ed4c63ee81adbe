// JSON text from a dump. Unlike `json.dumps` it is compact, and always valid: NaN is null.
import { floatValue, PyDict, PyList, repr, str, type Value } from "../../runtime/core";
import { quoteJson } from "../../stdlib/json/text";

function floatText(value: Value, number: number): string {
  if (!Number.isFinite(number)) return "null";
  const isSmall = number !== 0 && Math.abs(number) < 1e-4;
  if (!isSmall) return repr(value);
  return Math.abs(number) < 1e-5 ? number.toExponential() : String(number);
}

export function jsonText(dumped: Value, indent?: number, ensureAscii: boolean = false): string {
  const step = " ".repeat(indent ?? 0);
  const colon = indent === undefined ? ":" : ": ";

  const write = (value: Value, margin: string): string => {
    if (typeof value === "string") return quoteJson(value, ensureAscii);
    const inner = margin + step;
    const enclose = (open: string, parts: string[], close: string): string =>
      parts.length === 0 ? open + close : open + inner + parts.join(`,${inner}`) + margin + close;
    if (value instanceof PyList)
      return enclose(
        "[",
        value.items.map((item) => write(item, inner)),
        "]",
      );
    if (value instanceof PyDict) {
      const members = Array.from(
        value.entries(),
        ([key, item]) => write(str(key), inner) + colon + write(item, inner),
      );
      return enclose("{", members, "}");
    }
    const float = floatValue(value);
    return float === undefined ? String(value) : floatText(value, float);
  };
  return write(dumped, indent === undefined ? "" : "\n");
}
