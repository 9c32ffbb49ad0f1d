type Write = (message: string, details?: Record<string, unknown>) => void;

/** The log for the server's administrator. Neither secrets nor typed values go here. */
export interface Log {
  readonly info: Write;
  readonly warn: Write;
  readonly error: Write;
}

const ignore = (): void => {};

export const SILENT: Log = { info: ignore, warn: ignore, error: ignore };
