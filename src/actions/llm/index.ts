// The names of this folder that scripts use. `../ambient.ts` lists them too, to load this lazily.
import { functions, nativeModule } from "../../runtime/core";
import { by } from "./by";
import { byllmErrors } from "./errors";
import { imageType, videoType } from "./media";
import { baseLlmType, llm, mockType, modelType, poolType } from "./models/classes";
import { iterationContextType, mockToolCallType, streamEventType } from "./records";
import { sem } from "./semantics";
import { registerCallback } from "./telemetry";
import { markSerialized } from "./tools/describe";
import { iterationActionType } from "./tools/iteration";

/** byLLM's Python examples take `sem` from here. */
export const jaclang = nativeModule("jaclang", {
  JacRuntimeInterface: nativeModule("jaclang.JacRuntimeInterface", { sem }),
});

export default nativeModule("lamia.llm", {
  by,
  llm,
  sem,
  BaseLLM: baseLlmType,
  Model: modelType,
  ModelPool: poolType,
  MockLLM: mockType,
  MockToolCall: mockToolCallType,
  Image: imageType,
  Video: videoType,
  StreamEvent: streamEventType,
  IterationAction: iterationActionType,
  IterationContext: iterationContextType,
  ...byllmErrors,
  ...functions({
    "mark_serialize(tool, /)": markSerialized,
    "register_agent_callback(callback, /)": registerCallback,
  }),
});
