/** `shown` is the count as it is to be written. */
export function counted(count: number, noun: string, shown: string = `${count}`): string {
  return `${shown} ${noun}${count === 1 ? "" : "s"}`;
}

/** `toLocaleString` takes tens of milliseconds to start. */
export function grouped(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ",");
}

/** For a count that may run into thousands. */
export function countedLarge(count: number, noun: string): string {
  return counted(count, noun, grouped(count));
}
