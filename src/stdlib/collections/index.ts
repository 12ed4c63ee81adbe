import { nativeModule } from "../../runtime/core";
import abcModule from "../collections-abc";
import { chainMapType } from "./chain-map";
import { counterType } from "./counter";
import { defaultDictType } from "./default-dict";
import { dequeType } from "./deque";
import { namedtuple } from "./named-tuple";
import { orderedDictType } from "./ordered-dict";
import { userDictType, userListType, userStringType } from "./wrappers";

export default nativeModule("collections", {
  ChainMap: chainMapType,
  Counter: counterType,
  OrderedDict: orderedDictType,
  UserDict: userDictType,
  UserList: userListType,
  UserString: userStringType,
  abc: abcModule,
  defaultdict: defaultDictType,
  deque: dequeType,
  namedtuple,
});
