// The Hono app: each row of the route table behind one handler.
import type { Context } from "hono";
import { Hono } from "hono/tiny";
import { bytesOf, jsonIn } from "./body.ts";
import type { ApiSchema } from "./client-types.ts";
import type { Site } from "./not-found.ts";
import { queryOf } from "./query.ts";
import { type Bindings, isOverLimit, tooManyRequests } from "./rate-limit.ts";
import { cacheable, failure, json, NO_STORE, preflight, refusal } from "./respond.ts";
import type { Route } from "./routes.ts";

type Env = { Bindings: Bindings & { readonly PORTGAUGE_SITE?: Site } };
export type App = Hono<Env, ApiSchema>;

export function createApp(routes: Readonly<Record<string, Route>>): App {
  const app: App = new Hono();
  for (const [path, route] of Object.entries(routes)) app.all(path, handlerFor(path, route));
  app.notFound(async ({ req, env }) => {
    if (req.method === "OPTIONS") return preflight("GET, POST, OPTIONS", req.raw);
    const { notFound } = await import("./not-found.ts");
    return notFound(req.raw, Object.keys(routes), env?.PORTGAUGE_SITE);
  });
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
        const url = new URL(request.url);
        const result = await operation.run(queryOf(url, path) as never, url);
        return operation.live ? json(result, 200, NO_STORE) : await cacheable(result, request);
      }
      const bytes = await bytesOf(context.req);
      if (operation.takesFile) {
        const { answerFile } = await import("./file-body.ts");
        const check = operation.run as Parameters<typeof answerFile>[2];
        return json(await answerFile(bytes, request.headers.get("content-type") ?? "", check));
      }
      const input = jsonIn(bytes) as never;
      const result = await operation.run(input);
      return json(result, operation.statusOf?.(result as never, input));
    } catch (error) {
      return failure(error, path, operation === get ? "query" : "body", request);
    }
  };
}
