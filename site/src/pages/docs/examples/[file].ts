// Serves the files of docs/examples/, to which the manual links.
import type { APIContext } from "astro";

const examples = import.meta.glob<string>("../../../../../docs/examples/*", {
  eager: true,
  query: "?raw",
  import: "default",
});

export function getStaticPaths(): { params: { file: string }; props: { text: string } }[] {
  return Object.entries(examples).map(([path, text]) => ({
    params: { file: path.replace(/.*\//, "") },
    props: { text },
  }));
}

export function GET({ props }: APIContext<{ text: string }>): Response {
  return new Response(props.text);
}
