// The licences of the libraries whose code is copied into dist/.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

interface Package {
  name: string;
  version: string;
  license?: string;
  author?: string | { name: string };
}

function noticeOf(folder: string): string {
  const { name, version, license, author }: Package = JSON.parse(
    readFileSync(join(folder, "package.json"), "utf8"),
  );
  const texts = readdirSync(folder)
    .filter((file) => /^(?:licen[cs]e|notice|mit-license)/i.test(file))
    .map((file) => readFileSync(join(folder, file), "utf8").trim());
  if (texts.length === 0 && license === undefined) throw new Error(`${name} has no licence`);
  const owner = typeof author === "object" ? author.name : author;
  const heading = [`${name} ${version}`, license, owner].filter(Boolean).join(", ");
  return [`=== ${heading}`, ...texts].join("\n\n");
}

export function noticesFor(inputs: string[]): string {
  const folders = inputs.flatMap((path) => /.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []);
  const notices = [...new Set(folders)].sort().map(noticeOf);
  return `${["This folder holds code from these libraries.", ...notices].join("\n\n")}\n`;
}
