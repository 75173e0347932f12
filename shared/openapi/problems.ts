// Finds the lines of a document's errors and warnings, and tells which operation each warning is about.
import type { ErrorDetail } from "../base/errors.ts";
import { groupBy } from "../base/groups.ts";
import { LIMITS } from "../base/limits.ts";
import type { Problem } from "../base/problems.ts";
import { formatPath } from "../base/words.ts";
import { detailsOf, type PlacedSchemaError } from "../dialects/json-schema/errors.ts";
import type { Definition } from "../dialects/json-schema/normalized.ts";
import type { FunctionWarning } from "../documents/function-file.ts";
import { withPlaces } from "../text/data.ts";
import type { Api } from "./api.ts";
import { mediaOf } from "./operations.ts";

export interface ReadApi {
  readonly api: Api;
  readonly problems: ApiProblems;
}

export class ApiProblems {
  /** Each once, though many operations may share it. */
  readonly errors: readonly ErrorDetail[];
  readonly #api: Api;
  readonly #details: ReadonlyMap<PlacedSchemaError, ErrorDetail>;
  readonly #warnings = new Map<Definition, Problem[]>();
  readonly #strays: readonly Problem[];

  constructor(api: Api) {
    this.#api = api;
    const { strays } = api.paths;
    this.#details = detailsOf([...new Set([...api.errors, ...strays])]);
    const identityOf = ({ file, path, msg }: PlacedSchemaError): string =>
      api.document.budget.spendOn(JSON.stringify([file.name, path, msg]));
    this.errors = Array.from(
      groupBy(api.errors, identityOf).values(),
      ([first]) => this.#details.get(first) ?? [],
    ).flat();
    this.#strays = strays.map((stray): Problem => {
      const { loc: _loc, type: code = "", msg: message = "", ...rest } = this.#details.get(stray) ?? {};
      return { severity: "warning", code, message, path: stray.path, ...rest };
    });
    const warned = api.schemas.definitions.flatMap((definition) =>
      definition.warnings.map((warning) => ({ definition, warning })),
    );
    for (const [file, own] of groupBy(warned, ({ definition }) => definition.node.resource.file)) {
      const placed = withPlaces(own, ({ warning }) => warning.path, file.document.placesOf);
      for (const [definition, all] of groupBy(placed, (one) => one.definition))
        this.#warnings.set(
          definition,
          all.map(({ definition: _own, warning, ...place }) => ({
            ...warning,
            message: `In a schema, ${warning.message}`,
            ...place,
          })),
        );
    }
  }

  /** An error with its place, as the end of a sentence. */
  describe(error: PlacedSchemaError): string {
    const { line } = this.#details.get(error) ?? {};
    const place = line === undefined ? `at ${formatPath(error.path.slice(-6))}` : `on line ${line}`;
    return `${error.msg} (${place}${error.file.name === undefined ? "" : ` of ${error.file.name}`})`;
  }

  /** A shared schema's warning goes to the first wanted operation that uses it. It spends no budget, since a checker asks in each call. */
  warningsAbout(wanted: (name: string | undefined) => boolean): FunctionWarning[] {
    const warnings: FunctionWarning[] = wanted(undefined) ? [...this.#strays] : [];
    const seen = new Set<Definition>();
    for (const [name, operation] of this.#warnings.size > 0 ? this.#api.operations : []) {
      const queue = wanted(name)
        ? mediaOf(operation).flatMap(({ schema }) => this.#api.schemas.definitionAt(schema) ?? [])
        : [];
      for (const definition of queue) {
        if (seen.has(definition)) continue;
        seen.add(definition);
        for (const { target } of definition.references) queue.push(target);
        for (const warning of this.#warnings.get(definition) ?? []) warnings.push({ ...warning, function: name });
        if (warnings.length > LIMITS.problems) return warnings;
      }
    }
    return warnings;
  }
}
