// Starts the editor. React and React Flow load on this page alone.
import { ReactFlowProvider } from "@xyflow/react";
import { createRoot } from "react-dom/client";
import { byId } from "../scripts/dom.ts";
import { Editor } from "./Editor.tsx";
import { Shelf } from "./store/shelf.ts";

createRoot(byId("editor", HTMLElement)).render(
  <ReactFlowProvider>
    <Editor shelf={new Shelf()} />
  </ReactFlowProvider>,
);
