// Tells what a file is from its name or, failing that, its first lines.

export type DocumentKind = "manifest" | "workflow" | "facet";

export function documentKind(text: string, fileName: string, fallback: DocumentKind): DocumentKind {
  if (/\.facet$/i.test(fileName)) return "facet";
  if (/\.ya?ml$/i.test(fileName)) return "manifest";
  const first = /^[ \t]*([^\s#/`])/m.exec(text)?.[1];
  if (first === "@") return "facet";
  const isJson = first === "{" || /\.json$/i.test(fileName);
  if (!isJson) return /^functions *:/m.test(text) ? "manifest" : fallback;
  return /"nodes"\s*:/.test(text) || !/\bfunctions"?\s*:/.test(text) ? "workflow" : "manifest";
}
