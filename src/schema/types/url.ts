// `AnyUrl` and its kinds. Like Pydantic's, they follow the WHATWG URL standard.
import {
  allocate,
  compareStrings,
  comparisonMethods,
  defineConstructor,
  defineMethods,
  defineProperties,
  hashString,
  holds,
  NotImplemented,
  nativeType,
  PyList,
  PyObject,
  type PyType,
  repr,
  strValue,
  tuple,
  type Value,
} from "../../runtime/core";
import { alternatives } from "../validate/messages";
import { looseText } from "../validate/numbers";
import { Run, type Validator } from "../validate/run";
import { TEXT_TYPES } from "./text-type";

class Url extends PyObject {
  constructor(readonly parts: URL) {
    super();
  }
}

interface UrlRules {
  schemes?: readonly string[];
  maxLength?: number;
}

const DEFAULT_PORTS: Partial<Record<string, number>> = {
  "ftp:": 21,
  "http:": 80,
  "https:": 443,
  "ws:": 80,
  "wss:": 443,
};

/** `URL` does not say why it refuses a text, so the reason is worked out here. */
function faultIn(text: string): string {
  if (text === "") return "input is empty";
  const match = /^[a-z][a-z\d+.-]*:[/\\]*(?:[^/?#]*@)?(\[[^/?#\]]*\]?|[^/?#:]*)/i.exec(text.trim());
  if (match === null) return "relative URL without a base";
  const host = match[1];
  if (host === "") return "empty host";
  if (URL.canParse(`http://${host}`)) return "invalid port number";
  if (host.startsWith("[")) return "invalid IPv6 address";
  return /(^|\.)\d+\.?$/.test(host) ? "invalid IPv4 address" : "invalid international domain name";
}

function urlValidator(
  cls: PyType,
  { schemes, maxLength = Infinity }: UrlRules,
  text: Validator,
): Validator {
  return (input, run) => {
    const given =
      input instanceof Url
        ? input.parts.href
        : run.options.strict
          ? strValue(input)
          : looseText(input);
    if (given === undefined) return run.fail("url_type", input);
    const written = text(given, run);
    if (typeof written !== "string") return undefined;
    if (written.length > maxLength)
      return run.fail("url_too_long", input, { max_length: maxLength });
    if (!URL.canParse(written)) return run.fail("url_parsing", input, { error: faultIn(written) });
    const parts = new URL(written);
    if (schemes !== undefined && !schemes.includes(parts.protocol.slice(0, -1))) {
      return run.fail("url_scheme", input, { expected_schemes: alternatives(schemes.map(repr)) });
    }
    return allocate(cls, Url, parts);
  };
}

const anyUrlType = nativeType("pydantic.networks.AnyUrl", Url);

function defineUrlType(type: PyType, rules: UrlRules): PyType {
  const limit: Record<string, Value> = rules.maxLength ? { maxLength: rules.maxLength } : {};
  TEXT_TYPES.set(type, {
    jsonSchema: { format: "uri", minLength: 1, ...limit },
    validator: (text) => urlValidator(type, rules, text),
  });
  defineConstructor(type, `${type.name}(url)`, (cls, url) => {
    const run = new Run();
    return run.finish(urlValidator(cls, rules, (text) => text)(url, run), type.name);
  });
  return type;
}

function urlKind(name: string, rules: UrlRules): PyType {
  return defineUrlType(nativeType(`pydantic.networks.${name}`, Url, { base: anyUrlType }), rules);
}

defineProperties(anyUrlType, {
  scheme: ({ parts }) => parts.protocol.slice(0, -1),
  username: ({ parts }) => parts.username || null,
  password: ({ parts }) => parts.password || null,
  host: ({ parts }) => parts.hostname || null,
  port: ({ parts }) =>
    parts.port === "" ? (DEFAULT_PORTS[parts.protocol] ?? null) : Number(parts.port),
  path: ({ parts }) => parts.pathname || null,
  query: ({ parts }) => parts.search.slice(1) || null,
  fragment: ({ parts }) => parts.hash.slice(1) || null,
});
defineMethods(anyUrlType, {
  "__str__()": ({ parts }) => parts.href,
  "__repr__()": ({ parts, type }) => `${type.name}(${repr(parts.href)})`,
  "__len__()": ({ parts }) => parts.href.length,
  "__hash__()": ({ parts }) => hashString(parts.href),
  "encoded_string()": ({ parts }) => parts.href,
  "query_params()": ({ parts }) =>
    new PyList(Array.from(parts.searchParams, (pair) => tuple(...pair))),
  ...comparisonMethods<Url>((operator, self, other) =>
    other instanceof Url && other.type === self.type
      ? holds(operator, compareStrings(self.parts.href, other.parts.href))
      : NotImplemented,
  ),
});

export const URL_TYPES = {
  AnyUrl: defineUrlType(anyUrlType, {}),
  AnyHttpUrl: urlKind("AnyHttpUrl", { schemes: ["http", "https"] }),
  HttpUrl: urlKind("HttpUrl", { schemes: ["http", "https"], maxLength: 2083 }),
  FileUrl: urlKind("FileUrl", { schemes: ["file"] }),
};
