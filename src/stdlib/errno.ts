import { dictOf, nativeModule } from "../runtime/core";
import { ERROR_NUMBERS } from "../runtime/system/os-error";

const numbers = ERROR_NUMBERS as Record<string, number>;
// Where two names share a number, the first in the alphabet is the usual one.
const names = Object.entries(numbers).reverse();

export default nativeModule("errno", {
  ...numbers,
  errorcode: dictOf(names.map(([name, number]) => [number, name])),
});
