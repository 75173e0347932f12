// Runs several automata side by side, to list the texts that some take and the others refuse.

import type { Budget } from "../../base/budget.ts";
import { addToGroup } from "../../base/groups.ts";
import type { Automaton, State } from "./automaton.ts";
import { type Characters, flipsOf, includes } from "./characters.ts";

export interface Demand {
  readonly automaton: Automaton;
  readonly takes: boolean;
}

/** Characters that no automaton tells apart, as ranges with the most readable first. */
type Letter = (readonly [first: number, past: number])[];

interface Node {
  readonly id: number;
  readonly states: readonly State[];
  readonly accepts: boolean;
  edges?: readonly { readonly letter: Letter; readonly to: Node }[];
}

/** The nodes that texts of one length reach, each with the ways to it from the layer before. */
type Layer = ReadonlyMap<Node, readonly { readonly letter: Letter; readonly from: Node }[]>;

/** Lower case, digits, capitals, other printable ASCII, the space, the line feed, and the letters past ASCII. */
const READABLE: readonly Characters[] = [
  [97, 123],
  [48, 58],
  [65, 91],
  [33, 127],
  [32, 33],
  [10, 11],
  [0xc0, 0xd800],
  [0, 0xd800, 0xe000, 0x110000],
];

export class Product {
  readonly #demands: readonly Demand[];
  readonly #budget: Budget;
  readonly #letters: readonly Letter[];
  readonly #nodes = new Map<string, Node>();
  readonly #layers: Layer[] = [];
  readonly #lengthOfLayer = new Map<string, number>();
  /** Once a layer comes again they all do, so lengths need no states. */
  #period = 0;
  #anyAccepts = false;

  constructor(demands: readonly Demand[], budget: Budget) {
    this.#demands = demands;
    this.#budget = budget;
    this.#letters = lettersOf(new Set(demands.flatMap(({ automaton }) => [...automaton.alphabet])), budget);
    const start = this.#nodeOf(demands.map(({ automaton }) => automaton.start));
    this.#layers.push(new Map(start ? [[start, []]] : []));
  }

  /** The lengths from `min` to `max` that some text has. */
  *lengths(min: number, max: number): Generator<number> {
    while (this.#period === 0 && this.#layers.length <= min) if (!this.#grow()) return;
    for (let [length, misses] = [min, 0]; length <= max; length++) {
      if (this.#period === 0 && length === this.#layers.length && !this.#grow()) return;
      const isFound = this.#ends(length).length > 0;
      misses = isFound || length < this.#layers.length ? 0 : misses + 1;
      if (isFound) yield length;
      else if (misses > this.#period) return;
    }
  }

  /** Walks back from each accepting node. Every way back leads to the start, so no work is wasted. */
  *texts(length: number): Generator<string> {
    for (const end of this.#ends(length)) {
      const characters = new Array<string>(length);
      const choices = length === 0 ? [] : [this.#waysInto(end, length)];
      if (length === 0) yield "";
      for (let choice = choices.at(-1); choice; choice = choices.at(-1)) {
        this.#budget.spend(4);
        const { done, value } = choice.next();
        const at = length - choices.length;
        if (done) choices.pop();
        else {
          characters[at] = String.fromCodePoint(value.code);
          if (at > 0) choices.push(this.#waysInto(value.from, at));
          else yield this.#budget.spendOn(characters.join(""));
        }
      }
    }
  }

  *#waysInto(node: Node, length: number): Generator<{ code: number; from: Node }, undefined> {
    for (const { letter, from } of this.#layerAt(length).get(node) ?? [])
      for (const [first, past] of letter) for (let code = first; code < past; code++) yield { code, from };
  }

  #ends(length: number): Node[] {
    const layer = this.#layerAt(length);
    this.#budget.spend(1 + (layer.size >> 2));
    return [...layer.keys()].filter(({ accepts }) => accepts);
  }

  #layerAt(length: number): Layer {
    const last = this.#layers.length - 1;
    const at = length <= last ? length : last - ((this.#period - ((length - last) % this.#period)) % this.#period);
    return this.#layers[at] ?? new Map();
  }

  /** False if it is plain by now that no text is taken. */
  #grow(): boolean {
    const known = this.#nodes.size;
    const layer = new Map<Node, { letter: Letter; from: Node }[]>();
    for (const from of this.#layers.at(-1)?.keys() ?? []) {
      from.edges ??= this.#edgesOf(from);
      this.#budget.spend(2 + from.edges.length);
      for (const { letter, to } of from.edges) addToGroup(layer, to, { letter, from });
    }
    this.#budget.spend(10 + 2 * layer.size);
    const key = Array.from(layer.keys(), ({ id }) => id)
      .sort((a, b) => a - b)
      .join();
    this.#period = this.#layers.length - (this.#lengthOfLayer.get(key) ?? this.#layers.length);
    this.#lengthOfLayer.set(key, this.#layers.length);
    this.#layers.push(layer);
    return layer.size > 0 && (this.#anyAccepts || this.#nodes.size > known);
  }

  #edgesOf({ states }: Node): NonNullable<Node["edges"]> {
    const letters = new Map<Node, Letter>();
    for (const letter of this.#letters) {
      const code = letter[0]?.[0] ?? 0;
      const to = this.#nodeOf(
        states.map((state, at) => this.#demands[at]?.automaton.after(state, code, this.#budget) ?? state),
      );
      if (!to) continue;
      const earlier = letters.get(to);
      if (earlier) this.#budget.spend((earlier.length + letter.length) >> 3);
      letters.set(to, earlier ? earlier.concat(letter) : letter);
    }
    return Array.from(letters, ([to, letter]) => ({ letter, to }));
  }

  /** Nothing, if one automaton has settled on the wrong answer. */
  #nodeOf(states: readonly State[]): Node | undefined {
    this.#budget.spend(2 + states.length);
    if (this.#demands.some(({ takes }, at) => states[at]?.settled === !takes)) return undefined;
    const key = states.map(({ id }) => id).join();
    const known = this.#nodes.get(key);
    if (known) return known;
    this.#budget.spend(10);
    const accepts = states.every((state, at) => {
      const demand = this.#demands[at];
      return demand?.automaton.accepts(state, this.#budget) === demand?.takes;
    });
    this.#anyAccepts ||= accepts;
    const node = { id: this.#nodes.size, states, accepts };
    this.#nodes.set(key, node);
    return node;
  }
}

function lettersOf(alphabet: ReadonlySet<Characters>, budget: Budget): Letter[] {
  const distinct = [
    ...new Map(Array.from(alphabet, (characters) => [budget.spendOn(characters.join()), characters])).values(),
  ];
  const flips = flipsOf([...distinct, ...READABLE]);
  budget.spend(flips.length * (6 + distinct.length));
  const ranges = flips.slice(1).map((past, at) => {
    const first = flips[at] ?? 0;
    const rank = READABLE.findIndex((characters) => includes(characters, first));
    return { first, past, rank: rank < 0 ? READABLE.length : rank };
  });
  const letters = new Map<string, Letter>();
  for (const { first, past } of ranges.sort((a, b) => a.rank - b.rank)) {
    const key = distinct.map((characters) => Number(includes(characters, first))).join("");
    addToGroup(letters, key, [first, past]);
  }
  return [...letters.values()];
}
