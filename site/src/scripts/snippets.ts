// The check as a command and as code, ready to copy.
import type { ConnectionRequest } from "../../../shared/index.ts";
import { curlFor } from "../lib/curl.ts";
import { copyOnClick } from "./copying.ts";
import { byId } from "./dom.ts";

export function showSnippets(request: ConnectionRequest): void {
  byId("curl", HTMLElement).textContent = curlFor(`${location.origin}/types/check-connection`, JSON.stringify(request));
  const literal = JSON.stringify(request, null, 2).replace(/^( *)"__proto__":/gm, '$1["__proto__"]:');
  byId("typescript", HTMLElement).textContent =
    `import { checkConnection } from "portgauge";\n\nconst verdict = checkConnection(${literal});`;
}

export function startCopyButtons(): void {
  for (const copier of document.querySelectorAll<HTMLButtonElement>("[data-copies]"))
    copyOnClick(copier, () => byId(copier.dataset.copies ?? "", HTMLElement));
}
