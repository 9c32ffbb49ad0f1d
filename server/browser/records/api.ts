// The parts of the HTTP API that the records page reads. docs/http.md describes them in full.

import type { ErrorCode, Fault } from "../../../screens/errors.ts";
import type { Field } from "../../../screens/fields/field.ts";
import type { Value, Values } from "../../../screens/fields/value.ts";
import type { Contents } from "../../../screens/records/coded.ts";

export type ApiField = Field;

export interface ApiScreen {
  readonly name: string;
  readonly title: string;
  readonly version: number;
  readonly inService?: false;
  readonly fields: readonly ApiField[];
}

export interface ApiRecord extends Contents {
  readonly id: number;
  readonly screen: string;
  readonly screenVersion: number;
  readonly revision: number;
  readonly operator: string;
  readonly submittedAt: string;
  readonly warnings?: readonly { readonly field: string; readonly message: string }[];
  readonly retired?: readonly {
    readonly field: string;
    readonly value: Value;
    readonly screenVersion: number;
  }[];
  readonly verifiedBy?: string;
  readonly voided?: boolean;
  readonly locked?: boolean;
  readonly openQueries?: number;
}

export interface ApiQuery {
  readonly id: number;
  readonly record: number;
  readonly field: string;
  readonly rowRemoved?: boolean;
  readonly state: "open" | "answered" | "closed";
  readonly thread: readonly Readonly<Record<"action" | "operator" | "at" | "text", string>>[];
}

export interface RecordPage {
  readonly records: readonly ApiRecord[];
  readonly next: number | null;
}

export interface Revision extends Contents {
  readonly revision: number;
  readonly action: string;
  readonly operator: string;
  readonly reason: string | null;
  readonly at: string;
  readonly screenVersion: number;
  readonly retired?: ApiRecord["retired"];
  readonly changes: readonly Change[];
}

export type Change = { readonly field: string } & (
  | { readonly from: Value; readonly to: Value }
  | { readonly added: Values }
  | { readonly removed: Values }
);

export type UrlQuery = Readonly<Record<string, string>>;

/** A name with a password or a token. The name is empty for an API token. */
export type Credentials = { readonly name: string } & ({ token: string } | { password: string });

interface SignIn {
  readonly token: string;
  readonly name: string;
}

interface Upload {
  readonly query: string[][];
  readonly headers: Readonly<Record<string, string>>;
  readonly signal: AbortSignal;
  onProgress(bytes: number): void;
  onSent(): void;
}

/** An error response from the server. */
export class ApiError extends Error {
  readonly status: number;
  readonly code: ErrorCode | undefined;
  readonly faults: readonly Fault[];

  constructor(
    status: number,
    problem: { detail?: string; code?: ErrorCode; errors?: Fault[] } | null,
  ) {
    super(problem?.detail ?? `The server answered with status ${status}.`);
    this.status = status;
    this.code = problem?.code;
    this.faults = problem?.errors ?? [];
  }
}

/** An error in the user's input that the page itself detects. Retrying cannot help. */
export class InputError extends Error {}

/** What to tell a person about a request that failed. */
export function causeOf(error: unknown): string {
  const isExplained = error instanceof ApiError || error instanceof InputError;
  return isExplained ? error.message : "The server cannot be reached.";
}

export function screenPath(name: string): string {
  return `screens/${encodeURIComponent(name)}`;
}

/** Makes requests with the token, which only ever travels as a header. */
export class ApiClient {
  #token = "";
  readonly #onWrongToken: (cause: string) => void;

  constructor(onWrongToken: (cause: string) => void) {
    this.#onWrongToken = onWrongToken;
  }

  /** Trades a password or an API token for a token that can be signed out, and uses that. */
  async signIn(given: Credentials): Promise<SignIn> {
    const isSignedIn = "token" in given && given.token.startsWith("signed.");
    const signIn = isSignedIn ? given : await (await this.#trade(given)).json();
    this.#token = signIn.token;
    return signIn;
  }

  /** Signs out on the server. The request continues even if the tab is closed. */
  async signOut(signal: AbortSignal): Promise<void> {
    await this.#post("sign-out", { headers: this.#headers, keepalive: true, signal });
  }

  async fetch(path: string, query?: UrlQuery, signal?: AbortSignal): Promise<Response> {
    return this.#checked(await fetch(urlOf(path, query), { headers: this.#headers, signal }));
  }

  async get<T>(path: string, query?: UrlQuery, signal?: AbortSignal): Promise<T> {
    return (await this.fetch(path, query, signal)).json();
  }

  async post<T>(path: string, body: object, query?: UrlQuery): Promise<T> {
    const headers = { ...this.#headers, "content-type": "application/json" };
    return (await this.#post(path, { headers, body: JSON.stringify(body) }, query)).json();
  }

  /** Uploads a file with XMLHttpRequest, because `fetch` does not report upload progress. */
  async upload<T>(path: string, file: File, upload: Upload): Promise<T> {
    upload.signal.throwIfAborted();
    const request = new XMLHttpRequest();
    request.open("POST", urlOf(path, upload.query));
    request.responseType = "json";
    for (const [name, value] of Object.entries({ ...upload.headers, ...this.#headers }))
      request.setRequestHeader(name, value);
    request.upload.onprogress = ({ loaded }) => upload.onProgress(loaded);
    request.upload.onload = upload.onSent;
    upload.signal.addEventListener("abort", () => request.abort());
    await new Promise((resolve, reject) => {
      request.onload = resolve;
      request.onerror = request.onabort = reject;
      request.send(file);
    });
    if (request.status < 300 && request.response) return request.response;
    throw this.#noted(new ApiError(request.status, request.response));
  }

  #trade(given: Credentials): Promise<Response> {
    if ("token" in given)
      return this.#post("sign-in/token", { headers: { authorization: `Bearer ${given.token}` } });
    const headers = { "content-type": "application/json" };
    return this.#post("sign-in", { headers, body: JSON.stringify(given) });
  }

  async #post(path: string, request: RequestInit, query?: UrlQuery): Promise<Response> {
    return this.#checked(await fetch(urlOf(path, query), { method: "POST", ...request }));
  }

  get #headers(): Record<string, string> {
    return { authorization: `Bearer ${this.#token}` };
  }

  async #checked(response: Response): Promise<Response> {
    if (response.ok) return response;
    // A proxy's own error page is not JSON.
    throw this.#noted(new ApiError(response.status, await response.json().catch(() => null)));
  }

  #noted(error: ApiError): ApiError {
    if (error.status === 401) this.#onWrongToken(error.message);
    return error;
  }
}

function urlOf(path: string, query?: UrlQuery | string[][]): URL {
  const url = new URL(`api/${path}`, location.href);
  url.search = new URLSearchParams(query).toString();
  return url;
}
