// Answers an address that is neither a route nor a page: a browser with the site's page, a program with the nearest route.
import { Budget } from "../shared/base/budget.ts";
import { nearMisses } from "../shared/base/suggest.ts";
import { listOf, quote } from "../shared/base/words.ts";
import { NO_STORE, refusal } from "./respond.ts";

/** The static site, as a binding. */
export interface Site {
  fetch(request: Request): Promise<Response>;
}

export async function notFound(request: Request, routes: readonly string[], site: Site | undefined): Promise<Response> {
  const { pathname } = new URL(request.url);
  if (site && (request.method === "GET" || request.method === "HEAD")) {
    // A few pages pass through the worker first, because their addresses look like the API's.
    const page = await site.fetch(request);
    if (page.status !== 404) return page;
    if (request.headers.get("accept")?.includes("text/html")) return missingPage(request, site);
  }
  const suggestions = nearestRoutes(pathname, routes);
  const advice = suggestions.length > 0 ? `did you mean ${listOf(suggestions)}?` : "/openapi.json lists them";
  const msg = `There is no route ${quote(pathname)}; ${advice}`;
  return refusal(404, { loc: ["path"], type: "not_found", msg, ...(suggestions.length > 0 && { suggestions }) });
}

async function missingPage({ url }: Request, site: Site): Promise<Response> {
  const page = await site.fetch(new Request(new URL("/404", url)));
  const headers = new Headers(page.headers);
  headers.set("cache-control", NO_STORE["cache-control"]);
  headers.delete("etag");
  return new Response(page.body, { status: 404, headers });
}

/** Matches by the end of the address, to ignore a prefix such as `/api`, and otherwise by its start. */
function nearestRoutes(pathname: string, routes: readonly string[]): string[] {
  const typed = pathname.toLowerCase().split("/").filter(Boolean).slice(-8);
  const budget = new Budget();
  const matching = (written: string, partOf: (segments: readonly string[]) => string): string[] => {
    const parts = new Map(routes.map((route) => [route, partOf(route.split("/").slice(1))]));
    const names = new Set(parts.values());
    const near = names.has(written) ? [written] : nearMisses(written, names, budget);
    return routes.filter((route) => near.includes(parts.get(route) ?? ""));
  };
  const isCutShort = typed.length > 1 && routes.some((route) => route.startsWith(`/${typed.slice(-2).join("/")}`));
  const searches = [
    () => matching(typed.slice(-2).join("/"), (segments) => segments.join("/")),
    () =>
      matching(typed.slice(-3, -1).join("/"), (segments) =>
        segments.length > 2 ? segments.slice(0, 2).join("/") : "/",
      ),
    // `/workflows/check` is the start of a workflow route, and no slip for `/adapters/check`.
    () => (isCutShort ? [] : matching(typed.at(-1) ?? "", (segments) => segments.at(-1)?.replace(/\.json$/, "") ?? "")),
    () => matching(typed.at(-2) ?? typed.at(-1) ?? "", ([first = ""]) => first),
    () => matching(typed.at(-1) ?? "", ([first = ""]) => first),
  ];
  for (const search of searches) {
    const found = search();
    if (found.length > 0) return found.map((route) => route.replace(/:(\w+)/, "{$1}"));
  }
  return [];
}
