import { overflowError, valueError } from "../../runtime/core";
import { sumError } from "../../runtime/types/numbers/wide";

/** `math.fsum`, by Shewchuk's method: the exact total is kept as floats that share no bits. */
export function exactSum(values: readonly number[]): number {
  const parts: number[] = [];
  let count = 0;
  for (const value of values) {
    if (!Number.isFinite(value)) return sumOfInfinities(values);
    let carried = value;
    let kept = 0;
    for (let i = 0; i < count; i++) {
      const lost = sumError(carried, parts[i]);
      carried += parts[i];
      if (lost !== 0) parts[kept++] = lost;
    }
    if (!Number.isFinite(carried)) throw overflowError("intermediate overflow in fsum");
    if (carried !== 0) parts[kept++] = carried;
    count = kept;
  }
  return roundedTotal(parts.slice(0, count));
}

function sumOfInfinities(values: readonly number[]): number {
  if (values.includes(Infinity) && values.includes(-Infinity))
    throw valueError("-inf + inf in fsum");
  return values.filter((value) => !Number.isFinite(value)).reduce((a, b) => a + b);
}

/** The parts come smallest first. */
function roundedTotal(parts: number[]): number {
  let total = 0;
  for (let i = parts.length - 1; i >= 0; i--) {
    const lost = sumError(total, parts[i]);
    total += parts[i];
    if (lost === 0) continue;
    // What looked like a tie was none, if the smaller parts lie on the side of what was lost.
    const wasTie = total + 2 * lost - total === 2 * lost;
    return wasTie && i > 0 && parts[i - 1] < 0 === lost < 0 ? total + 2 * lost : total;
  }
  return total;
}
