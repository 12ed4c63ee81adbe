// `List`, `Mapping` and the other names that stand for a class of some other module.
import {
  dictType,
  getAttribute,
  listType,
  type PyType,
  tupleType,
  typeType,
} from "../../runtime/core";
import { importModule } from "../../runtime/modules/import";
import { frozenSetType, setType } from "../../runtime/types/set/layout";
import { COLLECTION_ABCS } from "../collections-abc";
import { ClassAlias } from "./aliases";

/** How many arguments each takes, where that is not one. */
const ABC_ARITIES: Record<string, number> = {
  AsyncGenerator: 2,
  ByteString: 0,
  Coroutine: 3,
  Generator: 3,
  Hashable: 0,
  ItemsView: 2,
  Mapping: 2,
  MutableMapping: 2,
  Sized: 0,
};

function imported(module: string, name: string): () => PyType {
  return () => getAttribute(importModule(module), name) as PyType;
}

const ALIASES = [
  new ClassAlias("List", () => listType, 1),
  new ClassAlias("Dict", () => dictType, 2),
  new ClassAlias("Set", () => setType, 1),
  new ClassAlias("FrozenSet", () => frozenSetType, 1),
  new ClassAlias("Tuple", () => tupleType, undefined),
  new ClassAlias("Type", () => typeType, 1),
  new ClassAlias("ChainMap", imported("collections", "ChainMap"), 2),
  new ClassAlias("Counter", imported("collections", "Counter"), 1),
  new ClassAlias("DefaultDict", imported("collections", "defaultdict"), 2),
  new ClassAlias("Deque", imported("collections", "deque"), 1),
  new ClassAlias("OrderedDict", imported("collections", "OrderedDict"), 2),
  new ClassAlias("ContextManager", imported("contextlib", "AbstractContextManager"), 1),
  new ClassAlias("AsyncContextManager", imported("contextlib", "AbstractAsyncContextManager"), 1),
  new ClassAlias("Match", imported("re", "Match"), 1),
  new ClassAlias("Pattern", imported("re", "Pattern"), 1),
  ...Object.entries(COLLECTION_ABCS).map(
    ([name, cls]) =>
      new ClassAlias(name === "Set" ? "AbstractSet" : name, () => cls, ABC_ARITIES[name] ?? 1),
  ),
];

export const CLASS_ALIASES: Record<string, ClassAlias> = Object.fromEntries(
  ALIASES.map((alias) => [alias.name, alias]),
);
