/** Deeper data is refused. Nothing real comes near it, and walking it would exhaust the stack. */
export const MOST_NESTING = 1000;
