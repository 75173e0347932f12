// What the site's search finds, gathered at build time.
import { getCatalog, getUnits } from "../../../shared/index.ts";
import type { Findable } from "../scripts/search.ts";
import { apiOperations } from "./api-reference.ts";
import { entryLink } from "./catalog.ts";
import { type DocPage, docPages } from "./docs.ts";
import { DIALECT_LABELS, DIALECTS } from "./question.ts";
import { dimensions, unitLink } from "./units.ts";

export async function searchIndex(): Promise<Findable[]> {
  const types = DIALECTS.flatMap((dialect) =>
    getCatalog({ dialect }).types.map(({ name, description, common_units }) => ({
      title: name,
      kind: `${DIALECT_LABELS[dialect]} type`,
      href: entryLink(name, dialect),
      text: common_units ? `${description} In ${common_units.join(", ")}.` : description,
    })),
  );
  const units = dimensions().flatMap(({ title, units: own }) =>
    own.map(({ symbol, names, prefixes }) => ({
      title: symbol,
      kind: "Unit",
      href: unitLink(symbol),
      text: [...names, title.toLowerCase()].join(", "),
      aliases: [...names, ...prefixes.map((prefix) => prefix + symbol)],
    })),
  );
  const spellings = getUnits().ambiguous.map(({ spelling, readings }) => ({
    title: spelling,
    kind: "Unit with several meanings",
    href: unitLink(spelling),
    text: readings.join(" or "),
  }));
  const routes = apiOperations().map(({ route, operationId, summary }) => ({
    title: route,
    kind: "API reference",
    href: `/docs/api-reference/#${operationId}`,
    text: summary,
  }));
  return [...types, ...units, ...spellings, ...(await docPages()).flatMap(sectionsOf), ...routes];
}

function sectionsOf({ slug, title, html }: DocPage): Findable[] {
  return html.split(/(?=<h[23] )/).map((section, index) => {
    const [, id, heading = "", body = ""] = /<h\d id="([^"]*)">(.*?)<\/h\d>(.*)/s.exec(section) ?? [];
    return {
      title: textIn(heading),
      kind: index === 0 ? "Manual" : `Manual: ${title}`,
      href: `/docs/${slug}/${index === 0 ? "" : `#${id}`}`,
      text: textIn(body),
    };
  });
}

const ENTITIES = new Map(Object.entries({ amp: "&", lt: "<", gt: ">", quot: '"' }));

function textIn(html: string): string {
  return html
    .replace(/<\/?(?:code|a|strong|em)\b[^>]*>/g, "")
    .replace(/<[^>]+>/g, " ")
    .replace(/&(#?)(\w+);/g, (whole, isCode, name) =>
      isCode ? String.fromCodePoint(Number(`0${name}`)) : (ENTITIES.get(name) ?? whole),
    )
    .replace(/\s+/g, " ")
    .trim();
}
