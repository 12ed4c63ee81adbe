// `http.*`: requests with any method.
import { shownAddress } from "../common/address";
import { decodeText } from "../common/text-encoding";
import type { HttpRequest, HttpResponse } from "../protocol/http";
import { decode } from "../runtime/codecs";
import {
  bytesValue,
  defineMethods,
  defineProperties,
  mappingEntries,
  nativeFunction,
  nativeModule,
  nativeType,
  PyBytes,
  PyDict,
  PyList,
  PyObject,
  PyTuple,
  str,
  strValue,
  toArray,
  type Value,
  valueError,
} from "../runtime/core";
import { unpack } from "../runtime/support/values";
import { request } from "../runtime/system/effects";
import { parseJson } from "../stdlib/json";
import { jsonText } from "./json-text";
import { enclosingBlock } from "./once/open-blocks";
import { isBinary } from "./sources/documents";
import { headerOf, statusError } from "./sources/fetch";

/** A dict whose keys are found in any case. */
class Headers extends PyDict {
  override get(key: Value): Value | undefined {
    return super.get(strValue(key)?.toLowerCase() ?? key);
  }
}

class Response extends PyObject {
  readonly headers = new Headers();

  constructor(readonly received: HttpResponse) {
    super();
    for (const [name, value] of received.headers) {
      const earlier = this.headers.get(name);
      this.headers.set(name, earlier === undefined ? value : `${earlier}, ${value}`);
    }
  }

  get text(): string {
    return decodeText(this.received.body, headerOf(this.received, "content-type")).text;
  }
}

const responseType = nativeType("lamia.Response", Response, { final: true });

defineProperties(responseType, {
  status_code: ({ received }) => received.status,
  ok: ({ received }) => received.status < 400,
  url: ({ received }) => received.url,
  headers: (self) => self.headers,
  text: (self) => self.text,
  content: ({ received }) => new PyBytes(received.body),
});

defineMethods(responseType, {
  "__repr__()": ({ received }) =>
    `<Response [${received.status}] from ${shownAddress(received.url)}>`,
  "json()": (self) => parseJson(self.text),
  "raise_for_status()": ({ received }) => {
    if (received.status >= 400) throw statusError(received);
  },
});

/** What `response -> T` validates: the body. An error page is never taken for the content. */
export function bodyOf(value: Value): Value {
  if (!(value instanceof Response)) return value;
  if (value.received.status >= 300) throw statusError(value.received);
  return isBinary(value.received.body) ? new PyBytes(value.received.body) : value.text;
}

/** Bytes, such as those of `b64encode`, stand for their text and not for `b'...'`. */
function textOf(value: Value): string {
  const data = bytesValue(value);
  return data === undefined ? str(value) : decode(data);
}

/** The pairs of a dict or a list of pairs. A list value repeats its name, and None is left out. */
function pairsOf(given: Value): [string, string][] {
  const entries =
    given === null ? [] : (mappingEntries(given) ?? toArray(given).map((pair) => unpack(pair, 2)));
  return entries.flatMap(([name, value]) => {
    const values = value instanceof PyList || value instanceof PyTuple ? value.items : [value];
    return values
      .filter((each) => each !== null)
      .map((each): [string, string] => [textOf(name), textOf(each)]);
  });
}

function withQuery(url: string, params: Value): string {
  const query = strValue(params) ?? new URLSearchParams(pairsOf(params)).toString();
  const [place] = url.split("#");
  return query === "" ? url : `${place}${place.includes("?") ? "&" : "?"}${query}`;
}

function encodeBody(json: Value, data: Value): [body?: Uint8Array, contentType?: string] {
  if (json !== null && data !== null) throw valueError("a request takes json= or data=, not both");
  if (json !== null) return [Buffer.from(jsonText(json)), "application/json"];
  if (data === null) return [];
  const text = strValue(data);
  const raw = text === undefined ? bytesValue(data) : Buffer.from(text);
  return raw
    ? [raw]
    : [
        Buffer.from(new URLSearchParams(pairsOf(data)).toString()),
        "application/x-www-form-urlencoded",
      ];
}

function caller(method: HttpRequest["method"]): [string, Value] {
  const name = method.toLowerCase();
  const func = nativeFunction(
    `${name}(url: str, *, params?, headers?, json?, data?, timeout?: float | None)` as const,
    (url, params = null, given = null, json = null, data = null, timeoutSeconds) => {
      const [body, contentType] = encodeBody(json, data);
      const headers = pairsOf(given);
      if (contentType && !headers.some(([header]) => header.toLowerCase() === "content-type"))
        headers.push(["content-type", contentType]);
      return new Response(
        request("http.request", {
          method,
          url: withQuery(url, params),
          headers,
          body,
          timeoutSeconds,
          block: enclosingBlock(),
        }),
      );
    },
  );
  return [name, func];
}

const METHODS = ["GET", "POST", "PUT", "PATCH", "DELETE", "HEAD"] as const;

export default nativeModule("lamia.http", {
  http: nativeModule("http", Object.fromEntries(METHODS.map(caller))),
});
