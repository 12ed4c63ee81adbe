import { indexError, PyObject, type Value } from "../../runtime/core";

const SMALLEST = 8;

/** The layout of a deque: a circular buffer, whose size is always a power of two. */
export class Deque extends PyObject {
  size = 0;
  maxLength: number | undefined = undefined;
  /** Goes up with each change of length or order, so that an iterator can notice. */
  version = 0;
  private slots: Value[] = new Array(SMALLEST).fill(null);
  private head = 0;

  at(position: number): Value {
    return this.slots[this.slotOf(position)];
  }

  put(position: number, item: Value): void {
    this.slots[this.slotOf(position)] = item;
  }

  push(item: Value): void {
    this.makeRoom();
    this.put(this.size++, item);
    if (this.isOverfull()) this.shift();
  }

  unshift(item: Value): void {
    this.makeRoom();
    this.head = this.slotOf(-1);
    this.size++;
    this.put(0, item);
    if (this.isOverfull()) this.pop();
  }

  pop(): Value {
    return this.take(this.size - 1);
  }

  shift(): Value {
    const item = this.take(0);
    this.head = this.slotOf(1);
    return item;
  }

  /** Moves the last `steps` items to the front, by the shorter way round. */
  rotate(steps: number): void {
    if (this.size < 2) return;
    const forward = ((steps % this.size) + this.size) % this.size;
    if (2 * forward <= this.size) for (let i = 0; i < forward; i++) this.unshift(this.pop());
    else for (let i = forward; i < this.size; i++) this.push(this.shift());
  }

  insertAt(position: number, item: Value): void {
    this.push(item);
    for (let i = this.size - 1; i > position; i--) this.put(i, this.at(i - 1));
    this.put(position, item);
  }

  removeAt(position: number): void {
    this.rotate(-position);
    this.shift();
    this.rotate(position);
  }

  replaceAll(items: readonly Value[]): void {
    this.slots = new Array(SMALLEST).fill(null);
    this.head = 0;
    this.size = 0;
    this.version++;
    for (const item of items) this.push(item);
  }

  items(): Value[] {
    const items: Value[] = [];
    for (let i = 0; i < this.size; i++) items.push(this.at(i));
    return items;
  }

  private slotOf(position: number): number {
    return (this.head + position) & (this.slots.length - 1);
  }

  private isOverfull(): boolean {
    return this.maxLength !== undefined && this.size > this.maxLength;
  }

  private take(position: number): Value {
    if (this.size === 0) throw indexError("pop from an empty deque");
    const item = this.at(position);
    this.put(position, null);
    this.size--;
    this.version++;
    return item;
  }

  private makeRoom(): void {
    this.version++;
    if (this.size < this.slots.length) return;
    this.slots = this.items().concat(new Array(this.size).fill(null));
    this.head = 0;
  }
}
