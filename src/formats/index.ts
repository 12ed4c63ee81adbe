import type { Format } from "./format";

export interface FormatEntry {
  /** The name that scripts use. */
  name: string;
  extensions: string[];
  mediaType: RegExp;
  load(): { default: Format };
}

export const TEXT: FormatEntry = {
  name: "TEXT",
  extensions: [".txt"],
  mediaType: /^text\/plain/,
  load: () => require("./text"),
};

/** Each is loaded on first use, with the libraries that it needs. */
export const FORMATS: FormatEntry[] = [
  TEXT,
  {
    name: "JSON",
    extensions: [".json"],
    mediaType: /^application\/(?:[\w.-]+\+)?json\b/,
    load: () => require("./json"),
  },
  {
    name: "HTML",
    extensions: [".html", ".htm"],
    mediaType: /^(?:text\/html|application\/xhtml\+xml)/,
    load: () => require("./html"),
  },
  {
    name: "CSV",
    extensions: [".csv", ".tsv", ".xlsx"],
    mediaType: /^(?:text\/(?:csv|tab-separated-values)|application\/(?:csv|.*spreadsheetml))/,
    load: () => require("./csv"),
  },
  {
    name: "JSONL",
    extensions: [".jsonl", ".ndjson"],
    mediaType: /^application\/(?:jsonl|x-ndjson)/,
    load: () => require("./jsonl"),
  },
  {
    name: "XML",
    extensions: [".xml", ".rss", ".atom"],
    mediaType: /^(?:text|application)\/(?:[\w.-]+\+)?xml/,
    load: () => require("./xml"),
  },
  {
    name: "YAML",
    extensions: [".yaml", ".yml"],
    mediaType: /^(?:text|application)\/(?:x-)?yaml/,
    load: () => require("./yaml"),
  },
  {
    name: "Markdown",
    extensions: [".md", ".markdown"],
    mediaType: /^text\/markdown/,
    load: () => require("./markdown"),
  },
];

/** The format that a file's name or a response's type suggests. */
export function formatOf(name: string, contentType: string = ""): FormatEntry | undefined {
  const path = name.toLowerCase().replace(/^(https?:[^?#]*).*/, "$1");
  return (
    FORMATS.find((entry) => entry !== TEXT && entry.mediaType.test(contentType)) ??
    FORMATS.find(({ extensions }) => extensions.some((extension) => path.endsWith(extension)))
  );
}
