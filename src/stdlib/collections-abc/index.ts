import { nativeModule, PyType } from "../../runtime/core";
import { callableAbc } from "./callable";
import * as mappings from "./mappings";
import * as protocols from "./protocols";
import * as sequences from "./sequences";
import * as sets from "./sets";

/** Every class of the module, by its Python name. */
export const COLLECTION_ABCS: Record<string, PyType> = Object.fromEntries(
  Object.values({ callableAbc, ...protocols, ...sequences, ...sets, ...mappings })
    .filter((each) => each instanceof PyType)
    .map((cls) => [cls.name, cls]),
);

export default nativeModule("collections.abc", COLLECTION_ABCS);
