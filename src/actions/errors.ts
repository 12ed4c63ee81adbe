import { nativeModule } from "../runtime/core";
import { lamiaErrors } from "../runtime/system/failures";

export default nativeModule("lamia.errors", lamiaErrors);
