// Takes URLs apart and puts them together. JavaScript's URL class would normalize and refuse
// what Python leaves as it was written.
import { repr, valueError } from "../../runtime/core";

export interface Address {
  scheme: string;
  netloc: string;
  path: string;
  query: string;
  fragment: string;
}

function schemes(names: string): Set<string> {
  return new Set([
    "",
    "ftp",
    "http",
    "https",
    "imap",
    "mms",
    "prospero",
    "rtsp",
    "rtsps",
    "rtspu",
    "sftp",
    "shttp",
    ...names.split(" "),
  ]);
}

/** The schemes that have relative references, that have a host, and that have `;params`. */
const RELATIVE = schemes("file gopher nntp svn svn+ssh wais ws wss");
const HOSTED = new Set([...RELATIVE, ...schemes("git git+ssh nfs rsync snews telnet")]);
const WITH_PARAMS = schemes("hdl sip sips tel");

/** The text before and after the first `separator`. */
export function cut(text: string, separator: string): [before: string, after: string] {
  const at = text.indexOf(separator);
  return at < 0 ? [text, ""] : [text.slice(0, at), text.slice(at + separator.length)];
}

function checkBrackets(netloc: string): void {
  if (!/[[\]]/.test(netloc)) return;
  const host = /^\[([^\]]*)\](?::|$)/.exec(netloc.slice(netloc.lastIndexOf("@") + 1))?.[1];
  if (host === undefined) throw valueError("Invalid IPv6 URL");
  if (host.startsWith("v")) {
    if (!/^v[\da-f]+\../i.test(host)) throw valueError("IPvFuture address is invalid");
  } else if (/^\d{1,3}(\.\d{1,3}){3}$/.test(host))
    throw valueError("An IPv4 address cannot be in brackets");
  else if (!URL.canParse(`http://[${cut(host, "%")[0]}]`))
    throw valueError(`${repr(host)} does not appear to be an IPv4 or IPv6 address`);
}

/** A character such as ℀ would turn into a separator when the host is normalized later. */
function checkLookalikes(netloc: string): void {
  if (/[/?#@:]/.test(netloc.replace(/[@:#?]/g, "").normalize("NFKC")))
    throw valueError(`netloc '${netloc}' contains invalid characters under NFKC normalization`);
}

export function splitUrl(url: string, defaultScheme: string, hasFragments: boolean): Address {
  const cleaned = url.replace(/^[\0- ]+|[\t\r\n]/g, "");
  const [, scheme, netloc = "", rest] = /^(?:([a-z][a-z\d+.-]*):)?(?:\/\/([^/?#]*))?(.*)$/is.exec(
    cleaned,
  ) as RegExpExecArray;
  checkBrackets(netloc);
  checkLookalikes(netloc);
  const [beforeFragment, fragment] = hasFragments ? cut(rest, "#") : [rest, ""];
  const [path, query] = cut(beforeFragment, "?");
  return { scheme: scheme?.toLowerCase() ?? defaultScheme, netloc, path, query, fragment };
}

/** Separates `;params` from the last segment of the path. */
export function splitParams({ scheme, path }: Address): [path: string, params: string] {
  const at = WITH_PARAMS.has(scheme) ? path.indexOf(";", path.lastIndexOf("/")) : -1;
  return at < 0 ? [path, ""] : [path.slice(0, at), path.slice(at + 1)];
}

export function joinParams(path: string, params: string): string {
  return params === "" ? path : `${path};${params}`;
}

export function unsplitUrl({ scheme, netloc, path, query, fragment }: Address): string {
  const hasHost = netloc !== "" || (scheme !== "" && HOSTED.has(scheme) && !path.startsWith("//"));
  const slash = hasHost && path !== "" && !path.startsWith("/") ? "/" : "";
  return [
    scheme && `${scheme}:`,
    hasHost ? `//${netloc}` : "",
    slash + path,
    query && `?${query}`,
    fragment && `#${fragment}`,
  ].join("");
}

function resolvePath(basePath: string, path: string): string {
  let segments = path.split("/");
  if (!path.startsWith("/")) {
    const folders = basePath === "" ? [""] : basePath.split("/").slice(0, -1);
    const merged = [...folders, ...segments];
    segments = merged.filter((segment, i) => segment !== "" || i === 0 || i === merged.length - 1);
  }
  const resolved: string[] = [];
  for (const segment of segments) {
    if (segment === "..") resolved.pop();
    else if (segment !== ".") resolved.push(segment);
  }
  if (/(^|\/)\.\.?$/.test(path)) resolved.push("");
  return resolved.join("/") || "/";
}

export function joinUrl(baseUrl: string, url: string, hasFragments: boolean): string {
  if (baseUrl === "" || url === "") return baseUrl || url;
  const base = splitUrl(baseUrl, "", hasFragments);
  const target = splitUrl(url, base.scheme, hasFragments);
  if (target.scheme !== base.scheme || !RELATIVE.has(target.scheme)) return url;
  const [path, params] = splitParams(target);
  if (target.netloc !== "") return unsplitUrl({ ...target, path: joinParams(path, params) });

  const [basePath, baseParams] = splitParams(base);
  const place =
    path === "" && params === ""
      ? { path: joinParams(basePath, baseParams), query: target.query || base.query }
      : { path: joinParams(resolvePath(basePath, path), params) };
  return unsplitUrl({ ...target, netloc: base.netloc, ...place });
}

export interface Authority {
  username: string | undefined;
  password: string | undefined;
  hostname: string | undefined;
  port: string;
}

export function splitNetloc(netloc: string): Authority {
  const at = netloc.lastIndexOf("@");
  const user = at < 0 ? undefined : netloc.slice(0, at);
  const server = netloc.slice(at + 1);
  const [inBrackets, afterBrackets] = cut(cut(server, "[")[1], "]");
  const [host, port] = server.includes("[")
    ? [inBrackets, cut(afterBrackets, ":")[1]]
    : cut(server, ":");
  return {
    username: user === undefined ? undefined : cut(user, ":")[0],
    password: user?.includes(":") ? cut(user, ":")[1] : undefined,
    // The zone of an IPv6 address, after a %, keeps its case.
    hostname: host.replace(/^[^%]*/, (name) => name.toLowerCase()) || undefined,
    port,
  };
}
