// What a field says about its own spelling, in `json_schema_extra`.
import {
  DATE_ORDERS,
  type DateOrder,
  DECIMAL_SEPARATORS,
  type DecimalSeparator,
} from "../../protocol/settings";
import { PyDict, repr, valueError } from "../../runtime/core";
import type { FieldShape } from "../../schema";

const PERCENT_READINGS = ["fraction", "number"] as const;

export interface FieldSettings {
  dateOrder?: DateOrder;
  decimalSeparator?: DecimalSeparator;
  /** Whether 15% is 0.15 or 15. */
  percent?: (typeof PERCENT_READINGS)[number];
}

function choice<Choice extends string>(
  extra: PyDict,
  name: string,
  choices: readonly Choice[],
): Choice | undefined {
  const given = extra.get(name);
  const found = choices.find((each) => each === given);
  if (given === undefined || found !== undefined) return found;
  throw valueError(
    `${repr(given)} is not a choice for ${name} in json_schema_extra`,
    `Write one of ${choices.map((each) => `"${each}"`).join(", ")}.`,
  );
}

export function fieldSettings(info: FieldShape["info"] | undefined): FieldSettings {
  const extra = info?.options.json_schema_extra;
  if (!(extra instanceof PyDict)) return {};
  return {
    dateOrder: choice(extra, "date_order", DATE_ORDERS),
    decimalSeparator: choice(extra, "decimal_separator", DECIMAL_SEPARATORS),
    percent: choice(extra, "percent", PERCENT_READINGS),
  };
}

/** The sentence that tells how to decide an ambiguous value. */
export function howToSet(name: string, choices: readonly string[]): string {
  const [first, ...others] = choices.map((each) => `"${each}"`);
  return `Put formats: { ${name}: ${first} } (or ${others.join(" or ")}) in config.yaml, or give the field json_schema_extra={"${name}": ${first}}`;
}
