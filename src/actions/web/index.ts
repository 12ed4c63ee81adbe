// Models, enums and formats load only with the calls that need them, so that the browser starts sooner.
import { nativeModule } from "../../runtime/core";
import { sessionType } from "./session";
import { web } from "./web";

export default nativeModule("lamia.web", { web, session: sessionType });
