import { join } from "node:path";

/** From the working folder, like the files that a run appends to. */
export const JOURNAL_FOLDER = join(".lamia", "runs");

/** From the script's folder, so that a key holds wherever the script is run from. */
export const ONCE_FOLDER = join(".lamia", "once");
