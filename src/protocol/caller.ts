/** For a task that stays open, and takes one step after another from whoever started it. */
export interface CallerServices {
  /** Hands over the reply to the last step, and waits for the next. Null means that none will come. */
  "caller.nextStep"(payload: { reply: unknown }): unknown;
}
