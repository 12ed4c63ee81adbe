// lamia once
import { existsSync, realpathSync } from "node:fs";
import { relative, resolve } from "node:path";
import { localTime } from "../common/local-time";
import { didYouMean } from "../common/spelling";
import { idOf, type KeyStatus, OnceStore, scriptsWithKeys, shortId } from "../engine/stored/once";
import { type Command, helpFor } from "./command";
import { readOptions } from "./options/reading";
import { workingFolderOf } from "./options/settings";
import { STORE_OPTIONS } from "./stored";
import { UsageError } from "./usage-error";

export const onceCommand: Command = {
  name: "once",
  summary: "List or forget the keys of 'with once(key):'.",
  usage: "lamia once list [script.lm]\n       lamia once forget KEY [script.lm]",
  example: "lamia once forget ana@example.com",
  options: STORE_OPTIONS,
  execute,
};

interface Found extends KeyStatus {
  store: OnceStore;
  script: string;
}

async function execute(args: string[]): Promise<number> {
  const { values, words } = readOptions(onceCommand, args);
  const [verb, ...rest] = words;
  if (verb === undefined || values.has("help")) {
    process.stdout.write(helpFor(onceCommand));
    return 0;
  }
  const folder = workingFolderOf(values);
  if (verb === "list" && rest.length <= 1) return list(keysIn(folder, rest[0]));
  if (verb === "forget" && [1, 2].includes(rest.length))
    return forget(rest[0], keysIn(folder, rest[1]));
  throw new UsageError(
    "write 'lamia once list [script.lm]' or 'lamia once forget KEY [script.lm]'",
    "Put quotes around a key that has spaces.",
  );
}

function keysIn(folder: string, script: string | undefined): Found[] {
  const named = script === undefined ? undefined : resolve(folder, script);
  if (named !== undefined && !existsSync(named))
    throw new UsageError(
      `there is no script ${script}`,
      "Put quotes around a key that has spaces.",
    );
  const paths = named ? [realpathSync.native(named)] : scriptsWithKeys(folder);
  return paths.flatMap((path) => {
    const store = new OnceStore(path);
    return store.list().map((status) => ({ ...status, store, script: relative(folder, path) }));
  });
}

function list(keys: Found[]): number {
  if (keys.length === 0)
    process.stderr.write("lamia: no once block has run here. For a script elsewhere, name it.\n");
  for (const { script, id, state, at, label } of keys) {
    const time = localTime(at);
    process.stdout.write(`${script}  ${shortId(id)}  ${state.padEnd(7)}  ${time}  ${label}\n`);
  }
  return 0;
}

function forget(word: string, keys: Found[]): number {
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
