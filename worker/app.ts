// The Hono app: each row of the route table behind one handler.
import type { Context } from "hono";
import { Hono } from "hono/tiny";
import { quote } from "../shared/base/words.ts";
import type { ApiSchema } from "./client-types.ts";
import { bodyOf, queryOf } from "./input.ts";
import { type Bindings, isOverLimit, tooManyRequests } from "./rate-limit.ts";
import { cacheable, failure, json, preflight, refusal } from "./respond.ts";
import type { Route } from "./routes.ts";

type Env = { Bindings: Bindings };
export type App = Hono<Env, ApiSchema>;

export function createApp(routes: Readonly<Record<string, Route>>): App {
  const app: App = new Hono();
  for (const [path, route] of Object.entries(routes)) app.all(path, handlerFor(path, route));
  app.notFound(({ req }) =>
    req.method === "OPTIONS"
      ? preflight("GET, POST, OPTIONS", req.raw)
      : refusal(404, {
          loc: ["path"],
          type: "not_found",
          msg: `There is no route ${quote(req.path)}; /openapi.json lists them`,
        }),
  );
  return app;
}

function handlerFor(path: string, { get, post }: Route): (context: Context<Env>) => Promise<Response> {
  const allow = [...(get ? ["GET", "HEAD"] : []), ...(post ? ["POST"] : []), "OPTIONS"].join(", ");
  return async (context) => {
    const request = context.req.raw;
    const { method } = request;
    const operation = method === "POST" ? post : method === "GET" || method === "HEAD" ? get : undefined;
    if (method === "OPTIONS") return preflight(allow, request);
    if (!operation)
      return refusal(
        405,
        { loc: ["method"], type: "method_not_allowed", msg: `${path} takes ${allow}, not ${method}` },
        { allow },
      );

    const limiter = operation.live ? undefined : context.env?.RATE_LIMITER;
    if (limiter && (await isOverLimit(request, limiter))) return tooManyRequests();

    // `run` checks its own input, so whatever was sent may be handed to it.
    try {
      if (operation === get) {
        const result = await operation.run(queryOf(request.url, context.req.param()) as never);
        return operation.live ? json(result, 200, { "cache-control": "no-store" }) : await cacheable(result, request);
      }
      const input = (await bodyOf(request, operation.takesFile ?? false)) as never;
      const result = await operation.run(input);
      return json(result, operation.statusOf?.(result as never, input));
    } catch (error) {
      return failure(error, path, operation === get ? "query" : "body", request);
    }
  };
}
