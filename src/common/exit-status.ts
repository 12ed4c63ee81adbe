/** What a shell reports for a program that Ctrl-C has ended. */
export const INTERRUPTED = 130;
