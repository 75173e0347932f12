// The worker's entry, and `portgauge/worker`.
import { type App, createApp } from "./app.ts";
import { ROUTES } from "./routes.ts";

export type { App };

/**
 * The whole API, to deploy as it is or to mount in another Hono app.
 *
 * @example
 * new Hono().route("/portgauge", app);
 * hc<App>("https://example.com/portgauge").types["check-connection"].$post({ json: { source: "Force", target: "Float" } });
 */
const app: App = createApp(ROUTES);

export default app;
