// `template % values`, for str and for bytes read as Latin-1 text.
import {
  ascii,
  asFloat,
  asInt,
  bytesValue,
  callSpecial,
  codePointLength,
  codePointOffsets,
  getItem,
  type Int,
  indexValue,
  intValue,
  isInt32,
  overflowError,
  PyTuple,
  repr,
  settled,
  str,
  strValue,
  typeError,
  typeName,
  typeOf,
  type Value,
  valueError,
} from "../../core";
import { type FormatSpec, pad } from "../format-spec";
import { formatFloat } from "../numbers/format";
import { indexOfOffset, substring } from "./positions";

/** Where the formatting of str and of bytes differ. */
export interface PercentDialect {
  name: "string" | "bytes";
  /** The conversions that give text, such as `%s`. */
  conversions: Record<string, (value: Value) => string>;
  /** `%c` */
  character(value: Value): string;
  /** The key that `%(name)s` looks up. */
  key(name: string): Value;
  float(value: Value): number;
}

export const STR_DIALECT: PercentDialect = {
  name: "string",
  conversions: { s: str, r: repr, a: ascii },
  key: (name) => name,
  float: asFloat,
  character: (value) => {
    const text = strValue(value);
    if (text !== undefined && codePointLength(text) === 1) return text;
    const code = indexValue(value);
    if (code === undefined) throw typeError("%c requires int or char");
    if (code < 0 || code > 0x10ffff) throw overflowError("%c arg not in range(0x110000)");
    return String.fromCodePoint(Number(code));
  },
};

const COUNT_LIMITS = { width: 2 ** 63, precision: 2 ** 31 };
const PERCENT_HINT = "To show a percent sign itself, write it twice: %%.";

const [ZERO, NINE] = Buffer.from("09");

/** One use of `%`: a walk over the template that takes values as it goes. */
class PercentFormatter {
  private at = 0;
  private values: readonly Value[];
  private used = 0;

  constructor(
    private readonly template: string,
    private readonly operand: Value,
    private readonly dialect: PercentDialect,
  ) {
    this.values = operand instanceof PyTuple ? operand.items : [operand];
  }

  run(): string {
    const { template } = this;
    let result = "";
    for (let sign = template.indexOf("%"); sign >= 0; sign = template.indexOf("%", this.at)) {
      result += template.slice(this.at, sign);
      this.at = sign + 1;
      result += this.accept("%") ? "%" : this.directive();
    }
    if (this.used < this.values.length && !this.hasMapping()) {
      throw typeError(
        `not all arguments converted during ${this.dialect.name} formatting`,
        "After text, % fills in fields such as %s. For a remainder, convert the text with int(...) first.",
      );
    }
    return settled(result + template.slice(this.at));
  }

  private hasMapping(): boolean {
    const { operand } = this;
    if (operand instanceof PyTuple || strValue(operand) !== undefined) return false;
    if (this.dialect.name === "bytes" && bytesValue(operand) !== undefined) return false;
    return typeOf(operand).lookup("__getitem__") !== undefined;
  }

  private get nextCode(): number {
    return this.at < this.template.length ? this.template.charCodeAt(this.at) : -1;
  }

  private accept(character: string): boolean {
    if (this.nextCode !== character.charCodeAt(0)) return false;
    this.at++;
    return true;
  }

  private nextValue(): Value {
    if (this.used < this.values.length) return this.values[this.used++];
    throw typeError("not enough arguments for format string", PERCENT_HINT);
  }

  private directive(): string {
    if (this.accept("(")) this.selectByKey();
    // A bare %s is most of all uses, and needs no spec.
    if (this.accept("s")) return this.dialect.conversions.s(this.nextValue());
    const spec = this.readSpec();
    const value = this.nextValue();
    const { type, precision } = spec;
    if (type === "d") return formatInteger(integerFor(value, type), spec);
    if (type === "f") return formatFloat(this.dialect.float(value), spec);
    const convert = this.dialect.conversions[type];
    if (convert !== undefined) {
      const text = convert(value);
      return padText(precision === undefined ? text : substring(text, 0, precision), spec);
    }
    if ("iuxXo".includes(type)) {
      const shown = type === "i" && this.dialect.name === "bytes" ? "d" : type;
      return formatInteger(integerFor(value, shown), spec);
    }
    if ("eEFgG".includes(type)) return formatFloat(this.dialect.float(value), spec);
    if (type === "c") return padText(this.dialect.character(value), spec);

    const code = this.template.codePointAt(this.at - 1) as number;
    const index = indexOfOffset(codePointOffsets(this.template), this.at - 1);
    const shown = code >= 31 && code <= 126 ? type : "?";
    throw valueError(
      `unsupported format character '${shown}' (0x${code.toString(16)}) at index ${index}`,
      PERCENT_HINT,
    );
  }

