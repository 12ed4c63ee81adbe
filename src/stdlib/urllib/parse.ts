import { functions, isTruthy, nativeModule, type Value } from "../../runtime/core";
import { joinParams, joinUrl, splitParams, splitUrl, unsplitUrl } from "./address";
import { inKind, operands } from "./operands";
import { queries } from "./query";
import { quoting } from "./quoting";
import { defragResults, parseResults, splitResults } from "./results";

function urlsplit(url: Value, defaultScheme: Value = "", hasFragments: boolean = true): Value {
  const { texts, isBytes } = operands(url, defaultScheme);
  const { scheme, netloc, path, query, fragment } = splitUrl(texts[0], texts[1], hasFragments);
  return splitResults.create([scheme, netloc, path, query, fragment], isBytes);
}

function urlparse(url: Value, defaultScheme: Value = "", hasFragments: boolean = true): Value {
  const { texts, isBytes } = operands(url, defaultScheme);
  const address = splitUrl(texts[0], texts[1], hasFragments);
  const { scheme, netloc, query, fragment } = address;
  return parseResults.create([scheme, netloc, ...splitParams(address), query, fragment], isBytes);
}

function urldefrag(url: Value): Value {
  const { texts, isBytes } = operands(url);
  if (!texts[0].includes("#")) return defragResults.create([texts[0], ""], isBytes);
  const address = splitUrl(texts[0], "", true);
  const bare = unsplitUrl({ ...address, path: joinParams(...splitParams(address)), fragment: "" });
  return defragResults.create([bare, address.fragment], isBytes);
}

function urljoin(base: Value, url: Value, hasFragments: boolean = true): Value {
  if (!isTruthy(base)) return url;
  const { texts, isBytes } = operands(base, url);
  return inKind(joinUrl(texts[0], texts[1], hasFragments), isBytes);
}

const resultTypes = [defragResults, parseResults, splitResults].flatMap((kind) => [
  kind.forText,
  kind.forBytes,
]);

export default nativeModule("urllib.parse", {
  ...Object.fromEntries(resultTypes.map((type) => [type.name, type])),
  ...quoting,
  ...queries,
  ...functions({
    "urlparse(url, scheme?, allow_fragments?: bool)": urlparse,
    "urlsplit(url, scheme?, allow_fragments?: bool)": urlsplit,
    "urlunparse(components)": (components) => parseResults.toUrl(components),
    "urlunsplit(components)": (components) => splitResults.toUrl(components),
    "urldefrag(url)": urldefrag,
    "urljoin(base, url, allow_fragments?: bool)": urljoin,
  }),
});
