// Calls the worker. Every verdict on the site comes through here.
import type { ErrorDetail } from "../../../shared/index.ts";

export type Answer<Body> =
  | { readonly kind: "answered"; readonly body: Body; readonly milliseconds: number }
  | { readonly kind: "rejected"; readonly detail: readonly ErrorDetail[] }
  /** Nothing is wrong with the request, so it is worth sending again. */
  | { readonly kind: "unavailable"; readonly message: string };

const PATIENCE_MS = 15_000;

/** Sends bytes as a file, a string as JSON text, and anything else as JSON. */
export function post<Body>(path: string, request: unknown): Promise<Answer<Body>> {
  const isFile = request instanceof Blob;
  return send(path, {
    method: "POST",
    headers: { "content-type": isFile ? "application/octet-stream" : "application/json" },
    body: isFile || typeof request === "string" ? request : JSON.stringify(request),
  });
}

export function get<Body>(path: string): Promise<Answer<Body>> {
  return send(path, {});
}

async function send<Body>(path: string, request: RequestInit): Promise<Answer<Body>> {
  const started = performance.now();
  try {
    const response = await fetch(path, { ...request, signal: AbortSignal.timeout(PATIENCE_MS) });
    if (response.status === 429)
      return unavailable(`Too many requests. Wait ${Number(response.headers.get("retry-after")) || 10} seconds.`);
    if (response.status === 413 || response.status === 422) {
      const { detail }: { detail: ErrorDetail[] } = await response.json();
      const hint = "The portgauge command takes much larger files.";
      return {
        kind: "rejected",
        detail: response.status === 413 ? detail.map((error) => ({ hint, ...error })) : detail,
      };
    }
    if (!response.ok) return unavailable(`The checker failed with status ${response.status}.`);
    return { kind: "answered", body: await response.json(), milliseconds: performance.now() - started };
  } catch {
    return unavailable("The checker is unreachable.");
  }
}

function unavailable(cause: string): Answer<never> {
  return { kind: "unavailable", message: `${cause} What you entered is kept.` };
}
