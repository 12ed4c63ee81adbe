// A stand-in for the crontab program, so that no test can reach the machine's own.
import fs from "node:fs";
import path from "node:path";
import type { Project } from "./project";

const PROGRAM = `#!/bin/sh
table="$(dirname "$0")/table"
case "$1" in
  -l)
    if [ -n "$LIST_ERROR" ]; then echo "$LIST_ERROR" >&2; exit 1; fi
    if [ ! -e "$table" ]; then echo "no crontab for ana" >&2; exit 1; fi
    cat "$table" ;;
  -)
    if [ -n "$WRITE_ERROR" ]; then echo "$WRITE_ERROR" >&2; exit 1; fi
    sleep "\${WRITE_SECONDS:-0}"
    cat > "$table" ;;
  *) exit 2 ;;
esac
`;

/** Puts it first on the project's PATH, and gives the path of its table. */
export function standInCrontab(project: Project) {
  const folder = path.join(project.home, "bin");
  fs.mkdirSync(folder);
  fs.writeFileSync(path.join(folder, "crontab"), PROGRAM, { mode: 0o755 });
  project.env.PATH = `${folder}${path.delimiter}${process.env.PATH}`;
  return path.join(folder, "table");
}
