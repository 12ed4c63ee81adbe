const AMOUNT = /^-?\d+(\.\d+)?$/;
const DATE = /^\d{1,4}([./-])\d{1,4}\1\d{1,4}$/;

/** Whether a field shows what was typed, allowing for the way sites lay out numbers and codes. */
export function isSameEntry(typed: string, shown: string): boolean {
  // A mask that regroups the digits of a date has made another date of it.
  if (DATE.test(typed) && DATE.test(shown)) {
    return typed.replace(/\D/g, "/") === shown.replace(/\D/g, "/");
  }
  const [wanted, found] = [essence(typed), essence(shown)];
  return wanted === found || isSameAmount(wanted, found) || hasDiallingCode(wanted, found);
}

function essence(text: string): string {
  const plain = text.trim().toLowerCase();
  // One dot is a decimal mark. Several group digits, as in 555.010.0123.
  const undotted = /^[\d-]+(\.[\d-]+){2,}$/.test(plain) ? plain.replaceAll(".", "") : plain;
  // A minus sign and a decimal mark change a number. A thousands mark does not.
  return undotted.replace(
    /(?<!^)-|[\s()/_]|(?<=^-?\p{Sc}?\s?[1-9]\d{0,2}(,\d{3})*),(?=\d{3}(\D|$))/gu,
    "",
  );
}

/** A field for money adds its unit, and zeros after the decimal mark. */
function isSameAmount(wanted: string, found: string): boolean {
  const amount = found.replace(/[\p{Sc}%]/u, "");
  const trimmed = (text: string): string => text.replace(/(\.\d*?)0*$/, "$1").replace(/\.$/, "");
  return AMOUNT.test(wanted) && AMOUNT.test(amount) && trimmed(wanted) === trimmed(amount);
}

/** A field for telephone numbers may put its country's code in front. */
function hasDiallingCode(wanted: string, found: string): boolean {
  if (!/^\d{6,}$/.test(wanted) || !found.endsWith(wanted)) return false;
  return /^\+\d{0,3}$/.test(found.slice(0, -wanted.length));
}
