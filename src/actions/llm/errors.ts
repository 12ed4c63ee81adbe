// byLLM's error names. A model's failure keeps our name for it, and answers to theirs as well.
import type { FailureReason } from "../../protocol/messages";
import { exception, exceptionType, type PyException, type PyType } from "../../runtime/core";
import { lamiaErrors, reasonOf } from "../../runtime/system/failures";
import { validationErrorType } from "../../schema/errors";

const ByLLMError = exceptionType("ByLLMError", lamiaErrors.LamiaError);

export const byllmErrors = {
  ByLLMError,
  AuthenticationError: exceptionType("AuthenticationError", ByLLMError),
  RateLimitError: exceptionType("RateLimitError", ByLLMError),
  ModelNotFoundError: exceptionType("ModelNotFoundError", ByLLMError),
  ContextWindowExceededError: exceptionType("ContextWindowExceededError", ByLLMError),
  OutputConversionError: exceptionType("OutputConversionError", ByLLMError),
  UnknownToolError: exceptionType("UnknownToolError", ByLLMError),
  FinishToolError: exceptionType("FinishToolError", ByLLMError),
  CompactionNotEffectiveError: exceptionType("CompactionNotEffectiveError", ByLLMError),
};

const BY_REASON: Partial<Record<FailureReason, PyType>> = {
  authentication: byllmErrors.AuthenticationError,
  "unknown-model": byllmErrors.ModelNotFoundError,
  "rate-limit": byllmErrors.RateLimitError,
  quota: byllmErrors.RateLimitError,
  "context-window": byllmErrors.ContextWindowExceededError,
};

const BY_TYPE = new Map<PyType, PyType>([
  [validationErrorType, byllmErrors.OutputConversionError],
  [lamiaErrors.MissingAPIKeysError, byllmErrors.AuthenticationError],
  [lamiaErrors.ExternalOperationRateLimitError, byllmErrors.RateLimitError],
]);

const OURS = new Set<PyType>([validationErrorType, ...Object.values(lamiaErrors)]);

/** Moves one of our errors into a subclass of the same name that has byLLM's classes as bases too. */
export function asModelError(error: PyException, ...more: PyType[]): PyException {
  const { type } = error;
  if (!OURS.has(type)) return error;
  const reason = reasonOf(error);
  const theirs = [(reason && BY_REASON[reason]) ?? BY_TYPE.get(type) ?? ByLLMError, ...more];
  const bases = [type, ...theirs];
  const both =
    type.subclasses.find(
      (each) =>
        each.bases.length === bases.length && bases.every((base) => each.bases.includes(base)),
    ) ?? exceptionType(type.name, type, ...theirs);
  return Object.setPrototypeOf(error, both.layout.prototype);
}

export function configurationError(message: string, hint?: string): PyException {
  return asModelError(exception(lamiaErrors.ConfigurationError, [message], hint));
}
