import { nativeModule } from "../../runtime/core";
import { combinatoricTools } from "./combinatorics";
import { endlessTools } from "./endless";
import { groupByType, tee } from "./shared";
import { streamTools } from "./streams";

const tools = [...combinatoricTools, ...endlessTools, ...streamTools, groupByType, tee];

export default nativeModule(
  "itertools",
  Object.fromEntries(tools.map((tool) => [tool.name, tool])),
);
