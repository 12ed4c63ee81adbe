import "./mapping-proxy";
import "./methods";

export * from "./operations";
export * from "./views";
