// Gives an operation its inputs and outputs, before their schemas are read.
import { groupBy } from "../base/groups.ts";
import type { ObjectNode } from "./document.ts";
import { type ApiOperation, type ApiParameter, type Content, isSuccess, type Media } from "./operations.ts";

export interface ApiPort {
  readonly node: ObjectNode;
  readonly required: boolean;
  /** Its type is the union of their schemas. */
  readonly media: readonly Media[];
}

export const BODY = "body";

/** The specification has a client set these by other means, and says to pass over their definitions. */
const IGNORED_INPUTS = /^(?:accept|content-type|authorization)$/i;
const JSON_TYPE = /^[^/;]+\/(?:[^;]*\+)?json(?:;|$)/;
/** The media types of a request's body, the likeliest to be sent first. */
const PREFERRED = [/^application\/json(?:;|$)/, JSON_TYPE, /^\*\/\*/, /^application\/x-www-form/, /^multipart\//];

function isIgnoredInput({ location, name }: ApiParameter): boolean {
  return location === "header" && IGNORED_INPUTS.test(name);
}

export function isIgnoredOutput({ name }: ApiParameter): boolean {
  return name.toLowerCase() === "content-type";
}

/** The port of each parameter: its name or, where two have one name, `query.id` and `path.id`. */
export function inputNamesOf({ parameters, body }: ApiOperation): Map<ApiParameter, string> {
  return portNames(
    [...parameters.values()].filter((one) => !isIgnoredInput(one)),
    body !== undefined,
  );
}

/** The same for the headers of its answers, by their names in lower case. Of several spellings, the first in order counts. */
export function headerNamesOf({ responses }: ApiOperation): Map<string, string> {
  const answers = [...responses].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, answer]) => answer);
  const headers = answers.flatMap((answer) => [...answer.headers.values()]).filter((one) => !isIgnoredOutput(one));
  const firsts = Array.from(groupBy(headers, ({ name }) => name.toLowerCase()).values(), ([first]) => first);
  return new Map(Array.from(portNames(firsts, true), ([{ name }, port]) => [name.toLowerCase(), port]));
}

function portNames(parameters: readonly ApiParameter[], hasBody: boolean): Map<ApiParameter, string> {
  const byName = groupBy(parameters, ({ name }) => name.normalize());
  const qualified = ({ location, name }: ApiParameter): string => `${location}.${name.normalize()}`;
  const nameOf = (parameter: ApiParameter): string => {
    const name = parameter.name.normalize();
    return byName.get(name)?.length === 1 && !(hasBody && name === BODY) ? name : qualified(parameter);
  };
  const names = parameters.map(nameOf);
  // A parameter may itself be called `query.id`.
  const spell = new Set(names).size === names.length ? nameOf : qualified;
  return new Map(parameters.map((parameter) => [parameter, spell(parameter)]));
}

export function inputsOf(operation: ApiOperation): Map<string, ApiPort> {
  const ports = new Map<string, ApiPort>();
  for (const [{ node, required, media }, name] of inputNamesOf(operation))
    ports.set(name, { node, required, media: [media] });
  const { body } = operation;
  if (body)
    ports.set(BODY, { node: body.node, required: body.required, media: [sentMediaOf(body.content, body.node)] });
  return ports;
}

function sentMediaOf(content: Content, node: ObjectNode): Media {
  const types = [...content.keys()].sort();
  const [best = types[0]] = PREFERRED.flatMap((pattern) => types.filter((type) => pattern.test(type)));
  return content.get(best ?? "") ?? { node, schema: undefined, itemSchema: undefined };
}

export function outputsOf(operation: ApiOperation): Map<string, ApiPort> {
  const answers = [...operation.responses].flatMap(([status, answer]) => (isSuccess(status) ? answer : []));
  const ports = new Map<string, ApiPort>();
  const bodies = answers.map(({ content }) => [...jsonIn(content).values()]);
  const holder = answers.find((_, at) => bodies[at]?.length);
  if (holder)
    ports.set(BODY, { node: holder.node, required: bodies.every(({ length }) => length > 0), media: bodies.flat() });
  const names = headerNamesOf(operation);
  for (const [key, headers] of groupBy(
    answers.flatMap((answer) => [...answer.headers.values()]),
    ({ name }) => name.toLowerCase(),
  )) {
    const name = names.get(key);
    const required = headers.length === answers.length && headers.every((header) => header.required);
    if (name !== undefined)
      ports.set(name, { node: headers[0].node, required, media: headers.map(({ media }) => media) });
  }
  return ports;
}

/** The JSON bodies of an answer. Some generators give every body under the range of all types. */
export function jsonIn(content: Content): Content {
  const json = [...content].filter(([type]) => JSON_TYPE.test(type));
  const isForAll = ([type, { schema }]: [string, Media]): boolean => type.startsWith("*/*") && schema !== undefined;
  return new Map(json.length > 0 ? json : [...content].filter(isForAll));
}
