// The module `pydantic`.
import { dictType, nativeModule, PyList, type Value } from "../../runtime/core";
import { callableAbc } from "../../stdlib/collections-abc/callable";
import { aliasChoicesType, aliasGeneratorType, aliasPathType } from "../declare/aliases";
import { fieldFunction, privateAttrFunction } from "../declare/field";
import { DECORATORS } from "../declare/hooks";
import {
  CONSTRAINT_TYPES,
  plainSerializerType,
  strictType,
  VALIDATOR_MARKERS,
  withJsonSchemaType,
  wrapSerializerType,
} from "../declare/markers";
import { noJsonSchemaError, unknownTypeError, userErrorType } from "../declare/mistakes";
import { serializationInfoType } from "../dump/serializers";
import { validationErrorType } from "../errors";
import { typeAdapterType } from "../model/adapter";
import { baseModelType } from "../model/base-model";
import { createModelFunction } from "../model/create";
import { refuseAbsentName } from "./absent";
import "../model/older-names";
import { rootModelType } from "../model/root-model";
import { validateCallFunction } from "../model/validate-call";
import { CONSTRAINING_FUNCTIONS, NAMED_TYPE_NAMES, namedType } from "../types/constrained";
import { emailStrType } from "../types/email";
import { jsonType } from "../types/json";
import { secretStrType } from "../types/secret";
import { URL_TYPES } from "../types/url";
import { validationInfoType } from "../validate/functions";

/** The release of Pydantic whose behaviour the tests compare with. */
const VERSION = "2.13.0";

const MEMBERS: Record<string, Value> = {
  BaseModel: baseModelType,
  RootModel: rootModelType,
  TypeAdapter: typeAdapterType,
  create_model: createModelFunction,
  validate_call: validateCallFunction,
  Field: fieldFunction,
  PrivateAttr: privateAttrFunction,
  // It is a TypedDict, and calling one of those gives a plain dict.
  ConfigDict: dictType,

  AliasChoices: aliasChoicesType,
  AliasGenerator: aliasGeneratorType,
  AliasPath: aliasPathType,
  ...DECORATORS,
  ...Object.fromEntries(Array.from(VALIDATOR_MARKERS.keys(), (type) => [type.name, type])),
  PlainSerializer: plainSerializerType,
  WrapSerializer: wrapSerializerType,
  WithJsonSchema: withJsonSchemaType,
  Strict: strictType,
  ...CONSTRAINT_TYPES,

  ...CONSTRAINING_FUNCTIONS,
  ...URL_TYPES,
  EmailStr: emailStrType,
  Json: jsonType,
  SecretStr: secretStrType,

  // Scripts use these only in the annotations of their validators and serializers.
  ValidationInfo: validationInfoType,
  SerializationInfo: serializationInfoType,
  FieldSerializationInfo: serializationInfoType,
  ValidatorFunctionWrapHandler: callableAbc,
  ModelWrapValidatorHandler: callableAbc,
  SerializerFunctionWrapHandler: callableAbc,

  ValidationError: validationErrorType,
  PydanticUserError: userErrorType,
  PydanticSchemaGenerationError: unknownTypeError,
  PydanticInvalidForJsonSchema: noJsonSchemaError,
  VERSION,
};

const pydantic = nativeModule("pydantic", {
  ...MEMBERS,
  __version__: VERSION,
  __all__: new PyList([...Object.keys(MEMBERS), ...NAMED_TYPE_NAMES]),
});
pydantic.supplement = (name) =>
  name === "dataclasses"
    ? require("./dataclasses").default
    : (namedType(name) ?? refuseAbsentName(name));

export default pydantic;
