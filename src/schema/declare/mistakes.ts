// The errors for a model that is wrongly declared, as opposed to data that is wrong.
import {
  errors,
  exception,
  exceptionType,
  type Hint,
  notImplementedError,
  type PyException,
} from "../../runtime/core";

export const userErrorType = exceptionType(
  "pydantic.errors.PydanticUserError",
  errors.RuntimeError,
);
export const unknownTypeError = exceptionType(
  "pydantic.errors.PydanticSchemaGenerationError",
  userErrorType,
);
export const noJsonSchemaError = exceptionType(
  "pydantic.errors.PydanticInvalidForJsonSchema",
  userErrorType,
);

export function userError(message: string, hint?: Hint): PyException {
  return exception(userErrorType, [message], hint);
}

export function unsupported(what: string, hint?: Hint): PyException {
  return notImplementedError(`${what} is not supported by lamia's models`, hint);
}
