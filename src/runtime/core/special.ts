// The busiest special methods each have a slot on every type, which spares a lookup by name.

export interface Special {
  name: string;
  slot: number;
}

let slots = 0;

/** For `specialOf`. Call it once for a name, when the module loads. */
export function special(name: string): Special {
  return { name, slot: slots++ };
}
