import type { DecimalSeparator } from "../../protocol/settings";
import type { Value } from "../../runtime/core";

/** Why a text cannot be converted. With its place and input added, it is a `Problem`. */
export class Unreadable {
  constructor(
    readonly type: string,
    readonly msg: string,
  ) {}
}

/**
 * Gives what the field's validator should get. A text that is no spelling of the type at all is
 * handed on as it is, so that the validator refuses it in its own words.
 */
export type Reader = (text: string) => Value | Unreadable;

/** What the rest of a document says about a column. */
export interface Surroundings {
  /** True where a decimal comma is as likely as a point, as in a file separated by semicolons. */
  mayUseDecimalComma?(): boolean;
  /** Known for sure, as it is for the numbers of a workbook. */
  decimalSeparator?: DecimalSeparator;
}