  private selectByKey(): void {
    if (!this.hasMapping()) throw typeError("format requires a mapping");
    const start = this.at;
    for (let depth = 1; depth > 0; this.at++) {
      if (this.at === this.template.length) throw valueError("incomplete format key");
      if (this.template[this.at] === "(") depth++;
      if (this.template[this.at] === ")") depth--;
    }
    const key = this.dialect.key(this.template.slice(start, this.at - 1));
    this.values = [getItem(this.operand, key)];
    this.used = 0;
  }

  private readSpec(): FormatSpec {
    const { template } = this;
    let [isLeft, hasPlus, hasSpace, alternate, hasZero] = [false, false, false, false, false];
    for (;;) {
      if (this.accept("0")) hasZero = true;
      else if (this.accept("-")) isLeft = true;
      else if (this.accept("+")) hasPlus = true;
      else if (this.accept(" ")) hasSpace = true;
      else if (this.accept("#")) alternate = true;
      else break;
    }
    const width = this.readCount("width");
    const precision = this.accept(".") ? Math.max(0, this.readCount("precision")) : undefined;
    // C's length modifiers are allowed, and mean nothing.
    if (!this.accept("l") && !this.accept("h")) this.accept("L");
    if (this.at === template.length) throw valueError("incomplete format", PERCENT_HINT);

    isLeft ||= width < 0;
    const zero = !isLeft && hasZero;
    return {
      fill: zero ? "0" : " ",
      align: isLeft ? "<" : zero ? "=" : ">",
      sign: hasPlus ? "+" : hasSpace ? " " : "",
      z: false,
      alternate,
      zero,
      width: Math.abs(width),
      grouping: "",
      precision,
      type: template[this.at++],
    };
  }

  private readCount(part: keyof typeof COUNT_LIMITS): number {
    if (this.accept("*")) {
      const count = intValue(this.nextValue());
      if (count === undefined) throw typeError("* wants int");
      if (part === "precision" && Math.abs(Number(count)) >= COUNT_LIMITS.precision)
        throw overflowError("Python int too large to convert to C int");
      return asInt(count);
    }
    let count = 0;
    for (let code = this.nextCode; code >= ZERO && code <= NINE; code = this.nextCode) {
      count = count * 10 + (code - ZERO);
      this.at++;
    }
    if (count >= COUNT_LIMITS[part]) throw valueError(`${part} too big`);
    return count;
  }
}

/** Text is never filled with zeros. */
function padText(text: string, spec: FormatSpec): string {
  return pad(text, spec.zero ? { ...spec, fill: " " } : spec, ">");
}

function integerFor(value: Value, type: string): Int {
  if (isInt32(value)) return value;
  const isDecimal = "diu".includes(type);
  const truncated = isDecimal ? (intValue(value) ?? callSpecial(value, "__int__")) : undefined;
  const integer = indexValue(truncated ?? value);
  if (integer !== undefined) return integer;
  const wanted = isDecimal ? "a real number" : "an integer";
  throw typeError(`%${type} format: ${wanted} is required, not ${typeName(value)}`);
}

function formatInteger(value: Int, spec: FormatSpec): string {
  const { type, alternate, precision = 0 } = spec;
  const radix = type === "o" ? 8 : type === "x" || type === "X" ? 16 : 10;
  const size = value < 0 ? -value : value;
  const digits = (radix === 10 ? `${size}` : size.toString(radix)).padStart(precision, "0");
  const prefix = (value < 0 ? "-" : spec.sign) + (alternate && radix !== 10 ? `0${type}` : "");
  return pad(type === "X" ? digits.toUpperCase() : digits, spec, ">", prefix);
}

export function formatPercent(
  template: string,
  operand: Value,
  dialect: PercentDialect = STR_DIALECT,
): string {
  return new PercentFormatter(template, operand, dialect).run();
}
