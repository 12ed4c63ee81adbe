import { Signal } from "../../protocol/messages";
import { errors, exception, recursionError } from "./exceptions";
import { state } from "./state";

/** Raises a pending Ctrl-C. Native loops that may run long call this now and then. */
export function checkInterrupt(): void {
  if (state.signals[Signal.Interrupt] !== 0) {
    Atomics.store(state.signals, Signal.Interrupt, 0);
    throw exception(errors.KeyboardInterrupt);
  }
}

/** Counts one more level of calls. The caller lowers `state.depth` again, unless this throws. */
export function enterCall(): void {
  checkInterrupt();
  if (state.depth >= state.recursionLimit) throw recursionError();
  state.depth++;
}
