import { errors, floatValue, isError, type Value } from "../../runtime/core";
import { TAG_PREFIX } from "../../stdlib/yaml/nodes";
import { implicitTag, readFloat, readInt, readTimestamp } from "../../stdlib/yaml/scalars";

/** YAML 1.1 would read the postcode 00420 as octal, and the time 12:30 as 750. */
const MISREAD_NUMBER = /^[-+]?0[\d_]|:/;

/** What an unquoted scalar means to `yaml.safe_load`, but for numbers that nobody means so. */
export function meaningOfPlain(text: string): Value {
  switch (implicitTag(text).slice(TAG_PREFIX.length)) {
    case "null":
      return null;
    case "bool":
      return /^(?:yes|true|on)$/i.test(text);
    case "int":
      return MISREAD_NUMBER.test(text) ? text : readInt(text);
    case "float": {
      const float = readFloat(text);
      const overflows = /\d/.test(text) && !Number.isFinite(floatValue(float));
      return MISREAD_NUMBER.test(text) || overflows ? text : float;
    }
    case "timestamp":
      return dateOrText(text);
    default:
      return text;
  }
}

function dateOrText(text: string): Value {
  try {
    return readTimestamp(text);
  } catch (thrown) {
    if (isError(thrown, errors.ValueError)) return text;
    throw thrown;
  }
}
