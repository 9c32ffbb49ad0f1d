import { OctetError } from "../../screens/errors.ts";

/** The conflict of an edit whose screen is no longer as it was when the edit began. */
export class StaleEdit extends OctetError {
  constructor(message: string) {
    super("conflict", message);
  }
}
