// Limits each caller through the Workers binding. The rate itself is set in wrangler.toml.
import { refusal } from "./respond.ts";

export interface Bindings {
  readonly RATE_LIMITER?: { limit(options: { key: string }): Promise<{ success: boolean }> };
}

/** The binding's period. */
const RETRY_SECONDS = 10;
const LOOPBACK = /^(?:::1|(?:::ffff:)?127(?:\.\d+){3})$/;

/** The address to count this request against, unless it is exempt. */
export function callerOf(request: Request): string | undefined {
  const address = request.headers.get("cf-connecting-ip");
  return address && !LOOPBACK.test(address) ? address : undefined;
}

export async function isOverLimit(caller: string, bindings: Bindings | undefined): Promise<boolean> {
  try {
    return (await bindings?.RATE_LIMITER?.limit({ key: caller }))?.success === false;
  } catch {
    // A broken limiter must not take the service down with it.
    return false;
  }
}

export function tooManyRequests(): Response {
  const msg = `Too many requests from this address; try again in ${RETRY_SECONDS} seconds, or send pairs in one batch`;
  return refusal(429, { loc: [], type: "rate_limited", msg }, { "retry-after": String(RETRY_SECONDS) });
}
