// Carries one action out: gets its source, validates it, and writes it where its type says.
import { formatOf, TEXT } from "../formats";
import type { Reading } from "../formats/format";
import type { DocumentBytes } from "../protocol/documents";
import {
  bytesValue,
  PyBytes,
  type PyFunction,
  type Steps,
  strValue,
  type Value,
  valueError,
} from "../runtime/core";
import { disk } from "../runtime/system/disk";
import { ask, awaitEffect, type Effect } from "../runtime/system/effects";
import type { FilesContext } from "./files/context";
import type { LlmChoice } from "./llm/models/choice";
import type { Stream } from "./llm/stream";
import { ResultType } from "./result-type";
import type { Source } from "./sources/classify";
import { formatFor, isBinary, readDocument } from "./sources/documents";
import { fetchDocument, readPage } from "./sources/fetch";
import { localPath } from "./sources/paths";
import { partText, type TemplatePart } from "./template";
import { fittedToFile } from "./writing/append-check";
import { mendInterruptedAppend } from "./writing/lock";
import { saveBytes, saveReading } from "./writing/save";
import { checkTakesResult, checkWritable } from "./writing/target";
import { keepingResult } from "./writing/unsaved";
import { checkTakesLooseText, noteFence } from "./writing/untyped";

export interface Action {
  source: Source;
  type: ResultType;
  /** The models to ask, and how. Without it, the configured chain is asked. */
  llm?: LlmChoice;
  /** Where references are looked up, first to last. */
  contexts: readonly FilesContext[];
  /** The action function that was called, if it was one. */
  caller?: Caller;
}

export interface Caller {
  func: PyFunction;
  /** By parameter name. */
  args: Map<string, Value>;
}

export function* perform(action: Action, stream?: Stream): Effect<Value> {
  const { source } = action;
  const type = completedType(action);
  const { file } = type;
  if (file !== undefined) checkWritable(file);
  if (file !== undefined && source.kind === "prompt") checkTakesResult(file);
  if (file !== undefined && type.isUntyped) checkTakesLooseText(file);

  const bytes = yield* bytesOf(source);
  if (file !== undefined && bytes !== undefined && isCopy(bytes, source, type)) {
    saveBytes(file, bytes.data);
    return new PyBytes(bytes.data);
  }
  const save = (reading: Reading): void => {
    if (file === undefined) return;
    saveReading(file, formatFor(type, file.path), reading, type);
    if (source.kind === "prompt" && type.isUntyped) noteFence(file, reading.text ?? "");
  };
  if (source.kind === "prompt") {
    yield* checkPrompt(source.parts);
    const { callModel }: typeof import("./llm/call") = require("./llm/call");
    const keep = (reading: Reading): void => keepingResult(reading, () => save(reading));
    return yield* callModel({ ...action, type: fittedToFile(type) }, source.parts, keep, stream);
  }
  const reading = yield* obtain(source, type, bytes);
  save(reading);
  return reading.value;
}

/** The action as the body of a coroutine. */
export function awaitAction(effect: Effect<Value>): Steps {
  const {
    asAction,
  }: typeof import("../stdlib/asyncio/actions") = require("../stdlib/asyncio/actions");
  return asAction(awaitEffect(effect));
}

/** Rows saved with `File("out.csv")` take the file's format: their Python text would be of no use. */
function completedType({ source, type }: Action): ResultType {
  if (source.kind !== "content" || !type.isUntyped || type.file === undefined) return type;
  const isData = strValue(source.value) === undefined && bytesValue(source.value) === undefined;
  return isData ? new ResultType(formatOf(type.file.path), undefined, false, type.file) : type;
}

export function readLocalFile(written: string): DocumentBytes {
  const path = localPath(written);
  mendInterruptedAppend(path);
  return { name: written, data: disk.readFile(path) };
}

function* bytesOf(source: Source): Effect<DocumentBytes | undefined> {
  if (source.kind === "file") return readLocalFile(source.path);
  if (source.kind === "url") return yield* fetchDocument(source.url);
  const data = source.kind === "content" ? bytesValue(source.value) : undefined;
  return data === undefined ? undefined : { name: "the value", data };
}

/** `"https://.../a.pdf" -> File("a.pdf")` saves the document itself, and `File("a.txt")` its text. */
function isCopy({ data }: DocumentBytes, source: Source, { isUntyped, file }: ResultType): boolean {
  if (!isUntyped) return false;
  const target = formatOf(file?.path ?? "");
  return (
    source.kind === "content" || (isBinary(data) && target !== TEXT && target?.name !== "Markdown")
  );
}

function* obtain(
  source: Source,
  type: ResultType,
  bytes: DocumentBytes | undefined,
): Effect<Reading> {
  if (source.kind === "url") return yield* readPage(source.url, bytes as DocumentBytes, type);
  if (source.kind === "content" && bytes === undefined)
    return yield* readContent(source.value, type);
  return yield* readDocument(
    bytes as DocumentBytes,
    source.kind === "file" ? "file" : "value",
    type,
  );
}

/** Validates a value that the script already has. It is never sent to a model. */
export function* readContent(value: Value, type: ResultType): Effect<Reading> {
  const format = formatFor(type, type.file?.path);
  const text = strValue(value);
  if (text !== undefined)
    return yield* format.read({ origin: "value", name: "the value", text }, type);
  if (value === null && type.file !== undefined) {
    throw valueError(
      `there is nothing to write to ${type.file.path}: the value is None`,
      "If it comes from a function, check that the function has a 'return'.",
    );
  }
  return format.accept(value, type);
}

function* checkPrompt(parts: TemplatePart[]): Effect<void> {
  const text = parts.length > 1 ? "..." : parts.map(partText).join("").trim();
  if (text === "") throw valueError("the prompt is empty", "Check the value that it is made from.");
  if (/^www\.\S+$/i.test(text)) {
    yield* ask("terminal.note", {
      text: `"${text}" is sent to a model as a prompt. To fetch the page, write "https://${text}".`,
    });
  } else if (/^\w\S*\.\w{2,5}$/.test(text) && disk.find(text)?.isFile()) {
    yield* ask("terminal.note", {
      text: `"${text}" is sent to a model as a prompt. To read the file, write "./${text}".`,
    });
  }
}
