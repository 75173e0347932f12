// Runs modules on a bare `workerd serve`, on loopback, and sends it a bounded number of requests.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { connect } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { BUNDLE, workerModules } from "../../cli/tasks/bundle.ts";
import { ROOT } from "../../cli/tasks/tools.ts";

const WORKERD = createRequire(import.meta.url)("workerd").default;
const [, DATE] = /compatibility_date = "(.*)"/.exec(readFileSync(join(ROOT, "wrangler.toml"), "utf8"));
export const ECHO = {
  "index.js": "export default { async fetch(request) { return Response.json(await request.json()); } };",
};
export const bundle = () =>
  Object.fromEntries(workerModules().map((name) => [name, readFileSync(join(BUNDLE, name), "utf8")]));

/** `heapMb` caps V8's heap, so that garbage is collected as it would be under an isolate's limit. */
export async function startWorkerd(modules, heapMb) {
  const folder = mkdtempSync(join(tmpdir(), "portgauge-bench-"));
  for (const [name, code] of Object.entries(modules)) writeFileSync(join(folder, name), code);
  const listed = Object.keys(modules).map((name) => `(name = "${name}", esModule = embed "${name}")`);
  writeFileSync(
    join(folder, "config.capnp"),
    `using Workerd = import "/workerd/workerd.capnp";
    const config :Workerd.Config = (
      services = [(name = "main", worker = (modules = [${listed}], compatibilityDate = "${DATE}"))],
      sockets = [(name = "http", address = "127.0.0.1:0", http = (), service = "main")],
      v8Flags = [${heapMb ? `"--max-heap-size=${heapMb}"` : ""}]);`,
  );
  const startedAt = performance.now();
  const child = spawn(WORKERD, ["serve", join(folder, "config.capnp"), "--control-fd=3"], {
    stdio: ["ignore", "inherit", "inherit", "pipe"],
  });
  const exited = once(child, "exit");
  const [message] = await Promise.race([
    once(child.stdio[3], "data"),
    exited.then(() => Promise.reject(new Error("workerd did not start"))),
  ]);
  return {
    startedAt,
    port: JSON.parse(message.toString().split("\n")[0]).port,
    residentMb: () => Number(execFileSync("ps", ["-o", "rss=", "-p", String(child.pid)])) / 1024,
    async stop() {
      child.kill("SIGKILL");
      await exited;
      rmSync(folder, { recursive: true });
    },
  };
}

export function rawRequest(path, body) {
  const text = typeof body === "string" ? body : JSON.stringify(body);
  return Buffer.from(
    `POST ${path} HTTP/1.1\r\nhost: localhost\r\ncontent-type: application/json\r\ncontent-length: ${Buffer.byteLength(text)}\r\n\r\n${text}`,
  );
}

/** Raw sockets, because an HTTP client would be slower than the server it measures. */
export async function load(port, count, connections, requestAt, onAnswer) {
  let sent = 0;
  const latencies = [];
  const drive = (resolve, reject) => {
    const socket = connect({ port, host: "127.0.0.1", noDelay: true });
    let [index, sentAt, chunks, missing, bodyStart] = [0, 0, [], -1, 0];
    const next = () => {
      if (sent === count) return resolve(socket.destroy());
      [index, sentAt, chunks, missing] = [sent++, performance.now(), [], -1];
      socket.write(requestAt(index));
    };
    socket.setTimeout(20_000, () => reject(new Error("No answer in 20 s")));
    socket
      .on("error", reject)
      .on("end", () => reject(new Error("workerd closed the connection")))
      .on("connect", next);
    socket.on("data", (chunk) => {
      chunks.push(chunk);
      if (missing < 0) {
        bodyStart = chunk.indexOf("\r\n\r\n") + 4;
        missing = bodyStart + Number(/content-length: (\d+)/i.exec(chunk.latin1Slice(0, bodyStart))[1]);
      }
      missing -= chunk.length;
      if (missing > 0) return;
      latencies.push(performance.now() - sentAt);
      onAnswer(
        Number(chunks[0].latin1Slice(9, 12)),
        () => JSON.parse(Buffer.concat(chunks).subarray(bodyStart)),
        index,
      );
      next();
    });
  };
  const start = performance.now();
  await Promise.all(Array.from({ length: connections }, () => new Promise(drive)));
  return { perSecond: (count * 1000) / (performance.now() - start), latencies };
}

export function expectOk(status) {
  if (status !== 200) throw new Error(`The benchmark got status ${status}`);
}
