// lamia once
import { type Dirent, existsSync, readdirSync, realpathSync } from "node:fs";
import { join, relative, resolve } from "node:path";
import { localTime } from "../common/local-time";
import { didYouMean } from "../common/spelling";
import { type KeyStatus, ONCE_FOLDER, type OnceStore, onceRecords } from "../engine/stored/once";
import { type Command, helpFor, readLeadingOptions } from "./command";
import { UsageError } from "./usage-error";

export const onceCommand: Command = {
  name: "once",
  summary: "List or forget the keys of 'with once(key):'.",
  usage: "lamia once list [script.lm]\n       lamia once forget KEY [script.lm]",
  example: "lamia once forget ana@example.com",
  options: {
    directory: { short: "C", value: "DIR", description: "Look in this folder" },
    help: { short: "h", description: "Show this help" },
  },
  execute,
};

/** How many folders down the scripts are looked for, when none is named. */
const SEARCH_DEPTH = 2;

interface Found extends KeyStatus {
  store: OnceStore;
  script: string;
}

async function execute(args: string[]): Promise<number> {
  const leading = readLeadingOptions(onceCommand, args);
  const [action, ...others] = leading.rest;
  const { values, rest } = readLeadingOptions(onceCommand, others);
  if (action === undefined || values.has("help") || leading.values.has("help")) {
    process.stdout.write(helpFor(onceCommand));
    return 0;
  }
  const folder = resolve(String(values.get("directory") ?? leading.values.get("directory") ?? "."));
  if (!existsSync(folder))
    throw new UsageError(`there is no folder ${folder}`, "Check the path after -C.");
  if (action === "list" && rest.length <= 1) return list(await keysIn(folder, rest[0]));
  if (action === "forget" && [1, 2].includes(rest.length))
    return forget(rest[0], await keysIn(folder, rest[1]));
  throw new UsageError(
    "write 'lamia once list [script.lm]' or 'lamia once forget KEY [script.lm]'",
    "Put quotes around a key that has spaces.",
  );
}

function scriptsUnder(folder: string, depth: number): string[] {
  const entries = (path: string): Dirent[] => {
    try {
      return readdirSync(path, { withFileTypes: true }).filter(
        (entry) => entry.isDirectory() && !/^\.|^node_modules$/.test(entry.name),
      );
    } catch {
      return [];
    }
  };
  const here = entries(join(folder, ONCE_FOLDER)).map(({ name }) => join(folder, name));
  const below = depth === 0 ? [] : entries(folder);
  return [...here, ...below.flatMap(({ name }) => scriptsUnder(join(folder, name), depth - 1))];
}

async function keysIn(folder: string, script: string | undefined): Promise<Found[]> {
  const { OnceStore } = await onceRecords();
  const named = script === undefined ? undefined : resolve(folder, script);
  if (named !== undefined && !existsSync(named))
    throw new UsageError(
      `there is no script ${script}`,
      "Put quotes around a key that has spaces.",
    );
  const paths = named ? [realpathSync.native(named)] : scriptsUnder(folder, SEARCH_DEPTH);
  return paths.flatMap((path) => {
    const store = new OnceStore(path);
    return store.list().map((status) => ({ ...status, store, script: relative(folder, path) }));
  });
}

async function list(keys: Found[]): Promise<number> {
  const { shortId } = await onceRecords();
  if (keys.length === 0)
    process.stderr.write("lamia: no once block has run here. For a script elsewhere, name it.\n");
  for (const { script, id, state, at, label } of keys) {
    const time = localTime(at);
    process.stdout.write(`${script}  ${shortId(id)}  ${state.padEnd(7)}  ${time}  ${label}\n`);
  }
  return 0;
}

async function forget(word: string, keys: Found[]): Promise<number> {
  const { idOf, shortId } = await onceRecords();
  const exact = keys.filter(({ id }) => id === idOf(word) || shortId(id) === word);
  const matches = exact.length > 0 ? exact : keys.filter(({ label }) => label === word);
  if (matches.length === 0) {
    const labels = keys.map(({ label }) => label);
    throw new UsageError(
      `no once block has the key ${word}`,
      didYouMean(word, labels) ?? "'lamia once list' shows the keys.",
    );
  }
  if (matches.length > 1) {
    const choices = matches.map(({ id, script }) => `  lamia once forget ${shortId(id)} ${script}`);
    throw new UsageError(`several keys match ${word}`, `Choose one:\n${choices.join("\n")}`);
  }
  const [{ id, label, state, store, script }] = matches;
  if (state === "running") {
    throw new UsageError(
      `${script} is inside the block of ${label} at this moment`,
      "Wait for that run to end, or stop it.",
    );
  }
  try {
    store.forget(id);
  } catch {
    throw new UsageError(`${store.folder} cannot be changed`, "Check that you may write to it.");
  }
  process.stdout.write(`Forgot ${label}: ${script} will run its block again.\n`);
  return 0;
}
