// A pattern as a deterministic automaton whose states are made as they are reached, so matching takes linear time.
import type { Budget } from "../../base/budget.ts";
import { type Characters, flipsOf, includes, intervalOf } from "./characters.ts";
import { ANY_TEXT, AT_END, type Repeat, sequence, type Term, termsIn } from "./term.ts";

/** A place in the pattern. A repeat is written out one round at a time, so that a large count costs nothing. */
type Step = { readonly id: number } & (
  | { readonly op: "match" }
  | { readonly op: "read"; readonly characters: Characters; readonly next: Step }
  | { readonly op: "fork"; ways: readonly Step[] | (() => readonly Step[]) }
  | { readonly op: "ahead"; readonly body: Threads; readonly negated: boolean; readonly next: Step }
  | { readonly op: "behind"; readonly watcher: number; readonly negated: boolean; readonly next: Step }
);

/** A lookahead that is not settled yet. */
interface Guard {
  readonly threads: Threads;
  readonly negated: boolean;
}

interface Thread {
  readonly step: Step;
  readonly guards: readonly Guard[];
}

/** The ways in which a match may still come about. */
interface Threads {
  readonly id: number;
  readonly all: readonly Thread[];
}

export interface State {
  readonly id: number;
  readonly threads: Threads;
  /** The state of each lookbehind's own automaton. */
  readonly behind: readonly State[];
  readonly next: Map<number, State>;
  /** The answer, if no further text can change it. */
  readonly settled: boolean | undefined;
}

/** What one transition knows. */
interface Reading {
  readonly code: number;
  readonly behind: readonly boolean[];
  readonly done: Map<Threads, Threads>;
  readonly budget: Budget;
}

const END = -1;
const MATCH: Step = { id: 0, op: "match" };
const FAILED: Threads = { id: 0, all: [] };
const MATCHED: Threads = { id: 1, all: [{ step: MATCH, guards: [] }] };

/** It takes a text if the term matches some start of it. The term has no backreference, and no lookbehind looks ahead. */
export class Automaton {
  readonly start: State;
  readonly alphabet: ReadonlySet<Characters>;
  readonly #flips: readonly number[];
  readonly #watchers: Automaton[] = [];
  readonly #watched = new Map<Term, number>();
  readonly #threads = new Map<string, Threads>();
  readonly #states = new Map<string, State>();
  #steps = 0;
  #budget: Budget;

