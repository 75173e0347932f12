// Two versions each of schemas such as tools, events and APIs have, in both directions.
const [string, integer, number, boolean] = ["string", "integer", "number", "boolean"].map((type) => ({ type }));
const described = (schema, name) => ({ ...schema, description: `The ${name}, as the caller knows it.` });
const object = (properties, required, more) => ({
  type: "object",
  properties: Object.fromEntries(Object.entries(properties).map(([name, schema]) => [name, described(schema, name)])),
  required,
  ...more,
});
const closed = (properties, required, more) => object(properties, required, { additionalProperties: false, ...more });
const list = (items, more) => ({ type: "array", items, ...more });
const orNull = (schema) => ({ anyOf: [schema, { type: "null" }] });
const oneOf = (...values) => ({ ...string, enum: values });
const ref = (name) => ({ $ref: `#/$defs/${name}` });
const when = (isNew, properties) => (isNew ? properties : {});

const tool = (isNew) =>
  object(
    {
      project: string,
      query: { ...string, minLength: 1 },
      state: oneOf("open", "closed", ...(isNew ? ["draft"] : [])),
      labels: list(string),
      order: oneOf("asc", "desc"),
      page: { ...integer, minimum: 1 },
      pageSize: { ...integer, minimum: 1, maximum: 100 },
    },
    ["project", "query"],
  );

const event = (isNew) =>
  closed(
    {
      id: { ...string, format: "uuid" },
      at: { ...string, format: "date-time" },
      machine: { ...string, maxLength: isNew ? 255 : 64 },
      spindleSpeed: { type: ["number", "null"], minimum: 0 },
      running: boolean,
      ...when(isNew, { operator: { type: ["string", "null"], maxLength: 128 } }),
    },
    ["id", "at", "machine"],
  );

const order = (isNew) =>
  object(
    {
      number: string,
      billing: ref("Address"),
      shipping: orNull(ref("Address")),
      lines: list(ref("Line"), { minItems: 1 }),
      note: orNull(string),
    },
    ["number", "billing", "lines"],
    {
      $defs: {
        Address: object(
          { street: string, city: string, zip: string, country: { ...string, minLength: 2, maxLength: 2 } },
          ["street", "city", ...(isNew ? ["country"] : [])],
        ),
        Line: object({ part: string, count: { ...integer, minimum: 1 }, price: number }, ["part", "count"]),
      },
    },
  );

const shapes = (isNew) => ({
  oneOf: [["circle", "radius"], ["square", "side"], ["slot", "length"], ...(isNew ? [["hexagon", "flats"]] : [])].map(
    ([kind, size]) =>
      closed({ kind: { const: kind }, [size]: { ...number, exclusiveMinimum: 0 }, x: number, y: number }, [
        "kind",
        size,
      ]),
  ),
});

const assembly = (isNew) => ({
  ...ref("Part"),
  $defs: { Part: closed({ name: string, mass: isNew ? number : integer, parts: list(ref("Part")) }, ["name"]) },
});

const fastener = (isNew) =>
  closed(
    {
      thread: { ...string, pattern: isNew ? "^M[0-9]+$" : "^M[0-9]{1,2}$" },
      grade: oneOf("8.8", "10.9", "12.9"),
      length: { ...integer, multipleOf: 5 },
    },
    ["thread", "grade"],
  );

const settings = (isNew) =>
  object(
    {
      name: string,
      limits: { type: "object", additionalProperties: number },
      retry: closed({ attempts: { ...integer, minimum: 0 }, backoff: oneOf("fixed", "doubling") }, []),
      targets: list(object({ url: string, weight: number }, ["url"])),
      ...when(isNew, { timeout: integer }),
    },
    ["name"],
  );

export const SCHEMA_PAIRS = [tool, event, order, shapes, assembly, fastener, settings].flatMap((make) =>
  [false, true].map((isNew) => ({ source: JSON.stringify(make(isNew)), target: JSON.stringify(make(!isNew)) })),
);
