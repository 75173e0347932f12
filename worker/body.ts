// Reads a request's body into the input of an operation.
import type { HonoRequest } from "hono";
import { PortgaugeError, refuse } from "../shared/base/errors.ts";
import { LIMITS } from "../shared/base/limits.ts";
import { decode } from "../shared/text/decode.ts";
import { parseJson } from "../shared/text/json-text.ts";

/** A body that is refused before it is looked into, with a status of its own. */
export class BodyRefused extends PortgaugeError {
  readonly status: 413 | 415;

  constructor(status: 413 | 415, type: string, msg: string) {
    super([{ loc: ["body"], type, msg }]);
    this.status = status;
  }
}

const JSON_CONTENT = /^\s*application\/json\s*(;|$)/i;
/** Other values, such as `utf-8`, are sent by mistake with bodies that are plain. */
const COMPRESSION = /\b(?:deflate|br|zstd|compress|dc[bz])\b/i;
/** A sender that is cut off mid-body sees a broken connection, not the 413. Up to this much is read and dropped. */
const MOST_DRAINED = 8 * LIMITS.bodyBytes;
const PACKED_CHUNK = 1024;

export async function bodyOf(request: HonoRequest, takesFile: boolean): Promise<unknown> {
  const { raw } = request;
  const { headers } = raw;
  const declared = headers.get("content-length");
  const isSmall = declared !== null && Number(declared) <= LIMITS.bodyBytes;
  let bytes = raw.bodyUsed
    ? await keptByHost(request)
    : isSmall
      ? new Uint8Array(await raw.arrayBuffer())
      : await streamed(raw.body, MOST_DRAINED);
  if (bytes.length > LIMITS.bodyBytes) throw tooLarge();
  const compression = headers.get("content-encoding")?.match(COMPRESSION)?.[0];
  if (compression)
    throw new BodyRefused(
      415,
      "unsupported_encoding",
      `The body is compressed with ${compression}; send it plain or with gzip`,
    );
  if (isGzip(bytes)) bytes = await unpacked(bytes);
  if (takesFile && !JSON_CONTENT.test(headers.get("content-type") ?? "")) return { text: bytes };
  const { text, encoding } = decode(bytes);
  return parseJson(text, ["body"], encoding);
}

/** Hono keeps what a host's middleware has read through it. */
async function keptByHost(request: HonoRequest): Promise<Uint8Array> {
  try {
    return new Uint8Array(await request.arrayBuffer());
  } catch {
    return refuse(
      "invalid",
      ["body"],
      "The app that mounts Portgauge has used up the body; it must read c.req, or a clone of c.req.raw",
    );
  }
}

/** By its first bytes, which no text has, since `curl --data-binary @file.gz` sends no header. */
function isGzip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x1f && bytes[1] === 0x8b;
}

async function unpacked(packed: Uint8Array): Promise<Uint8Array> {
  // The runtime unpacks all of a chunk at once, so small chunks are what bounds the memory.
  let at = 0;
  const chunks = new ReadableStream<Uint8Array<ArrayBuffer>>({
    pull(controller: ReadableStreamDefaultController<Uint8Array<ArrayBuffer>>): void {
      if (at >= packed.length) controller.close();
      else controller.enqueue(packed.slice(at, at + PACKED_CHUNK));
      at += PACKED_CHUNK;
    },
  });
  let bytes: Uint8Array;
  try {
    bytes = await streamed(chunks.pipeThrough(new DecompressionStream("gzip")), LIMITS.bodyBytes);
  } catch (error) {
    if (error instanceof BodyRefused) throw error;
    return refuse("invalid", ["body"], "The body is compressed with gzip, but is damaged or cut short");
  }
  if (isGzip(bytes)) throw new BodyRefused(415, "unsupported_encoding", "The body is compressed twice");
  return bytes;
}

async function streamed(stream: ReadableStream<Uint8Array> | null, mostRead: number): Promise<Uint8Array> {
  const reader = stream?.getReader();
  let bytes = new Uint8Array(4096);
  let length = 0;
  while (reader && length <= mostRead) {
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
  if (length > LIMITS.bodyBytes) throw tooLarge();
  return bytes.subarray(0, length);
}

function tooLarge(): BodyRefused {
  return new BodyRefused(413, "limit", `The body is larger than the limit of ${LIMITS.bodyBytes / 2 ** 20} MiB`);
}
