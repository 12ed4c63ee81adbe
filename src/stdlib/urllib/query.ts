// Query strings, to and from pairs of names and values.
import {
  asString,
  bytesValue,
  call,
  callMethod,
  findAttribute,
  getItem,
  length,
  nativeFunction,
  type ParametersOf,
  PyDict,
  PyList,
  PyTuple,
  repr,
  str,
  strValue,
  toArray,
  tuple,
  typeError,
  typeOf,
  type Value,
  valueError,
} from "../../runtime/core";
import { cut } from "./address";
import { inKind, operands } from "./operands";
import { quoting, unquotePlus } from "./quoting";

const PARSING =
  "(qs, keep_blank_values?: bool, strict_parsing?: bool, encoding?: str, errors?: str, max_num_fields?: int | None, separator?)";

function parsePairs(
  ...[query, keepsBlanks, isStrict, encoding, errors, mostFields, given = "&"]: ParametersOf<
    typeof PARSING
  >
): [name: Value, value: Value][] {
  const { texts, isBytes } = operands(query);
  const [separator] = operands(given).texts;
  if (separator === "") throw valueError("Separator must be of type string or bytes.");
  const fields = texts[0] === "" ? [] : texts[0].split(separator);
  if (mostFields !== undefined && fields.length > mostFields)
    throw valueError("Max number of fields exceeded");

  const decoded = (text: string): Value => inKind(unquotePlus(text, encoding, errors), isBytes);
  return fields.flatMap((field): [Value, Value][] => {
    if (isStrict && !field.includes("="))
      throw valueError(`bad query field: ${repr(inKind(field, isBytes))}`);
    const [name, value] = cut(field, "=");
    return value !== "" || (keepsBlanks && field !== "") ? [[decoded(name), decoded(value)]] : [];
  });
}

function grouped(pairs: [Value, Value][]): PyDict {
  const groups = new PyDict();
  for (const [name, value] of pairs) {
    if (!groups.has(name)) groups.set(name, new PyList());
    (groups.get(name) as PyList).items.push(value);
  }
  return groups;
}

function hasLength(value: Value): boolean {
  return typeOf(value).lookup("__len__") !== undefined;
}

function pairsOf(query: Value): Value[] {
  if (findAttribute(query, "items") !== undefined) return toArray(callMethod(query, "items"));
  if (hasLength(query) && (length(query) === 0 || getItem(query, 0) instanceof PyTuple))
    return toArray(query);
  throw typeError("not a valid non-string sequence or mapping object");
}

export const queries = {
  parse_qs: nativeFunction(`parse_qs${PARSING}`, (...args) => grouped(parsePairs(...args))),
  parse_qsl: nativeFunction(
    `parse_qsl${PARSING}`,
    (...args) => new PyList(parsePairs(...args).map((pair) => tuple(...pair))),
  ),
  urlencode: nativeFunction(
    "urlencode(query, doseq?: bool, safe?, encoding?, errors?, quote_via?)",
    (
      query,
      expandsSequences,
      safe = "",
      encoding = null,
      errors = null,
      quote = quoting.quote_plus,
    ) => {
      const quoted = (value: Value): string =>
        asString(
          call(quote, bytesValue(value) ? [value, safe] : [str(value), safe, encoding, errors]),
        );
      const isSequence = (value: Value): boolean =>
        (strValue(value) ?? bytesValue(value)) === undefined && hasLength(value);
      const fields = pairsOf(query).flatMap((pair) => {
        const [name, value] = toArray(pair);
        const values = expandsSequences && isSequence(value) ? toArray(value) : [value];
        return values.map((each) => `${quoted(name)}=${quoted(each)}`);
      });
      return fields.join("&");
    },
  ),
};
