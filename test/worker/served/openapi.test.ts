// Holds real answers of the served worker against the OpenAPI document that it serves.
import { Ajv2020 } from "ajv/dist/2020.js";
import { expect, inject, test } from "vitest";
import { REQUESTS } from "../../support/requests.ts";

const origin = inject("origin");
const document = await (await fetch(`${origin}/openapi.json`)).json();
const ajv = new Ajv2020({ strict: false });

/** Closes every object, so that a field the document does not name is a failure too. */
const closed = (schema) =>
  JSON.parse(JSON.stringify(schema), (_, part) =>
    part?.type === "object" && part.properties && !part.properties.openapi
      ? { additionalProperties: false, ...part }
      : part,
  );
const errorsIn = (schema, value) =>
  ajv.validate({ ...schema, components: closed(document.components) }, value) ? [] : ajv.errors;

async function expectDocumented(path, method, response) {
  const declared = document.paths[path][method].responses[response.status];
  expect(declared, `${method} ${path} ${response.status}`).toBeDefined();
  expect(errorsIn(closed(declared.content["application/json"].schema), await response.json())).toEqual([]);
}

const GETS = {
  "/types/check-connection": ["?source=Force&target=Float", "?source=Force"],
  "/types/catalog": ["", "?dialect=facet", "?dialect=xelf", "?dialect=none"],
  "/types/catalog/{name}": ["Torsor", "Nope"],
  "/types/units": [""],
  "/openapi.json": [""],
  "/health": [""],
};

test("every documented operation is tried here", () => {
  const documented = Object.entries(document.paths).flatMap(([path, methods]) =>
    Object.keys(methods).map((method) => `${method} ${path}`),
  );
  expect(documented.sort()).toEqual(
    [...Object.keys(GETS).map((path) => `get ${path}`), ...Object.keys(REQUESTS).map((path) => `post ${path}`)].sort(),
  );
});

test.each(Object.entries(REQUESTS))("POST %s", async (path, bodies) => {
  for (const body of bodies)
    expect(errorsIn(document.paths[path].post.requestBody.content["application/json"].schema, body)).toEqual([]);
  for (const body of [...bodies, {}]) {
    const response = await fetch(origin + path, {
      method: "POST",
      headers: { "content-type": "application/json" },
      body: JSON.stringify(body),
    });
    expect(response.status === 422).toBe(!bodies.includes(body));
    await expectDocumented(path, "post", response);
  }
});

test.each(Object.entries(GETS))("GET %s", async (path, endings) => {
  for (const ending of endings)
    await expectDocumented(path, "get", await fetch(origin + path.replace("{name}", "") + ending));
});
