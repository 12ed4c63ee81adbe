import { nativeModule } from "../../runtime/core";
import { statisticsErrorType } from "./exact";
import { momentFunctions } from "./moments";
import { rankFunctions } from "./ranks";

export default nativeModule("statistics", {
  StatisticsError: statisticsErrorType,
  ...momentFunctions,
  ...rankFunctions,
});
