// A sample's requests over HTTP.
import { valuesToSend } from "./model.ts";

/** Thrown where Octet may decline what it cannot be sure of. Such a sample is not compared. */
export class Declined extends Error {}

export async function request({ server, transcript }, method, path, options) {
  transcript.push(`${method} ${path} ${JSON.stringify(options?.json) ?? ""}`);
  const response = await server.api(`/api${path}`, { method, ...options });
  if (!response.ok) throw new Error(await response.text());
  return response.json();
}

export function putScreen(sample, screen, name = sample.name) {
  const headers = { "content-type": "application/yaml" };
  return request(sample, "PUT", `/screens/${name}`, { headers, body: JSON.stringify(screen) });
}

export function post(sample, entry) {
  const json = { values: valuesToSend(entry) };
  return request(sample, "POST", `/screens/${sample.name}/records`, { json });
}

export function importFile(sample, type, body, query = "") {
  const headers = { "content-type": type };
  return request(sample, "POST", `/screens/${sample.name}/records${query}`, { headers, body });
}
