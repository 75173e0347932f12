// Limits each caller through the Workers binding. The rate itself is set in wrangler.toml.
import { refusal } from "./respond.ts";

interface RateLimiter {
  limit(options: { key: string }): Promise<{ success: boolean }>;
}

export interface Bindings {
  readonly RATE_LIMITER?: RateLimiter;
}

/** The binding's period. */
const RETRY_SECONDS = 10;
const LOOPBACK = /^(?:::1|(?:::ffff:)?127(?:\.\d+){3})$/;

export async function isOverLimit(request: Request, limiter: RateLimiter): Promise<boolean> {
  const address = request.headers.get("cf-connecting-ip");
  if (!address || LOOPBACK.test(address)) return false;
  try {
    return !(await limiter.limit({ key: address })).success;
  } catch {
    // A broken limiter must not take the service down with it.
    return false;
  }
}

export function tooManyRequests(): Response {
  const msg = `Too many requests from this address; try again in ${RETRY_SECONDS} seconds, or send pairs in one batch`;
  return refusal(429, { loc: [], type: "rate_limited", msg }, { "retry-after": String(RETRY_SECONDS) });
}
