import { errors, nativeModule } from "../../runtime/core";
import { brokenBarrierError, cancelledError, invalidStateError } from "./errors";
export const EXCEPTION_CLASSES = {
  BrokenBarrierError: brokenBarrierError,
  CancelledError: cancelledError,
  InvalidStateError: invalidStateError,
  TimeoutError: errors.TimeoutError,
};

export default nativeModule("asyncio.exceptions", EXCEPTION_CLASSES);
