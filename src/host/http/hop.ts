// One request on the way to an answer, and how a redirect changes it.
import { unescape as percentDecode } from "node:querystring";
import { shownAddress } from "../../common/address";
import type { HttpRequest } from "../../protocol/http";
import { HostError } from "../failure";

export type Header = [name: string, value: string];

export interface Hop {
  method: HttpRequest["method"];
  /** Never holds a login: that has become a header. */
  url: URL;
  /** Names are in lower case. */
  headers: Header[];
  body?: Uint8Array;
}

const HEADER_NAME = /^[\w!#$%&'*+.^`|~-]+$/;
const HEADER_VALUE = /^[\t\x20-\x7e\x80-\xff]*$/;

/** These describe the connection, and headers copied from a browser would get them wrong. */
const SET_BY_TRANSPORT =
  /^(connection|content-length|expect|keep-alive|transfer-encoding|upgrade)$/;

/** Any other header may be a key under a name of the site's choosing. */
const SAFE_FOR_ANY_ORIGIN = /^(accept(-\w+)?|content-(type|encoding|language)|range|user-agent)$/;

export function firstHop({ method, url: address, headers = [], body }: HttpRequest): Hop {
  const url = parseAddress(address);
  if (!url) {
    throw new HostError(
      "ValueError",
      `${JSON.stringify(shownAddress(address))} is not a web address`,
      "An address starts with http:// or https://, and then the name of a server.",
    );
  }
  const given = headers.map(checkedHeader).filter(([name]) => !SET_BY_TRANSPORT.test(name));
  return withLoginAsHeader({ method, url, headers: given, body });
}

/** The request that a redirect with this status and `Location` asks for. */
export function redirected(hop: Hop, status: number, location: string): Hop {
  const url = parseAddress(escapeRawBytes(location), hop.url);
  if (!url) {
    throw new HostError(
      "ExternalOperationPermanentError",
      `${shownAddress(hop.url)} redirects to something that is not an http or https address`,
      "Open it in a browser to see where it leads.",
    );
  }
  const becomesGet = status === 303 ? hop.method !== "HEAD" : status < 303 && hop.method === "POST";
  const headers = hop.headers
    .filter(([name]) => url.origin === hop.url.origin || SAFE_FOR_ANY_ORIGIN.test(name))
    .filter(([name]) => !(becomesGet && name.startsWith("content-")));
  return withLoginAsHeader(becomesGet ? { method: "GET", url, headers } : { ...hop, url, headers });
}

/** Refuses what would end the header early or start another. The value may be a secret. */
export function checkedHeader([name, value]: Header): Header {
  if (!HEADER_NAME.test(name)) {
    throw new HostError(
      "ValueError",
      "a header's name is empty, or holds a space, a colon or a line break",
      'Give the name and the value apart, as in headers={"Accept": "text/csv"}.',
    );
  }
  if (!HEADER_VALUE.test(value)) {
    throw new HostError(
      "ValueError",
      `the header ${name} holds a line break or another character that headers cannot carry`,
      "Use .strip() on a value read from a file, and urllib.parse.quote() on other text.",
    );
  }
  return [name.toLowerCase(), value.trim()];
}

export function withDefaults(headers: Header[], defaults: Header[]): Header[] {
  return [...headers, ...defaults.filter(([name]) => !headers.some(([given]) => given === name))];
}

function parseAddress(address: string, base?: URL): URL | undefined {
  const url = URL.canParse(address, base?.href) ? new URL(address, base) : undefined;
  return url?.protocol === "http:" || url?.protocol === "https:" ? url : undefined;
}

/** Headers arrive one byte a character, so UTF-8 in a `Location` would be encoded twice. */
function escapeRawBytes(location: string): string {
  return location.replace(/[\x80-\xff]/g, (byte) => `%${byte.charCodeAt(0).toString(16)}`);
}

function withLoginAsHeader(hop: Hop): Hop {
  const { username, password } = hop.url;
  if (!username && !password) return hop;
  const login = Buffer.from(percentDecode(`${username}:${password}`)).toString("base64");
  const url = Object.assign(new URL(hop.url), { username: "", password: "" });
  return { ...hop, url, headers: withDefaults(hop.headers, [["authorization", `Basic ${login}`]]) };
}
