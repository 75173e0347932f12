// Runs a workflow on real values, as an engine would, and notes each value that a node gets and must not.
//
// It shares no code with the checker. Its functions are written by hand, and Ajv judges their inputs.
import { Ajv2020 } from "ajv/dist/2020.js";

const ajv = new Ajv2020({ strict: false });

/** A quantity or a branded value carries its tag, so that a wrong unit or brand shows at run time. */
export class Tagged {
  constructor(tag, value) {
    this.tag = tag;
    this.value = value;
  }
}

const METRES = { m: 1, mm: 0.001 };
const isContainer = (value) => typeof value === "object" && value !== null && !(value instanceof Tagged);

/** The value as JSON, without its tags. */
export function plain(value) {
  if (value instanceof Tagged) return plain(value.value);
  if (!isContainer(value)) return value;
  if (Array.isArray(value)) return Array.from(value, plain);
  return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, plain(part)]));
}

export const meets = (schema) => {
  const validate = ajv.compile(schema);
  return (value) => validate(plain(value));
};

/** What is typed in has no tag, and so is taken in the port's own unit. */
export const hasTag = (tag) => (value) => !(value instanceof Tagged) || value.tag === tag;

function convert(value, unit) {
  if (Array.isArray(value)) return value.map((item) => convert(item, unit));
  return new Tagged(unit, value instanceof Tagged ? (value.value * METRES[value.tag]) / METRES[unit] : value);
}

function adapt(steps, start) {
  return steps.reduce((value, step) => {
    if ("default" in step) return value ?? step.default;
    if (value === undefined) return value;
    const bare = value instanceof Tagged ? value.value : value;
    if ("pick" in step) return isContainer(bare) ? bare[step.pick] : undefined;
    if ("wrap" in step) return [value];
    if ("convert" in step) return convert(value, step.convert);
    if ("each" in step) return bare.map((item) => adapt(step.each, item)).filter((item) => item !== undefined);
    const fields = Object.entries(step.build).map(([name, own]) => [name, adapt(own, value)]);
    return Object.fromEntries(fields.filter(([, part]) => part !== undefined));
  }, start);
}

/** The containers on the way are made even if the edge brings nothing. */
function put(holder, [key, ...rest], value) {
  if (key === undefined) return value;
  const copy = typeof key === "number" ? [...(holder ?? [])] : { ...holder };
  const part = put(copy[key], rest, value);
  if (part !== undefined || typeof key === "number") copy[key] = part;
  else delete copy[key];
  return copy;
}

/**
 * `nodes` must be in an order in which they can run. Each of `functions` has `takes`, which tests all its inputs
 * together, and `run`. `sources` gives the value of an input node, or `undefined`.
 */
export function interpret({ nodes, edges }, functions, sources) {
  const outputs = new Map();
  const wrong = [];
  for (const node of nodes) {
    const { node_key, function_version_id, values, scatter = [] } = node;
    if (node.node_kind === "input") {
      outputs.set(node_key, sources(node_key));
      continue;
    }
    let inputs = { ...values };
    for (const edge of edges.filter(({ target_node_key }) => target_node_key === node_key)) {
      const value = adapt(edge.adapter ?? [], outputs.get(edge.source_node_key));
      inputs = put(inputs, [edge.target_port, ...(edge.target_path ?? [])], value);
    }
    const { takes, run } = functions[function_version_id];
    const once = (own) => {
      if (takes(own)) return run(own);
      wrong.push({ node_key, inputs: own });
    };
    const [over] = scatter;
    if (over === undefined) outputs.set(node_key, once(inputs));
    else if (!Array.isArray(inputs[over])) wrong.push({ node_key, inputs });
    else
      outputs.set(
        node_key,
        Array.from(inputs[over], (element) => once({ ...inputs, [over]: element })),
      );
    if (wrong.length > 0) break;
  }
  return wrong;
}
