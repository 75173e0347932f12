// Starts the editor. React and React Flow load on this page alone.
import { ReactFlowProvider } from "@xyflow/react";
import { createRoot } from "react-dom/client";
import { byId } from "../scripts/dom.ts";
import { WebStorage } from "../scripts/web-storage.ts";
import { Editor } from "./Editor.tsx";
import { IndexedDatabase } from "./store/database.ts";
import { WorkflowStore } from "./store/workflow-store.ts";

const otherTabs = new BroadcastChannel("portgauge.workflows");
const store = new WorkflowStore({
  database: new IndexedDatabase(),
  local: new WebStorage(() => localStorage),
  session: new WebStorage(() => sessionStorage),
  announce: () => otherTabs.postMessage("changed"),
});
await store.start();

otherTabs.addEventListener("message", store.catchUp);
// Tabs of earlier releases write to local storage. A page that comes back from the browser's cache has missed both.
for (const event of ["storage", "pageshow"]) addEventListener(event, store.catchUp);
addEventListener("beforeunload", (event) => store.prepareToLeave() || event.preventDefault());
// A phone may close a hidden page with no further event.
document.addEventListener("visibilitychange", () => document.hidden && store.prepareToLeave());
// Another tab may have written while this one was starting.
store.catchUp();

createRoot(byId("editor", HTMLElement)).render(
  <ReactFlowProvider>
    <Editor store={store} />
  </ReactFlowProvider>,
);
