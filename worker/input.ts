// Reads a request's body or query into the input of an operation.
import { PortgaugeError } from "../shared/base/errors.ts";
import { LIMITS } from "../shared/base/limits.ts";
import { decode } from "../shared/text/decode.ts";
import { parseJson } from "../shared/text/json-text.ts";

export class BodyTooLarge extends PortgaugeError {
  constructor() {
    super([
      { loc: ["body"], type: "limit", msg: `The body is larger than the limit of ${LIMITS.bodyBytes / 2 ** 20} MiB` },
    ]);
  }
}

const JSON_CONTENT = /^\s*application\/json\s*(;|$)/i;
/** A sender that is cut off mid-body sees a broken connection, not the 413. Up to this much is read and dropped. */
const MOST_DRAINED = 8 * LIMITS.bodyBytes;
const BOOLEANS: ReadonlyMap<string, boolean> = new Map(Object.entries({ true: true, 1: true, false: false, 0: false }));

export async function bodyOf(request: Request, takesFile: boolean): Promise<unknown> {
  const declared = request.headers.get("content-length");
  const bytes =
    declared !== null && Number(declared) <= LIMITS.bodyBytes
      ? new Uint8Array(await request.arrayBuffer())
      : await streamed(request);
  if (bytes.length > LIMITS.bodyBytes) throw new BodyTooLarge();
  if (takesFile && !JSON_CONTENT.test(request.headers.get("content-type") ?? "")) return { text: bytes };
  const { text, encoding } = decode(bytes);
  return parseJson(text, ["body"], encoding);
}

async function streamed(request: Request): Promise<Uint8Array> {
  const reader: ReadableStreamDefaultReader<Uint8Array> | undefined = request.body?.getReader();
  let bytes = new Uint8Array(4096);
  let length = 0;
  while (reader && length <= MOST_DRAINED) {
    const { done, value } = await reader.read();
    if (done) break;
    length += value.length;
    if (length > LIMITS.bodyBytes) continue;
    if (length > bytes.length) {
      const larger = new Uint8Array(Math.min(2 * length, LIMITS.bodyBytes));
      larger.set(bytes);
      bytes = larger;
    }
    bytes.set(value, length - value.length);
  }
  if (length > LIMITS.bodyBytes) throw new BodyTooLarge();
  return bytes.subarray(0, length);
}

/** A query has only text, so `strict` is read as a boolean, and `types` and object forms as JSON. */
export function queryOf(url: string, pathParameters: Record<string, string>): unknown {
  const query: Record<string, unknown> = { ...Object.fromEntries(new URL(url).searchParams), ...pathParameters };
  const { strict, types, source, target } = query;
  if (typeof strict === "string") query.strict = BOOLEANS.get(strict.toLowerCase()) ?? strict;
  if (typeof types === "string") query.types = parseJson(types, ["query", "types"]);
  if (query.dialect !== undefined && query.dialect !== "mecapy") {
    for (const [side, text] of Object.entries({ source, target })) {
      if (typeof text === "string" && text.startsWith("{")) query[side] = parseJson(text, ["query", side]);
    }
  }
  return query;
}
