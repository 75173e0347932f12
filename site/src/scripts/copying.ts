// A button that copies an element's text.

const COPIED_MS = 1500;

export function copyOnClick(copier: HTMLButtonElement, find: () => Element | null): void {
  const label = copier.textContent;
  copier.addEventListener("click", async () => {
    const snippet = find();
    if (!snippet) return;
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
