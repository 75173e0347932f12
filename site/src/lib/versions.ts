// Pairs of versions to compare, from the manual's examples.
import oldManifest from "../../../docs/examples/bracket.mecapy.yml?raw";
import newManifest from "../../../docs/examples/bracket.v2.mecapy.yml?raw";
import oldApi from "../../../docs/examples/depot.v1.openapi.yaml?raw";
import newApi from "../../../docs/examples/depot.v2.openapi.yaml?raw";
import oldSchema from "../../../docs/examples/order.v1.json?raw";
import newSchema from "../../../docs/examples/order.v2.json?raw";
import oldTools from "../../../docs/examples/store.v1.tools.json?raw";
import newTools from "../../../docs/examples/store.v2.tools.json?raw";

export interface Versions {
  readonly old: string;
  readonly new: string;
}

/** A link names one by its key. */
export const VERSION_EXAMPLES = {
  manifests: { old: oldManifest, new: newManifest },
  tools: { old: oldTools, new: newTools },
  apis: { old: oldApi, new: newApi },
  schemas: { old: oldSchema, new: newSchema },
} as const satisfies Record<string, Versions>;
