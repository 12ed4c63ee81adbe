// Names that scripts often use without the import that they need.

export const COMMON_IMPORTS: Record<string, string[]> = {
  collections: ["Counter", "OrderedDict", "defaultdict", "deque", "namedtuple"],
  dataclasses: ["asdict", "dataclass"],
  datetime: ["date", "timedelta", "timezone"],
  decimal: ["Decimal"],
  functools: ["lru_cache", "partial", "reduce"],
  math: ["ceil", "floor", "sqrt"],
  pathlib: ["Path"],
  pydantic: [
    "AnyUrl",
    "EmailStr",
    "FutureDate",
    "HttpUrl",
    "NonNegativeFloat",
    "NonNegativeInt",
    "PastDate",
    "PositiveFloat",
    "PositiveInt",
    "RootModel",
    "SecretStr",
    "TypeAdapter",
    "create_model",
  ],
  random: ["randint", "shuffle"],
  statistics: ["mean", "median"],
  time: ["sleep"],
  uuid: ["UUID", "uuid4"],
  zoneinfo: ["ZoneInfo"],
};

export function importLineFor(name: string): string | undefined {
  const module = Object.keys(COMMON_IMPORTS).find((each) => COMMON_IMPORTS[each].includes(name));
  return module && `from ${module} import ${name}`;
}
