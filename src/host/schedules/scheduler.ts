// What the schedulers of the operating systems have in common.

/** Something that the user can put right. */
export class ScheduleError extends Error {
  constructor(
    message: string,
    readonly hint: string,
  ) {
    super(message);
  }
}

export interface Entry {
  name: string;
  cron: string;
  /** The program and its arguments. */
  command: string[];
}

/** Each method leaves alone every entry that is not lamia's. */
export interface Scheduler {
  /** As messages name it. */
  title: string;
  names(): string[];
  /** Replaces any entry of the same name. */
  install(entry: Entry): void;
  uninstall(name: string): void;
}
