import type * as SetupCommands from "./setup-commands";
import { UsageError } from "./usage-error";

/** Loads their bundle, which has its own copy of every class. */
export function withSetupCommands(
  use: (commands: typeof SetupCommands) => Promise<number>,
): Promise<number> {
  const commands = require("./setup-commands") as typeof SetupCommands;
  return use(commands).catch((thrown: unknown) => {
    throw thrown instanceof commands.UsageError
      ? new UsageError(thrown.message, thrown.hint)
      : thrown;
  });
}
