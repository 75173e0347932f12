// `npm run soak`: 200,000 good and bad requests on loopback. It fails on a 5xx, a wrong verdict or growing memory.
import { bundleWorker } from "../../cli/tasks/bundle.ts";
import { REQUESTS } from "../support/requests.ts";
import { bundle, load, rawRequest, startWorkerd } from "../support/workerd.ts";
import { median } from "./measure.ts";

const [STAGES, PER_STAGE] = [20, 10_000];
const CHECK = "/types/check-connection";
const OTHERS = Object.entries(REQUESTS).flatMap(([path, bodies]) => bodies.map((body) => rawRequest(path, body)));
const fit = (expected) => (status, body) => status === 200 && body().fit === expected;
const error = (type) => (status, body) => status === 422 && body().detail[0].type === type;

const schemas = (source, target) => ({ dialect: "json-schema", source, target });
const tree = (n, pattern) => ({
  properties: { [`f${n}`]: { type: "string", pattern }, kids: { items: { $ref: "#" } } },
});
const tools = (n, pattern) => [{ name: `t${n}`, inputSchema: tree(n, pattern) }];

/** Each has names never sent before, so anything that was kept between requests would show as growth. */
const MIX = [
  [(n) => rawRequest(CHECK, { source: `{f${n}: Force}`, target: `{f${n}: Float}` }), fit("safe")],
  [(n) => rawRequest(CHECK, { source: `{f${n}: Length[mm]}`, target: `{f${n}: Length}` }), fit("incompatible")],
  [
    (n) => rawRequest(CHECK, { source: "Force", target: `T${n}`, types: { [`T${n}`]: { parent: "Force" } } }),
    fit("checked"),
  ],
  [
    (n) =>
      rawRequest(CHECK, { dialect: "facet", source: `string(enum=["M${n}"])`, target: `string(pattern="^M${n}$")` }),
    fit("safe"),
  ],
  [
    (n) => rawRequest(CHECK, { dialect: "xelf", source: `<rec f${n}:int? k:list|~0>`, target: `<rec f${n}:int>` }),
    fit("checked"),
  ],
  [(n) => rawRequest(CHECK, schemas(tree(n, `^M${n}\\d$`), tree(n, "^M\\d+$"))), fit("safe")],
  [(n) => rawRequest(CHECK, schemas(tree(n, `^M${n}\\d*$`), tree(n, "^M\\d{1,9}$"))), fit("incompatible")],
  [
    (n) => rawRequest(CHECK, schemas(tree(n, `^(a{1,2})\\1-${n}$`), tree(n, "^(a*)\\1-\\d+$"))),
    (status) => status === 200,
  ],
  [
    (n) => rawRequest("/diff", { old: tools(n, "^M\\d+$"), new: tools(n, `^M${n}$`) }),
    (status, body) => status === 200 && body().level === "breaking",
  ],
  [(n) => rawRequest(CHECK, { source: `Length[u${n}x]`, target: "Length" }), error("unknown_unit")],
  [(n) => rawRequest(CHECK, { source: `Force${n}x`, target: "Length" }), error("unknown_type")],
  [(n) => rawRequest(CHECK, `{"source": ${n}`), error("json_invalid")],
  [(n) => OTHERS[Math.floor(n / MIX.length) % OTHERS.length], (status) => [200, 400, 409].includes(status)],
];

await bundleWorker();
const server = await startWorkerd(bundle(), 128);
const [resident, counts] = [[], { serverErrors: 0, wrong: 0 }];
try {
  for (let stage = 0; stage < STAGES; stage++) {
    const serial = (index) => stage * PER_STAGE + index;
    const caseAt = (index) => MIX[serial(index) % MIX.length];
    await load(
      server.port,
      PER_STAGE,
      16,
      (index) => caseAt(index)[0](serial(index)),
      (status, body, index) => {
        if (status >= 500) counts.serverErrors++;
        else if (!caseAt(index)[1](status, body)) counts.wrong++;
      },
    );
    resident.push(Math.round(server.residentMb()));
  }
} finally {
  await server.stop();
}
const [second, last] = [median(resident.slice(5, 10)), median(resident.slice(15))];
console.log(`${STAGES * PER_STAGE} requests: ${counts.serverErrors} 5xx, ${counts.wrong} wrong answers`);
console.log(
  `Resident MB after each ${PER_STAGE}: ${resident.join(" ")}\nSecond quarter ${second} MB, last quarter ${last} MB`,
);
process.exitCode = counts.serverErrors + counts.wrong > 0 || last > 1.15 * second ? 1 : 0;
