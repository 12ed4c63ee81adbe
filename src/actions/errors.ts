import { nativeModule } from "../runtime/core";
import { lamiaErrors, stopErrors } from "../runtime/system/failures";

export default nativeModule("lamia.errors", { ...lamiaErrors, ...stopErrors });
