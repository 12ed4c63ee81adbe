// The module `annotated_types`, whose constraints Pydantic understands.
import { nativeModule } from "../../runtime/core";
import { ANNOTATED_TYPES } from "../declare/markers";

export default nativeModule("annotated_types", ANNOTATED_TYPES);
