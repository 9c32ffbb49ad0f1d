type Write = (message: string, details?: Record<string, unknown>) => void;

/** Where the server tells its keeper what happened. Neither secrets nor typed values go here. */
export interface Log {
  readonly info: Write;
  readonly warn: Write;
  readonly error: Write;
}
