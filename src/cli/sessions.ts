// lamia sessions
import { counted } from "../common/counted";
import { localTime } from "../common/local-time";
import { didYouMean } from "../common/spelling";
import { savedSessions } from "../engine/stored/sessions";
import type { Command } from "./command";
import { executeVerb, STORE_OPTIONS } from "./stored";
import { UsageError } from "./usage-error";

const MOST_SITES = 3;

export const sessionsCommand: Command = {
  name: "sessions",
  summary: "List the saved logins, or clear one or all of them.",
  usage: "lamia sessions list | clear [NAME]",
  example: "lamia sessions clear shop",
  options: STORE_OPTIONS,
  execute: (args) =>
    executeVerb(sessionsCommand, args, {
      list: { mostNames: 0, run: list },
      clear: { mostNames: 1, run: clear },
    }),
};

async function list(folder: string): Promise<string[]> {
  const sessions = await savedSessions(folder);
  if (sessions.length === 0) return [`No login is saved in ${folder}.`];
  const width = Math.max(...sessions.map(({ details }) => details?.name.length ?? 0));
  return sessions.map(({ details, file }) => {
    if (!details) return `${file} is damaged, so its script will sign in afresh`;
    const { name, usedAt, sites } = details;
    const shown = sites.length > MOST_SITES ? [...sites.slice(0, MOST_SITES), "..."] : sites;
    return `${name.padEnd(width)}  last used ${localTime(usedAt)}  ${shown.join(", ")}`.trimEnd();
  });
}

async function clear(folder: string, [name]: string[]): Promise<string[]> {
  const sessions = await savedSessions(folder);
  const chosen = sessions.filter((session) => name === undefined || session.isNamed(name));
  if (name !== undefined && chosen.length === 0) {
    const names = sessions.flatMap(({ details }) => details?.name ?? []);
    throw new UsageError(
      `no login is saved as '${name}' in ${folder}`,
      didYouMean(name, names) ?? "'lamia sessions list' shows those that are.",
    );
  }
  if (chosen.length === 0) return [`No login is saved in ${folder}.`];
  await Promise.all(chosen.map((session) => session.remove()));
  const cleared = name === undefined ? counted(chosen.length, "saved login") : `'${name}'`;
  return [`Cleared ${cleared}. The next run signs in afresh.`];
}
