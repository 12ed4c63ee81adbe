// `Image` and `Video`: values that go to a model as pictures.

import { shownAddress } from "../../common/address";
import type { DocumentBytes } from "../../protocol/documents";
import type { ContentPart } from "../../protocol/models";
import {
  allocate,
  asPath,
  bytesValue,
  call,
  defineConstructor,
  defineMethods,
  exception,
  findAttribute,
  nativeType,
  PyObject,
  repr,
  strValue,
  typeError,
  typeName,
  type Value,
  valueError,
} from "../../runtime/core";
import { absolutePath, disk } from "../../runtime/system/disk";
import { ask, type Effect } from "../../runtime/system/effects";
import { lamiaErrors } from "../../runtime/system/failures";
import { fetchDocument } from "../sources/fetch";
import { localPath } from "../sources/paths";

/** How the formats that providers take begin, read as Latin-1. */
const SIGNATURES: [mediaType: string, start: RegExp][] = [
  ["image/png", /^\x89PNG/],
  ["image/jpeg", /^\xff\xd8\xff/],
  ["image/gif", /^GIF8/],
  ["image/webp", /^RIFF.{4}WEBP/s],
];

/** Of `BytesIO`, a PIL image and an open file. */
const BYTE_METHODS = ["getvalue", "_repr_png_", "read"];

export abstract class Media extends PyObject {
  private loaded: ContentPart[] | undefined = undefined;

  constructor(
    readonly noun: "image" | "video",
    readonly label: string,
  ) {
    super();
  }

  *content(): Effect<ContentPart[]> {
    this.loaded ??= yield* this.load();
    return this.loaded;
  }

  protected abstract load(): Effect<ContentPart[]>;
}

class Image extends Media {
  /** Only an address waits until it is used. A file may be overwritten by then. */
  constructor(private readonly source: string | { name: string; part: ContentPart }) {
    super("image", typeof source === "string" ? shownAddress(source) : source.name);
  }

  protected *load(): Effect<ContentPart[]> {
    const { source } = this;
    return [typeof source === "string" ? imagePart(yield* fetchDocument(source)) : source.part];
  }
}

class Video extends Media {
  constructor(
    private readonly request: { path: string; fps: number; maxFrames?: number },
    label: string,
  ) {
    super("video", label);
  }

  protected *load(): Effect<ContentPart[]> {
    const frames = yield* ask("video.frames", this.request);
    return [
      { type: "text", text: `(${frames.length} frames in order, ${this.request.fps} a second)` },
      ...frames.map((frame): ContentPart => ({ type: "image", ...frame })),
    ];
  }
}

function imagePart({ name, data }: DocumentBytes): ContentPart {
  const head = Buffer.from(data.subarray(0, 12)).toString("latin1");
  const [mediaType] = SIGNATURES.find(([, start]) => start.test(head)) ?? [];
  if (mediaType !== undefined) return { type: "image", mediaType, data };
  throw exception(
    lamiaErrors.DocumentError,
    [`${name} is not a PNG, JPEG, GIF or WebP image`],
    "Convert it to one of those. To show a model a PDF or other document, write {@name} in a prompt.",
  );
}

export function decodeDataUrl(url: string): { mediaType: string; data: Uint8Array } | undefined {
  const [head, mediaType] = /^data:([^;,]*)[^,]*;base64,/.exec(url) ?? [];
  // Copied, since a small Buffer shares its memory, all of which would cross to the host.
  return head === undefined
    ? undefined
    : { mediaType, data: new Uint8Array(Buffer.from(url.slice(head.length), "base64")) };
}

function bytesOf(source: Value): DocumentBytes {
  const text = strValue(source);
  if (text?.startsWith("gs://")) {
    throw valueError(
      "an image cannot be read from a gs:// address",
      "Download it, or give its signed or public https://storage.googleapis.com/ address.",
    );
  }
  if (text?.startsWith("data:"))
    return { name: "the data URL", data: decodeDataUrl(text)?.data ?? new Uint8Array() };
  if (text !== undefined || findAttribute(source, "__fspath__") !== undefined)
    return { name: asPath(source), data: disk.readFile(localPath(asPath(source))) };
  const method = BYTE_METHODS.map((name) => findAttribute(source, name)).find(Boolean);
  const data = bytesValue(method ? call(method) : source);
  if (data !== undefined)
    return { name: `the ${typeName(source)} object`, data: Uint8Array.from(data) };
  throw typeError(
    `an image cannot be made from ${typeName(source)}`,
    'Give a path, an address, bytes, a file opened with "rb" or a PIL image.',
  );
}

export const imageType = nativeType("lamia.Image", Image, { final: true });
export const videoType = nativeType("lamia.Video", Video, { final: true });

defineConstructor(imageType, "Image(url)", (cls, source) => {
  const text = strValue(source) ?? "";
  if (/^https?:\/\//i.test(text)) return allocate(cls, Image, text);
  const bytes = bytesOf(source);
  return allocate(cls, Image, { name: bytes.name, part: imagePart(bytes) });
});

defineConstructor(
  videoType,
  "Video(path: path, fps?: float, max_frames?: int)",
  (cls, written, fps = 1, maxFrames) => {
    if (!(fps > 0))
      throw valueError("fps must be more than 0", "0.5 takes a frame every 2 seconds.");
    const path = localPath(written);
    disk.stat(path);
    return allocate(cls, Video, { path: absolutePath(path), fps, maxFrames }, written);
  },
);

for (const type of [imageType, videoType]) {
  defineMethods<Media, "__repr__()" | "__format__(spec, /)">(type, {
    "__repr__()": (self) => `${type.name}(${repr(self.label)})`,
    // Its name in a prompt would have the model describe a picture that it never saw.
    "__format__(spec, /)": (self) => {
      throw typeError(
        `${type.name}(${repr(self.label)}) cannot be put into text`,
        'To show it to a model, write the placeholder in the prompt itself: "Describe {photo}" -> TEXT.',
      );
    },
  });
}

/** How the text of a prompt refers to a picture. Each is listed once. */
export function mention(media: Media, attachments: Media[]): string {
  if (!attachments.includes(media)) attachments.push(media);
  return `[${media.noun} ${attachments.indexOf(media) + 1}]`;
}

/** The pictures from `first` on, each after its mention if there are several. */
export function* attach(attachments: Media[], first: number = 0): Effect<ContentPart[]> {
  const added = attachments.slice(first);
  const parts: ContentPart[] = [];
  for (const media of added) {
    if (added.length > 1) parts.push({ type: "text", text: `\n${mention(media, attachments)}` });
    parts.push(...(yield* media.content()).map((part) => ({ ...part })));
  }
  return parts;
}