  constructor(term: Term, budget: Budget) {
    this.#budget = budget;
    const terms = termsIn(term);
    this.alphabet = new Set(terms.flatMap((part) => (part.op === "characters" ? [part.characters] : [])));
    for (const characters of this.alphabet) budget.spend(characters.length);
    budget.spend(60 + 2 * terms.length);
    this.#flips = flipsOf(this.alphabet);
    for (const part of terms) {
      if (part.op !== "look" || !part.behind || this.#watched.has(part.part)) continue;
      this.#watched.set(part.part, this.#watchers.length);
      this.#watchers.push(new Automaton(sequence([ANY_TEXT, part.part, AT_END]), budget));
    }
    const starts = this.#watchers.map(({ start }) => start);
    this.start = this.#stateOf(this.#startOf(term), starts);
  }

  test(text: string, budget: Budget): boolean {
    let state = this.start;
    for (let at = 0; at < text.length && state.settled === undefined; at++) {
      const code = text.codePointAt(at) ?? 0;
      if (code > 0xffff) at++;
      state = this.after(state, code, budget);
    }
    return this.accepts(state, budget);
  }

  accepts(state: State, budget: Budget): boolean {
    return state.settled ?? this.after(state, END, budget).settled === true;
  }

  after(state: State, code: number, budget: Budget): State {
    if (state.settled !== undefined) return state;
    budget.spend(0.5);
    const interval = intervalOf(this.#flips, code);
    const known = state.next.get(interval);
    if (known) return known;
    this.#budget = budget;
    budget.spend(12 + 2 * state.behind.length);
    const behind = state.behind.map((own, at) => this.#watchers[at]?.accepts(own, budget) === true);
    const threads = this.#advance(state.threads, { code, behind, done: new Map(), budget });
    const watching = state.behind.map((own, at) => this.#watchers[at]?.after(own, code, budget) ?? own);
    const next = this.#stateOf(threads, watching);
    state.next.set(interval, next);
    return next;
  }

  #stateOf(threads: Threads, behind: readonly State[]): State {
    const settled = threads === MATCHED || (threads === FAILED ? false : undefined);
    const key = settled === undefined ? `${threads.id} ${behind.map(({ id }) => id).join()}` : String(settled);
    const state = this.#states.get(key) ?? { id: this.#states.size, threads, behind, next: new Map(), settled };
    this.#states.set(key, state);
    return state;
  }

  #advance(threads: Threads, reading: Reading): Threads {
    const known = reading.done.get(threads);
    if (known) return known;
    const next = this.#advanceAll(threads, reading);
    reading.done.set(threads, next);
    return next;
  }

  #advanceAll(threads: Threads, reading: Reading): Threads {
    const [seen, reached] = [new Set<string | number>(), new Map<string | number, Thread>()];
    const open: Thread[] = [];
    const go = (step: Step, guards: readonly Guard[] | undefined): void => void (guards && open.push({ step, guards }));
    for (const { step, guards } of threads.all) go(step, this.#guarded([], guards, reading));
    for (let thread = open.pop(); thread; thread = open.pop()) {
      const { step, guards } = thread;
      reading.budget.spend(3 + 3 * guards.length);
      if (seen.size === seen.add(keyOf(thread)).size) continue;
      if (step.op === "match" && guards.length === 0) return MATCHED;
      if (step.op === "match") reached.set(keyOf(thread), thread);
      else if (step.op === "fork") {
        if (typeof step.ways === "function") step.ways = step.ways();
        for (const way of step.ways) go(way, guards);
      } else if (step.op === "ahead")
        go(step.next, this.#guarded(guards, [{ threads: step.body, negated: step.negated }], reading));
      else if (step.op === "behind") go(step.next, reading.behind[step.watcher] === step.negated ? undefined : guards);
      else if (includes(step.characters, reading.code)) {
        const next = { step: step.next, guards };
        reached.set(keyOf(next), next);
      }
    }
    return this.#threadsOf(reached);
  }

  /** `kept` with each of `guards` that is still open after this character, or nothing if one fails. */
  #guarded(kept: readonly Guard[], guards: readonly Guard[], reading: Reading): readonly Guard[] | undefined {
    let open = kept;
    for (const { threads: before, negated } of guards) {
      reading.budget.spend(2 + open.length);
      const threads = this.#advance(before, reading);
      if (threads === (negated ? MATCHED : FAILED)) return undefined;
      const isKnown = open.some((guard) => guard.threads === threads && guard.negated === negated);
      if (threads !== MATCHED && threads !== FAILED && !isKnown) open = [...open, { threads, negated }];
    }
    return open;
  }

  #threadsOf(reached: ReadonlyMap<string | number, Thread>): Threads {
    if (reached.size === 0) return FAILED;
    if (reached.has(MATCH.id)) return MATCHED;
    const key = [...reached.keys()].sort().join(" ");
    this.#budget.spend(3 * reached.size);
    const threads = this.#threads.get(key) ?? { id: this.#threads.size + 2, all: [...reached.values()] };
    this.#threads.set(key, threads);
    return threads;
  }

  #startOf(term: Term): Threads {
    const step = this.#stepsOf(term, MATCH);
    return this.#threadsOf(new Map([[step.id, { step, guards: [] }]]));
  }

  #stepsOf(term: Term, next: Step): Step {
    this.#budget.spend(3);
    const id = ++this.#steps;
    switch (term.op) {
      case "characters":
        return { id, op: "read", characters: term.characters, next };
      case "sequence":
        return term.parts.reduceRight((rest, part) => this.#stepsOf(part, rest), next);
      case "choice":
        return { id, op: "fork", ways: term.parts.map((part) => this.#stepsOf(part, next)) };
      case "repeat":
        return this.#round(term, 0, next);
      case "look":
        return term.behind
          ? { id, op: "behind", watcher: this.#watched.get(term.part) ?? 0, negated: term.negated, next }
          : { id, op: "ahead", body: this.#startOf(term.part), negated: term.negated, next };
      case "group":
        return this.#stepsOf(term.part, next);
      case "backreference":
        throw new Error("No automaton matches a backreference");
    }
  }

  #round(term: Repeat, done: number, next: Step): Step {
    if (done >= term.max) return next;
    const ways = (): Step[] => {
      const loops = done >= term.min && term.max === Infinity;
      const again = this.#stepsOf(term.part, loops ? round : this.#round(term, done + 1, next));
      return done < term.min ? [again] : [again, next];
    };
    const round: Step = { id: ++this.#steps, op: "fork", ways };
    return round;
  }
}

function keyOf({ step, guards }: Thread): string | number {
  if (guards.length === 0) return step.id;
  const ids = guards.map(({ threads, negated }) => (negated ? -threads.id : threads.id));
  return `${step.id}:${ids.sort().join()}`;
}
