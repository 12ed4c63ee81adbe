// Takes a snapshot of each thing that a `# references` section lists.
import { statSync } from "node:fs";
import { shownAddress } from "../../common/address";
import { decodeText, looksBinary } from "../../common/text-encoding";
import type { HttpResponse } from "../../protocol/http";
import { loadSqlite, openCopy } from "../sandbox/sqlite/open";
import type { Assistant } from "./assistant";
import { pathFrom, readNamedFile } from "./files";
import { mistake, Problem } from "./problem";
import type { Link } from "./spec";

export interface DatabaseReference {
  link: Link;
  data: Uint8Array;
  schema: string;
}

export interface PageReference {
  link: Link;
  response: HttpResponse;
  text: string;
}

export interface References {
  databases: DatabaseReference[];
  pages: PageReference[];
}

const LARGEST_DATABASE_MB = 200;
const SQLITE_HEADER = "SQLite format 3\0";
const SCHEMA_QUERY =
  "SELECT sql FROM sqlite_master WHERE sql IS NOT NULL AND name NOT GLOB 'sqlite_*' ORDER BY rowid";

export function isPage({ target }: Link): boolean {
  return /^https?:\/\//i.test(target);
}

export function hasDatabase(links: Link[]): boolean {
  return !links.every(isPage);
}

/** The variable through which compiled code names what a link leads to. */
export function constantFor({ label }: Link): string {
  return `REFERENCE_${label.replace(/\W+/g, "_").toUpperCase()}`;
}

export function checkLabels(links: Link[]): void {
  const constants = links.map(constantFor);
  const twin = links.find((_, index) => constants.indexOf(constants[index]) < index);
  if (twin !== undefined)
    throw mistake(twin.line, "two references are labelled alike", "Give each a number of its own.");
}

/** The file is only read, and never opened as a database, which could write beside it. */
export async function readDatabase(link: Link): Promise<DatabaseReference> {
  const { line, target } = link;
  const unsupported = mistake(
    line,
    "a reference must be a SQLite file or a web address",
    "For a CSV file, write '# type Name file.csv'. Other databases are not supported.",
  );
  if (/^\w{2,}:\/\//.test(target)) throw unsupported;
  const sizeOf = (suffix: string): number =>
    statSync(pathFrom(line, target) + suffix, { throwIfNoEntry: false })?.size ?? 0;
  if (sizeOf("") > LARGEST_DATABASE_MB * 2 ** 20) {
    throw mistake(
      line,
      `${target} is larger than ${LARGEST_DATABASE_MB} MB, too large to copy for the examples`,
      "Compile against a smaller file of the same name and tables.",
    );
  }
  if (sizeOf("-wal") > 0) {
    throw mistake(
      line,
      `the latest changes to ${target} are still in ${target}-wal`,
      "Close the program that has the database open, and compile again.",
    );
  }
  const data = readNamedFile(line, target);
  if (data.toString("latin1", 0, SQLITE_HEADER.length) !== SQLITE_HEADER) throw unsupported;
  const database = openCopy(await loadSqlite(), data);
  try {
    const rows = database.exec(SCHEMA_QUERY).at(0)?.values ?? [];
    return { link, data, schema: rows.map(([sql]) => `${sql};`).join("\n") };
  } catch (thrown) {
    const { message } = thrown as Error;
    throw mistake(line, `${target} is damaged: ${message}`, "Use a copy that opens.");
  } finally {
    database.close();
  }
}

export async function fetchPage(link: Link, assistant: Assistant): Promise<PageReference> {
  const { line, target } = link;
  const response = await assistant
    .request("http.request", { method: "GET", url: target })
    .catch((thrown: unknown) => {
      throw thrown instanceof Problem ? mistake(line, thrown.message, thrown.hint) : thrown;
    });
  const hint = "Check the address by opening it in a browser.";
  if (response.status >= 300)
    throw mistake(line, `${shownAddress(target)} answered ${response.status}`, hint);
  if (looksBinary(response.body))
    throw mistake(line, `${shownAddress(target)} is not text`, "Name a page, or data as text.");
  const contentType = response.headers.find(([name]) => name === "content-type")?.[1];
  return { link, response, text: decodeText(response.body, contentType).text };
}
