import { promisify } from "node:util";
import zlib from "node:zlib";
import type { Dispatcher } from "undici";
import { shownAddress } from "../../common/address";
import { HostError } from "../failure";

export const ACCEPTED_ENCODINGS = "gzip, deflate, br";

type Unpacker = (data: Buffer, options: { maxOutputLength: number }) => Promise<Buffer>;

const UNPACKERS = new Map<string, Unpacker>([
  ["gzip", promisify(zlib.gunzip)],
  ["x-gzip", promisify(zlib.gunzip)],
  ["br", promisify(zlib.brotliDecompress)],
  // Servers disagree on whether "deflate" has a zlib header.
  ["deflate", (data, options) => promisify(inflaterFor(data))(data, options)],
]);

/** Real compressions that we cannot undo. Any other name, such as "UTF-8", is a server's slip. */
const UNSUPPORTED = ["zstd", "compress", "dcb", "dcz"];

/** The whole body, unpacked. Stops as soon as it is known to be over the limit. */
export async function readBody(
  { headers, body }: Dispatcher.ResponseData,
  url: URL,
  limitMb: number,
): Promise<Uint8Array> {
  const limit = Math.min(Math.ceil(limitMb * 2 ** 20), 2 ** 32 - 1);
  if (Number(headers["content-length"]) > limit) {
    discard(body);
    throw tooLarge(url, limitMb);
  }
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of body) {
    size += chunk.length;
    if (size > limit) throw tooLarge(url, limitMb);
    chunks.push(chunk);
  }
  let data: Buffer = Buffer.concat(chunks);
  const encodings = size === 0 ? [] : `${headers["content-encoding"] ?? ""}`.split(",");
  for (const encoding of encodings.map((name) => name.trim().toLowerCase()).reverse()) {
    if (UNSUPPORTED.includes(encoding)) throw notUnpacked(url, encoding);
    try {
      data = (await UNPACKERS.get(encoding)?.(data, { maxOutputLength: limit })) ?? data;
    } catch (error) {
      const isTooLarge = (error as NodeJS.ErrnoException).code === "ERR_BUFFER_TOO_LARGE";
      throw isTooLarge ? tooLarge(url, limitMb) : notUnpacked(url, encoding);
    }
  }
  // A copy: a small Buffer is a view of a shared pool, all of which would reach the script.
  return new Uint8Array(data);
}

/** Drops a body without waiting for it, since it may never end. */
export function discard(body: Dispatcher.ResponseData["body"]): void {
  body.on("error", () => {}).destroy();
}

function inflaterFor(data: Buffer): typeof zlib.inflate {
  const hasZlibHeader = (data[0] & 0x0f) === 8 && (data[0] * 256 + data[1]) % 31 === 0;
  return hasZlibHeader ? zlib.inflate : zlib.inflateRaw;
}

function tooLarge(url: URL, limitMb: number): HostError {
  return new HostError(
    "ExternalOperationPermanentError",
    `the answer from ${shownAddress(url)} is larger than the limit of ${limitMb} MB`,
    "If you expect that much, raise limits.max_body_mb in config.yaml.",
  );
}

function notUnpacked(url: URL, encoding: string): HostError {
  return new HostError(
    "ExternalOperationPermanentError",
    `the answer from ${shownAddress(url)} is compressed (${encoding}) and could not be unpacked`,
    'Ask for it uncompressed, with headers={"Accept-Encoding": "identity"}.',
  );
}
