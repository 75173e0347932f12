export const input = (node_key, type_expr, more = {}) => ({
  node_key,
  node_kind: "input",
  input_spec: { type_expr, ...more },
});

export const call = (node_key, function_version_id) => ({ node_key, function_version_id });

export function wire(from, to, alias) {
  const [source_node_key, source_port = "value"] = from.split(".");
  const [target_node_key, target_port] = to.split(".");
  return { source_node_key, source_port, target_node_key, target_port, alias };
}

export const into = (from, to, ...target_path) => ({ ...wire(from, to), target_path });

export const having = (node_key, id, values, scatter) => ({ ...call(node_key, id), values, scatter });

const ports = (types) => Object.fromEntries(Object.entries(types).map(([name, type]) => [name, { type }]));

export const signature = (inputs, outputs = {}) => ({ inputs: ports(inputs), outputs: ports(outputs) });

export const generic = (generics, inputs, outputs) => ({ generics, ...signature(inputs, outputs) });

export const times = (length, make) => Array.from({ length }, (_, index) => make(index));

export const nest = (depth, core, around) => times(depth, (i) => i).reduce(around, core);

export const chain = (length) => ({
  function_versions: { step: signature({ force: "Force" }, { value: "Force" }) },
  nodes: [input("n0", "Force"), ...times(length - 1, (i) => call(`n${i + 1}`, "step"))],
  edges: times(length - 1, (i) => wire(`n${i}`, `n${i + 1}.force`)),
});

/** An input of `type`, and then nodes that each take a `T` and give `output`. */
export const genericChain = (length, type, output) => ({
  function_versions: { step: generic({ T: null }, { a: "T" }, { value: output }) },
  nodes: [input("n0", type), ...times(length - 1, (i) => call(`n${i + 1}`, "step"))],
  edges: times(length - 1, (i) => wire(`n${i}`, `n${i + 1}.a`)),
});

export const objectOf = (properties, required = Object.keys(properties), more = {}) => ({
  type: "object",
  properties,
  required,
  ...more,
});

export const listOf = (items) => ({ type: "array", items });

export const inUnit = (unit, more) => ({ type: "number", ...more, "x-unit": unit });

export const [CHECK, BATCH, PARSE, VALUE, SCHEMA] = [
  "check-connection",
  "check-connections",
  "parse",
  "validate-value",
  "json-schema",
].map((name) => `/types/${name}`);

/** A way to choose from a list, which always makes the same choices for one seed. */
export function seededPick(seed) {
  let state = seed;
  return (items) => {
    state = (state * 48_271) % (2 ** 31 - 1);
    return items[Math.floor((state / 2 ** 31) * items.length)];
  };
}
