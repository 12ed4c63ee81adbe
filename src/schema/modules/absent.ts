// Pydantic's names that lamia lacks. Without a word on them, an import looks like a broken install.
import { errors, exception } from "../../runtime/core";

const TEXT_TYPES =
  /Dsn$|^IPvAny|^Base64|^Encoded|^(?:Ftp|(?:Any)?Websocket)Url$|^(?:NameEmail|PaymentCardNumber|ByteSize|ImportString)$/;
const REPLACEMENTS = new Map([
  ...["JsonValue", "SkipValidation", "SerializeAsAny", "InstanceOf"].map(
    (name) => [name, "Any"] as const,
  ),
  ...["UUID6", "UUID7", "UUID8"].map((name) => [name, "uuid.UUID"] as const),
  ["NewPath", "pathlib.Path"],
  ["SocketPath", "pathlib.Path"],
  ["Secret", "SecretStr"],
  ["SecretBytes", "SecretStr"],
  ["AllowInfNan", "Field(allow_inf_nan=...)"],
  ["Extra", 'ConfigDict(extra="forbid")'],
  ["BaseConfig", "ConfigDict"],
  ["parse_obj_as", "TypeAdapter(T).validate_python(data)"],
  ["validate_email", "EmailStr"],
]);

export function refuseAbsentName(name: string): undefined {
  const replacement = TEXT_TYPES.test(name)
    ? "str with a @field_validator"
    : REPLACEMENTS.get(name);
  if (replacement === undefined) return undefined;
  throw exception(
    errors.ImportError,
    [`Pydantic's ${name} is not supported by lamia's models`],
    `Use ${replacement} instead.`,
  );
}
