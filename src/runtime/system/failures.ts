// Lamia's own exception classes, and how a failed host request becomes one.
import type { FailureName, FailureReason, Outcome } from "../../protocol/messages";
import { errors, exception, exceptionType, type PyException, type PyType } from "../core";

const LamiaError = exceptionType("LamiaError", errors.Exception);
const ExternalOperationError = exceptionType("ExternalOperationError", LamiaError);

export const lamiaErrors = {
  LamiaError,
  ConfigurationError: exceptionType("ConfigurationError", LamiaError),
  MissingAPIKeysError: exceptionType("MissingAPIKeysError", LamiaError),
  ExternalOperationError,
  ExternalOperationPermanentError: exceptionType(
    "ExternalOperationPermanentError",
    ExternalOperationError,
  ),
  ExternalOperationTransientError: exceptionType(
    "ExternalOperationTransientError",
    ExternalOperationError,
  ),
  ExternalOperationRateLimitError: exceptionType(
    "ExternalOperationRateLimitError",
    ExternalOperationError,
  ),
  FileReferenceError: exceptionType("FileReferenceError", LamiaError),
  AmbiguousFileError: exceptionType("AmbiguousFileError", LamiaError),
  DocumentError: exceptionType("DocumentError", LamiaError),
  ElementNotFoundError: exceptionType("ElementNotFoundError", LamiaError),
  AmbiguousSelectorError: exceptionType("AmbiguousSelectorError", LamiaError),
  FormError: exceptionType("FormError", LamiaError),
  SessionError: exceptionType("SessionError", LamiaError),
};

/** They stop a run on its user's behalf, so neither `except Exception` nor a fallback takes them. */
export const stopErrors = {
  BudgetExceededError: exceptionType("BudgetExceededError", errors.BaseException),
  ReplayError: exceptionType("ReplayError", errors.BaseException),
  ResumeError: exceptionType("ResumeError", errors.BaseException),
};

const FAILURE_TYPES: Record<FailureName, PyType> = { ...errors, ...lamiaErrors, ...stopErrors };

const reasons = new WeakMap<PyException, FailureReason>();

/** Why the request that raised `error` failed, if the host could tell. */
export function reasonOf(error: PyException): FailureReason | undefined {
  return reasons.get(error);
}

/** The value of a request that succeeded. One that failed is raised. */
export function unwrap(outcome: Outcome): unknown {
  if (outcome.ok) return outcome.value;
  const { error, message, hint, reason, stack } = outcome.failure;
  const raised = exception(FAILURE_TYPES[error], [message], hint);
  raised.nativeStack = stack;
  if (reason) reasons.set(raised, reason);
  throw raised;
}
