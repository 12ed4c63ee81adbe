// The format mini-language: [[fill]align][sign][z][#][0][width][grouping][.precision][type]
import { codePointLength, type PyException, valueError } from "../core";

export type Alignment = "<" | ">" | "^" | "=";

/** A part that was not written is "", false or, for `precision`, undefined. Specs are shared. */
export interface FormatSpec {
  /** A space by default, and "0" after the zero flag. */
  readonly fill: string;
  /** As written. For a number, the zero flag with no alignment means "=". */
  readonly align: Alignment | "";
  readonly sign: "+" | "-" | " " | "";
  readonly z: boolean;
  readonly alternate: boolean;
  /** The zero flag. After an explicit fill, a leading zero is only part of the width. */
  readonly zero: boolean;
  readonly width: number;
  readonly grouping: "," | "_" | "";
  readonly precision: number | undefined;
  readonly type: string;
}

const SPEC = /^(?:(.)?([<>^=]))?([-+ ])?(z)?(#)?(\d*)(,_|_,|[,_])?(\.\d*)?(.*)$/su;
const MOST_CACHED = 512;
const parsed = new Map<string, FormatSpec>();

/** `typeName` names the value's class in the error for a malformed spec. */
export function parseFormatSpec(spec: string, typeName: string): FormatSpec {
  let result = parsed.get(spec);
  if (result === undefined) {
    result = parse(spec, typeName);
    if (parsed.size === MOST_CACHED) parsed.clear();
    parsed.set(spec, result);
  }
  return result;
}

function parse(spec: string, typeName: string): FormatSpec {
  const [, fill, align = "", sign = "", z, alternate, width, grouping = "", precision, type] =
    SPEC.exec(spec) as RegExpExecArray;
  if (grouping.length > 1) throw valueError("Cannot specify both ',' and '_'.");
  if (precision === ".") throw valueError("Format specifier missing precision");
  if (codePointLength(type) > 1)
    throw valueError(`Invalid format specifier '${spec}' for object of type '${typeName}'`);
  const groupable = grouping === "_" ? "deEfFgG%boxX" : "deEfFgG%";
  if (grouping !== "" && !groupable.includes(type))
    throw valueError(`Cannot specify '${grouping}' with '${showCode(type)}'.`);
  const zero = fill === undefined && width.startsWith("0");
  return {
    fill: fill ?? (zero ? "0" : " "),
    align: align as FormatSpec["align"],
    sign: sign as FormatSpec["sign"],
    z: z !== undefined,
    alternate: alternate !== undefined,
    zero,
    width: parseCount(width),
    grouping: grouping as FormatSpec["grouping"],
    precision: precision === undefined ? undefined : parseCount(precision.slice(1)),
    type,
  };
}

export function parseCount(digits: string): number {
  const count = Number(digits);
  if (count >= 2 ** 63) throw valueError("Too many decimal digits in format string");
  return count;
}

function showCode(type: string): string {
  const code = type.codePointAt(0) as number;
  return code > 32 && code < 128 ? type : `\\x${code.toString(16)}`;
}

export function unknownFormatCode(type: string, typeName: string, hint?: string): PyException {
  return valueError(
    `Unknown format code '${showCode(type)}' for object of type '${typeName}'`,
    hint,
  );
}

/**
 * Fills `prefix + body` out to the spec's width. Text goes left by default and numbers right.
 * With "=", the fill goes between the prefix (a sign, or "0x") and the body.
 */
export function pad(
  body: string,
  spec: FormatSpec,
  defaultAlign: "<" | ">",
  prefix: string = "",
): string {
  const missing = spec.width === 0 ? 0 : spec.width - prefix.length - codePointLength(body);
  if (missing <= 0) return prefix + body;
  const { fill } = spec;
  switch (spec.align || (spec.zero && defaultAlign === ">" ? "=" : defaultAlign)) {
    case "<":
      return prefix + body + fill.repeat(missing);
    case ">":
      return fill.repeat(missing) + prefix + body;
    case "=":
      return prefix + fill.repeat(missing) + body;
    case "^": {
      const before = Math.floor(missing / 2);
      return fill.repeat(before) + prefix + body + fill.repeat(missing - before);
    }
  }
}
