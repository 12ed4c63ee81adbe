import { nativeModule } from "../../runtime/core";
import { inputTypeEnum } from "./input-type";
import { sessionType } from "./session";
import { web } from "./web";

export default nativeModule("lamia.web", { web, session: sessionType, InputType: inputTypeEnum });
