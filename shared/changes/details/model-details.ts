// Lists what differs between two versions of a type of a manifest.
import type { Path } from "../../base/json.ts";
import { quote, shorten } from "../../base/words.ts";
import { IDENTICAL, SAFE } from "../../compare/findings.ts";
import type { Side } from "../../documents/signature.ts";
import type { LiteralType, Struct, Type } from "../../model/type.ts";
import type { Scope } from "../../scope/scope.ts";
import type { FoundDetail } from "../change.ts";
import { nameChanges, renamedTo } from "../names.ts";
import { valuesAre } from "../words.ts";

const STEPS_PER_PLACE = 40;

export class ModelDetails {
  readonly details: FoundDetail[] = [];
  readonly #side: Side;
  readonly #declared: ReadonlyMap<string, Type> | undefined;
  readonly #scope: Scope;

  /** `declared` are the types that the new manifest declares. */
  constructor(side: Side, declared: ReadonlyMap<string, Type> | undefined, scope: Scope) {
    this.#side = side;
    this.#declared = declared;
    this.#scope = scope;
  }

  /** `written` is where the new type stands in the manifest. */
  visit(old: Type, next: Type, path: Path, written: Path): FoundDetail[] {
    const scope = this.#scope;
    scope.budget.spend(STEPS_PER_PLACE + path.length + written.length);
    const rank = this.#side === "inputs" ? scope.rankOf(old, next) : scope.rankOf(next, old);
    if (rank === IDENTICAL) return this.details;
    const [before, after] = [scope.brief(old), scope.brief(next)];
    // The same name on both sides means that its declaration has changed.
    const isRedeclared = before === after && this.#declared?.has(after) === true;
    const at = isRedeclared ? ["types", after, "type"] : written;
    const isSameContainer =
      old.kind === "dict" ||
      (old.kind === "list" &&
        next.kind === "list" &&
        old.length === next.length &&
        old.rectangular === next.rectangular);
    if (old.kind === "struct" && next.kind === "struct") this.#fields(old, next, path, at);
    else if (old.kind === "literal" && next.kind === "literal") this.#values(old, next, path, at);
    else if (isSameContainer && next.kind === old.kind) this.visit(old.element, next.element, [...path, "*"], at);
    else {
      const message =
        before === after ? `${after} is declared in another way` : `The type went from ${before} to ${after}`;
      this.details.push({
        path,
        code: "type_changed",
        level: rank === SAFE ? "compatible" : "breaking",
        message,
        site: { at },
      });
    }
    return this.details;
  }

  /** A manifest's structs are closed and have no optional field, so a field that comes or goes always breaks. */
  #fields(old: Struct, next: Struct, path: Path, at: Path): void {
    const [was, is] = [typesByName(old), typesByName(next)];
    const names = nameChanges(was, is);
    const scope = this.#scope;
    const add = (name: string, code: "field_added" | "field_removed", fate: string, meant?: string): void => {
      scope.budget.spend(STEPS_PER_PLACE + path.length);
      const hint = meant && `It looks renamed to ${quote(meant)}.`;
      const site = { at: [...at, meant ?? name] };
      this.details.push({
        path: [...path, name],
        code,
        level: "breaking",
        message: `The field ${quote(name)} is ${fate}`,
        hint,
        site,
      });
    };
    for (const [name, type] of was) {
      const kept = is.get(name);
      const isAlike = (added: string): boolean => scope.rankOf(type, is.get(added) ?? type) === IDENTICAL;
      if (kept) this.visit(type, kept, [...path, name], [...at, name]);
      else add(name, "field_removed", "gone", renamedTo(name, names, isAlike, scope.budget));
    }
    for (const name of names.added) add(name, "field_added", "new");
  }

  #values(old: LiteralType, next: LiteralType, path: Path, at: Path): void {
    for (const [own, other, code, fate, side] of [
      [old, next, "value_removed", "gone", "inputs"],
      [next, old, "value_added", "new", "outputs"],
    ] as const) {
      const texts = [...own.values].flatMap((value) => (other.values.has(value) ? [] : shorten(JSON.stringify(value))));
      const level = side === this.#side ? "breaking" : "compatible";
      if (texts.length > 0) this.details.push({ path, code, level, message: valuesAre(texts, fate), site: { at } });
    }
  }
}

function typesByName({ fields }: Struct): Map<string, Type> {
  return new Map(fields.values().map(({ name, type }) => [name, type]));
}
