// Reads a column of numbers under one convention.
import type { DecimalSeparator } from "../../protocol/settings";
import { makeFloat, makeInt, type Value } from "../../runtime/core";
import { settings } from "../settings";
import { type FieldSettings, howToSet } from "./field-settings";
import { type NumberSpelling, numberSpelling, provenSeparator } from "./number-spelling";
import { type Reader, type Surroundings, Unreadable } from "./reader";

export type NumberKind = "int" | "float" | "decimal";

/** The bulk of all numbers, which need no taking apart. Three decimals could be a thousand. */
const PLAIN = /^-?\d+(?:\.(?:\d\d?|\d{4,}))?$/;
const SEPARATOR_NAMES = { ".": "point", ",": "comma" };

/** The first value of a column that shows each convention, and each currency. */
interface Evidence {
  separators: Partial<Record<DecimalSeparator, string>>;
  currencies: Map<string, string>;
}

export function numberEvidence(column: Iterable<string>): Evidence {
  const evidence: Evidence = { separators: {}, currencies: new Map() };
  for (const text of column) {
    if (PLAIN.test(text)) {
      if (text.includes(".")) evidence.separators["."] ??= text;
      continue;
    }
    const spelling = numberSpelling(text.trim());
    if (spelling === undefined) continue;
    const separator = provenSeparator(spelling);
    if (separator !== undefined) evidence.separators[separator] ??= text;
    if (spelling.currency !== undefined && !evidence.currencies.has(spelling.currency))
      evidence.currencies.set(spelling.currency, text);
  }
  return evidence;
}

function numberOf(plain: string, kind: NumberKind): Value {
  if (kind === "float") return makeFloat(Number(plain));
  if (kind === "decimal" || !/^-?\d+$/.test(plain)) return plain;
  return plain.length < 16 ? Number(plain) + 0 : makeInt(BigInt(plain));
}

function contradiction(text: string, separator: DecimalSeparator, reason: string): Unreadable {
  return new Unreadable(
    "number_convention",
    `'${text}' is not written with a decimal ${SEPARATOR_NAMES[separator]}, ${reason}. Write all numbers of the column the same way`,
  );
}

function unitProblem(text: string, unit: string): Unreadable {
  return new Unreadable(
    "number_unit",
    unit === "%"
      ? `'${text}' is a percentage. Give the field json_schema_extra={"percent": "fraction"} to read 15% as 0.15, or "number" to read it as 15`
      : `Input should be a number alone, and '${text}' also has '${unit}'. Take that out, or make the field a str`,
  );
}

export function numberReader(
  kind: NumberKind,
  column: Iterable<string>,
  field: FieldSettings,
  surroundings: Surroundings,
): Reader {
  const { separators, currencies } = numberEvidence(column);
  const [shown] = Object.keys(separators) as (DecimalSeparator | undefined)[];
  const stated = surroundings.decimalSeparator ?? field.decimalSeparator;
  const settled = stated ?? shown;
  const [firstCurrency] = currencies;

  /** For "1,234" and "1.234" in a column that does not say which it is. */
  const presumed = ({ currency }: NumberSpelling, text: string): DecimalSeparator | undefined => {
    const configured = settings().formats.decimalSeparator;
    if (configured !== undefined) return configured;
    if (surroundings.mayUseDecimalComma?.() || /[^$£]/.test(currency ?? "")) return undefined;
    // A count has no decimals, and a bare 1.234 is how every program writes a fraction.
    return text.includes(",") === (kind === "int") ? "." : undefined;
  };

  const plainText = (spelling: NumberSpelling, text: string): string | Unreadable => {
    const { readings } = spelling;
    if (readings["."] === readings[","]) return readings["."] as string;
    const separator = settled ?? provenSeparator(spelling) ?? presumed(spelling, text);
    if (separator === undefined) {
      return new Unreadable(
        "number_ambiguous",
        `'${text}' is ambiguous: it is ${readings["."]} with a decimal point, and ${readings[","]} with a decimal comma. ${howToSet("decimal_separator", [".", ","])}`,
      );
    }
    const reason = stated ? "as decimal_separator says" : `as '${separators[separator]}' is`;
    return readings[separator] ?? contradiction(text, separator, reason);
  };

  return (text) => {
    if (PLAIN.test(text) && (settled !== "," || !text.includes("."))) return numberOf(text, kind);
    const spelling = numberSpelling(text);
    if (spelling === undefined) return text;
    const { unit, currency } = spelling;
    if (unit !== undefined && (unit !== "%" || !field.percent)) return unitProblem(text, unit);
    if (currency !== undefined && firstCurrency !== undefined && currency !== firstCurrency[0]) {
      return new Unreadable(
        "mixed_currencies",
        `'${text}' is in another currency than '${firstCurrency[1]}'. Put the currency in a column of its own, or make the field a str`,
      );
    }
    const plain = plainText(spelling, text);
    if (plain instanceof Unreadable) return plain;
    return numberOf(unit === "%" && field.percent === "fraction" ? `${plain}e-2` : plain, kind);
  };
}
