import {
  asInt,
  functions,
  getItem,
  nativeFunction,
  nativeModule,
  repr,
  typeError,
  type Value,
  valueError,
} from "../../runtime/core";
import { autoType, memberType, nonMemberType } from "./body";
import { flagType, intFlagType } from "./flags";
import { aliasesOf, type EnumClass, enumMeta, isEnumClass, memberValue } from "./members";
import { defineEnum } from "./metaclass";
import { enumType, intEnumType, memberPropertyType, reprEnumType, strEnumType } from "./roots";

export { intFlagType } from "./flags";
export { isEnumClass, isEnumMember, memberFor, memberName, memberValue } from "./members";
export { defineEnum } from "./metaclass";
export { enumType } from "./roots";

const boundaryType = defineEnum(
  "enum.FlagBoundary",
  [strEnumType],
  ["STRICT", "CONFORM", "EJECT", "KEEP"].map((name) => [name, name.toLowerCase()]),
);
flagType.define("_boundary_", getItem(boundaryType, "STRICT"));
intFlagType.define("_boundary_", getItem(boundaryType, "KEEP"));

const checkType = defineEnum(
  "enum.EnumCheck",
  [strEnumType],
  Object.entries({ CONTINUOUS: "no skipped integer values", UNIQUE: "one name per value" }),
);

function refuseAliases(cls: EnumClass, noun: string): void {
  const aliases = aliasesOf(cls).map(([alias, original]) => `${alias} -> ${original}`);
  if (aliases.length > 0) throw valueError(`${noun} found in ${repr(cls)}: ${aliases.join(", ")}`);
}

function refuseGaps(cls: EnumClass): void {
  const isFlag = cls.isSubtypeOf(flagType);
  const values = cls.members.map((member) => asInt(memberValue(member)));
  const highest = Math.max(...values);
  const missing: number[] = [];
  for (let value = Math.min(...values); value < highest; value = isFlag ? 2 * value : value + 1) {
    if (!values.includes(value)) missing.push(value);
  }
  if (missing.length === 0) return;
  throw valueError(
    `invalid ${isFlag ? "flag" : "enum"} '${cls.name}': missing values ${missing.join(", ")}`,
  );
}

function asEnumClass(value: Value): EnumClass {
  if (isEnumClass(value)) return value;
  throw typeError(`${repr(value)} is not an enum class`);
}

function constantsOf(cls: EnumClass): Record<string, Value> {
  return Object.fromEntries(cls.byName.entries());
}

export default nativeModule("enum", {
  Enum: enumType,
  EnumCheck: checkType,
  EnumMeta: enumMeta,
  EnumType: enumMeta,
  Flag: flagType,
  FlagBoundary: boundaryType,
  IntEnum: intEnumType,
  IntFlag: intFlagType,
  ReprEnum: reprEnumType,
  StrEnum: strEnumType,
  auto: autoType,
  member: memberType,
  nonmember: nonMemberType,
  property: memberPropertyType,
  ...constantsOf(boundaryType),
  ...constantsOf(checkType),
  ...functions({
    "unique(enumeration)": (cls) => {
      refuseAliases(asEnumClass(cls), "duplicate values");
      return cls;
    },
    "verify(*checks)": (checks) =>
      nativeFunction("verify(enumeration)", (cls) => {
        if (checks.includes(getItem(checkType, "UNIQUE")))
          refuseAliases(asEnumClass(cls), "aliases");
        if (checks.includes(getItem(checkType, "CONTINUOUS"))) refuseGaps(asEnumClass(cls));
        return cls;
      }),
  }),
});
