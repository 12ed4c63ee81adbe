// Between the script's own values and what a format writes.
import { PyList, type Value } from "../../runtime/core";
import { toJsonable, validateAs } from "../../schema";
import type { Reading, Wanted } from "../format";

/** Content that is not text, checked against the model if there is one. */
export function acceptData(value: Value, { annotation, strict }: Wanted): Reading {
  return {
    value:
      annotation === undefined
        ? dataOf({ value })
        : validateAs(annotation, value, { forbidExtra: strict }),
  };
}

/** For a format whose value, without a type, is its text. */
export function acceptAsText(
  value: Value,
  wanted: Wanted,
  textOf: (reading: Reading) => string,
): Reading {
  const reading = acceptData(value, wanted);
  if (wanted.annotation !== undefined) return reading;
  const text = textOf(reading);
  return { value: text, text };
}

/** Only dicts, lists, text, numbers, booleans and None. */
export function dataOf({ value }: Reading): Value {
  return toJsonable(value, { byAlias: true });
}

/** What a list that is appended to gains: the items of a list, or anything else as one item. */
export function itemsOf(reading: Reading): Value[] {
  const data = dataOf(reading);
  return data instanceof PyList ? data.items : [data];
}
