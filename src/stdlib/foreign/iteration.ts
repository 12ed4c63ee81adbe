import { call, iteratorType, PyIterator, type PyTuple, type Value } from "../../runtime/core";
import { foreignEpoch } from "./twins";

const MOST_ITEMS_AHEAD = 1024;

/**
 * Walks a foreign sequence by index, many items a call. What it has read ahead is thrown away as soon
 * as other foreign code has run, since that may have changed the sequence.
 */
export class ReadAheadIterator extends PyIterator {
  private position = 0;
  private batchSize = 1;
  /** Last item first. */
  private ahead: Value[] = [];
  private readAt = -1;

  constructor(private readItems: Value) {
    super();
  }

  next(): Value | undefined {
    if (this.readItems === null) return undefined;
    const isCurrent = this.readAt === foreignEpoch();
    if (!isCurrent || this.ahead.length === 0) {
      this.batchSize = isCurrent ? Math.min(4 * this.batchSize, MOST_ITEMS_AHEAD) : 1;
      const batch = call(this.readItems, [this.position, this.batchSize]) as PyTuple;
      this.ahead = batch.items.toReversed();
      this.readAt = foreignEpoch();
      if (this.ahead.length === 0) this.readItems = null;
    }
    this.position++;
    return this.ahead.pop();
  }
}

iteratorType("iterator", ReadAheadIterator);
