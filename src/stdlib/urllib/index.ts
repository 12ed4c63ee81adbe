import { nativeModule } from "../../runtime/core";

// The package itself is empty, as it is in CPython.
export default nativeModule("urllib", {});
