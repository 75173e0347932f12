// The files of docs/, as pages.
import type { MarkdownInstance } from "astro";

export interface DocPage {
  readonly slug: string;
  readonly title: string;
  readonly summary: string;
  readonly html: string;
}

const files = import.meta.glob<MarkdownInstance<Record<string, never>>>("../../../docs/*.md", { eager: true });
const READING_ORDER = [
  "mecapy",
  "json-schema",
  "units",
  "manifests",
  "tools",
  "openapi",
  "workflows",
  "wiring",
  "adapters",
  "changes",
  "facet",
  "xelf",
  "api",
  "command",
  "library",
  "editors",
  "site",
  "canvas",
  "deploying",
  "performance",
  "architecture",
  "solver",
  "extending",
];

export async function docPages(): Promise<DocPage[]> {
  const pages = Object.entries(files).map(async ([path, file]) => {
    const slug = path.replace(/.*\/|\.md$/g, "");
    const html = forTheSite(await file.compiledContent());
    const summary = /<p>(.*?\.)(?:\s|<\/p>)/s.exec(html)?.[1]?.replace(/<[^>]+>/g, "") ?? "";
    return { slug, title: file.getHeadings()[0]?.text ?? slug, summary, html };
  });
  const place = ({ slug }: DocPage): number =>
    READING_ORDER.includes(slug) ? READING_ORDER.indexOf(slug) : READING_ORDER.length;
  return (await Promise.all(pages)).sort((a, b) => place(a) - place(b));
}

/** Links between the files become links between pages, and what scrolls can be reached by keyboard. */
function forTheSite(html: string): string {
  return html
    .replace(/href="([\w-]+)\.md(#[^"]*)?"/g, 'href="/docs/$1/$2"')
    .replace(/href="examples\//g, 'href="/docs/examples/')
    .replaceAll("<table>", '<div class="scrolls" tabindex="0"><table>')
    .replaceAll("</table>", "</table></div>");
}
