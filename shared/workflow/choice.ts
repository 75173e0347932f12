// Chooses the type of a generic name among those that its edges offer.
import { SAFE } from "../compare/findings.ts";
import type { Scopes, Typed } from "./scopes.ts";

export interface Choice<Offer> {
  /** The one that all the others feed safely, if there are no clashes. */
  readonly widest: Offer;
  /** Each offer that cannot go with the rest, and the one that it is held against. */
  readonly clashes: ReadonlyMap<Offer, Offer>;
}

/** Nothing is widened to a common parent, which would hide the very mistake. */
export function choose<Offer extends Typed>(offers: readonly [Offer, ...Offer[]], scopes: Scopes): Choice<Offer> {
  const feeds = (source: Offer, target: Offer): boolean => source === target || scopes.rankOf(source, target) <= SAFE;
  let [widest] = offers;
  const rivals = new Map<Offer, Offer>();
  for (const offer of offers) {
    if (feeds(offer, widest)) continue;
    if (feeds(widest, offer)) widest = offer;
    else rivals.set(offer, widest);
  }
  // A later offer may take both of two rivals, as Float does Force and Length.
  const clashing = offers.filter((offer) => !feeds(offer, widest));
  return { widest, clashes: new Map(clashing.map((offer) => [offer, rivals.get(offer) ?? widest])) };
}
