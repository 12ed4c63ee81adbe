// `int.to_bytes` and `int.from_bytes`.
import { type Int, makeInt, overflowError, valueError } from "../../core";

function isLittleEndian(byteOrder: string): boolean {
  if (byteOrder !== "little" && byteOrder !== "big")
    throw valueError("byteorder must be either 'little' or 'big'");
  return byteOrder === "little";
}

export function intToBytes(
  value: Int,
  length: number,
  byteOrder: string = "big",
  isSigned: boolean = false,
): Uint8Array {
  const isReversed = isLittleEndian(byteOrder);
  if (length < 0) throw valueError("length argument must be non-negative");
  if (value < 0 && !isSigned) throw overflowError("can't convert negative int to unsigned");
  const exact = BigInt(value);
  const stored = BigInt.asUintN(8 * length, exact);
  if ((isSigned ? BigInt.asIntN(8 * length, exact) : stored) !== exact)
    throw overflowError("int too big to convert");
  const data = Uint8Array.from(Buffer.from(stored.toString(16).padStart(2 * length, "0"), "hex"));
  return isReversed ? data.reverse() : data;
}

export function intFromBytes(
  data: Uint8Array,
  byteOrder: string = "big",
  isSigned: boolean = false,
): Int {
  const ordered = Buffer.from(isLittleEndian(byteOrder) ? data.toReversed() : data);
  const stored = BigInt(`0x0${ordered.toString("hex")}`);
  return makeInt(isSigned ? BigInt.asIntN(8 * data.length, stored) : stored);
}
