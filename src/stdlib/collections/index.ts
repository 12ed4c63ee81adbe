import { nativeModule } from "../../runtime/core";
import { counterType } from "./counter";
import { defaultDictType } from "./default-dict";
import { dequeType } from "./deque";
import { namedtuple } from "./named-tuple";
import { orderedDictType } from "./ordered-dict";

export default nativeModule("collections", {
  Counter: counterType,
  OrderedDict: orderedDictType,
  defaultdict: defaultDictType,
  deque: dequeType,
  namedtuple,
});
