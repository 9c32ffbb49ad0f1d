import { OctetError } from "../../screens/errors.ts";

/** The error for a fault that keeps the rest of a file from being read. */
export function unreadable(row: number, message: string): OctetError {
  return new OctetError("bad-values", `Row ${row}: ${message}.`, [{ row, message }]);
}
