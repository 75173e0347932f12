// The check as a command and as code, ready to copy.
import type { ConnectionRequest } from "../../../shared/index.ts";
import { byId } from "./dom.ts";

const COPIED_MS = 1500;

export function showSnippets(request: ConnectionRequest): void {
  // Inside single quotes a shell reads nothing but the closing quote.
  const quoted = `'${JSON.stringify(request).replaceAll("'", "'\\''")}'`;
  byId("curl", HTMLElement).textContent = `curl -X POST ${location.origin}/types/check-connection \\\n  -d ${quoted}`;
  const literal = JSON.stringify(request, null, 2).replace(/^( *)"__proto__":/gm, '$1["__proto__"]:');
  byId("typescript", HTMLElement).textContent =
    `import { checkConnection } from "portgauge";\n\nconst verdict = checkConnection(${literal});`;
}

export function startCopyButtons(): void {
  for (const copier of document.querySelectorAll<HTMLButtonElement>("[data-copies]")) {
    const label = copier.textContent;
    copier.addEventListener("click", async () => {
      const snippet = byId(copier.dataset.copies ?? "", HTMLElement);
      try {
        await navigator.clipboard.writeText(snippet.textContent);
        copier.textContent = "Copied";
      } catch {
        getSelection()?.selectAllChildren(snippet);
        copier.textContent = "Selected: copy it with your keyboard";
      }
      setTimeout(() => copier.replaceChildren(label), COPIED_MS);
    });
  }
}
