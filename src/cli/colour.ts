/** `style` is the terminal's code for it, such as "1;31". The text stays plain where stdout takes no colour. */
export function coloured(style: string, text: string): string {
  const hasColor = process.stdout.isTTY && !process.env.NO_COLOR;
  return hasColor ? `\x1b[${style}m${text}\x1b[0m` : text;
}
