// The rules of FACET v2.1.3's first two phases, by the section that gives them.
import { describe, expect, test } from "vitest";
import { validateFacet } from "../../../../shared/index.ts";
import { errorsOf } from "../../../support/helpers.ts";

/** Each problem's code and line, with `?` after a warning. */
const faults = (text, more) =>
  validateFacet({ text, ...more })
    .problems.map(
      ({ code, severity, file, line }) =>
        `${code}${severity === "warning" ? "?" : ""} ${file ? `${file}:` : ""}${line}`,
    )
    .join(", ");
const block = (head, ...lines) => `${head}\n${lines.map((line) => `  ${line}\n`).join("")}`;
const vars = (...lines) => block("@vars", ...lines);
const user = (...lines) => block("@user", 'content: "a"', ...lines);
const content = (value) => block("@user", `content: ${value}`);
const gated = (attributes) => block(`@user(${attributes})`, 'content: "a"');
const fn = (attributes) => block("@interface A", `fn f() -> int (${attributes})`);
const API = fn('effect="read"');
const rule = (fields) => API + block("@policy", `allow: [{ ${fields} }]`);
const when = (condition) => vars("on: true", "n: 1") + rule(`op: "tool_call", name: "A.f", when: ${condition}`);
const image = (fields) => content(`[{ type: "image", asset: { kind: "image", ${fields} } }]`);
const SHAPE = "shape: { width: 1, height: 1 }";
const DIGEST = 'digest: { algo: "sha256", value: "ab" }';

describe.each(
  Object.entries({
    "2.2, extensions": [
      [block("@x.acme.build", "a: 1") + block("@x_acme_build", "a: $b"), "F401 4"],
      [block("@acme.build", "a: 1"), "F003 1"],
      [block("@build", "a: 1"), "unknown_block? 1"],
      [vars('a: "x" |> x.acme.size()'), "F802 2"],
      [vars('a: "x" |> x.size()'), "F003 2"],
    ],
    "4, words": [
      ["\n", "empty_document? 1"],
      [vars("größe: 1", "max-size: 2", "c: $größe"), "F003 2, F003 3, F003 4"],
      [vars("a: +1", "b: .5", "c: 1.", "d: -1.5e+3", "e: 2E3"), "F003 2, F003 3, F003 4"],
      [vars('a: "\\/"', 'b: "\\\\/ \\u0041\\t"'), "F003 2"],
      [block('@interface "A"'), "F003 1"],
      [block("@vars more", "a: 1"), "F003 1"],
      ["@import base\n", "F003 1"],
    ],
    "5.1.1 and 12.6, attributes": [
      [gated('when="yes"'), "F451 1"],
      [vars("n: 3", "c: { on: false }") + gated("when=$n") + gated("when=$c.on"), "F451 4"],
      [
        vars('on: @input(type="bool | null")', 'free: @input(type="any")') + gated("when=$on") + gated("when=$free"),
        "F451 4, narrowing? 6",
      ],
      [user("when: 1"), "F451 3"],
      [gated("wehn=false"), "unknown_key? 1"],
      [gated('model="{{x}}"') + gated("model={{x}}") + fn('effect="read", note="}}"'), "F402 1, F402 3, F402 6"],
      [
        gated('a="x" |> trim()') + gated('when=@input(type="bool")') + gated("a=[1]") + gated("true"),
        "F003 1, F003 3, F003 5, F003 7",
      ],
      [vars('a: @input(type="struct { a: struct { b: int }}")'), ""],
    ],
    "7.4, merging": [
      [
        block("@var_types", 'c: "struct { a: struct { x: int, y: int } }"') +
          vars("c: { a: { x: 1 } }") +
          vars("c: { a: { y: 2 } }", "d: $c.a.x"),
        "",
      ],
      [vars("c: { a: 1 }") + vars("c: 1") + vars("c: { b: 1 }", "d: $c.a"), "F405 7"],
      [vars("a: $none") + vars("a: 1"), ""],
      [block("@var_types", 'n: { type: "int" }') + block("@var_types", "n: { max: 3 }") + vars("n: 4"), "F452 6"],
      [
        block("@var_types", 'l: "list<struct { id: string, n: int }>"') +
          vars('l: [{ id: "a", n: 1 }]') +
          block('@vars(key="id")', 'l: [{ id: "a" }]'),
        "",
      ],
      [vars('l: [{ id: "a" }]') + block('@vars(key="id")', "l: [{ n: 1 }]"), "F452 4"],
      [block("@context", "budget: 1") + block("@context", "defaults: { min: 1 }"), ""],
    ],
    "12.1, meta": [
      [block("@meta", '"x.acme.id": "a"', "n: 1.5", "none: null"), ""],
      [
        block("@meta", "a: [1]", "b: $c", "d: { e: 1 }", 'f: "a" |> trim()', '"a\\nb": 1'),
        "F452 2, F452 3, F452 4, F452 5, F452 6",
      ],
      [vars('"a": 1', 'b: [{ "c d": 1 }]'), "F452 2, F452 3"],
    ],
    "11.2 and 12.2 to 12.5, layout and messages": [
      [block("@context", "budget: 0", "defaults: { priority: 1, min: 0, grow: 0, shrink: 0.5 }"), ""],
      [
        block("@context", 'budget: "big"', 'defaults: { priority: 1.5, grow: "a", prority: 1 }'),
        "F451 2, F451 3, F451 3, unknown_key? 3",
      ],
      [block("@context", "budget: -1", "defaults: 3"), "F452 2, F452 3"],
      [block("@context", "budgte: 1"), "F452 1, unknown_key? 2"],
      [user('id: "a"', "priority: 3", "min: 0", "grow: 1", "shrink: 0.5", 'strategy: "" |> trim()'), ""],
      [
        user("id: 1", "priority: 1.5", 'strategy: "trim"', 'strategy: "" |> split(",")', "role: 1"),
        "F451 3, F451 4, F452 5, F451 6, unknown_key? 7",
      ],
      [block("@user", "priority: 3"), "F452 1"],
      [block("@user", 'content "a"'), "F003 2"],
      [
        content("42") + content("{ a: 1 }") + content('["a"]') + content('"a" |> split(",")'),
        "F451 2, F451 4, F451 6, F451 8",
      ],
      [
        content('[{ type: "text", text: 1 }]') + content('[{ type: "video" }]') + content('[{ text: "a" }]'),
        "F451 2, F452 4, F451 6",
      ],
      [
        vars('q: @input(type="string")', 'pic: @input(type="image")') +
          content('[{ type: "text", text: $q }, { type: "image", asset: $pic }]'),
        "",
      ],
      [content('"a" |> default("b")') + content('"a" |> ensure_list()'), "narrowing? 2, narrowing? 4"],
      [image(`format: "png", ${SHAPE}, ${DIGEST}`), ""],
      [image(`format: "gif", ${SHAPE}, ${DIGEST}`) + image(`format: "png", ${SHAPE}`), "F451 2, F451 4"],
    ],
    "13 and 16.5, interfaces": [
      [fn('effect="x.acme.print"') + block("@system", "tools: [$A]", 'content: "a"'), ""],
      [fn('effect="bogus"'), "F456 2"],
      [fn('effect="x.acme"'), "F456 2"],
      [fn("effect=1"), "F456 2"],
      [fn('effect="read" |> trim()'), "F003 2"],
      [API + API.replace("fn f", "fn g"), "F452 3"],
      [API + vars("v: 1") + block("@system", 'tools: [$B, $v, "A"]', "content: $A"), "F452 6, F452 6, F452 6, F401 7"],
      [API + user("tools: [$A]"), "F452 5"],
    ],
    "14, variables": [
      [vars("l: [1]", "a: $l.0", "b: $l[0]"), "F452 3, F452 4"],
      [
        vars('a: @input(type="list<int>", default=[1])', "b: @input(type=1)", 'c: @input(type="int", defualt=1)'),
        "F452 2, F452 3, unknown_key? 4",
      ],
      [block("@var_types", 'agee: "int"') + vars('age: "old"'), "unknown_key? 2"],
    ],
    "16, policy": [
      [rule('id: "a", op: "tool_call", name: "A.*", effect: "x.acme.*", unless: { not: { all: [true] } }'), ""],
      [
        user() +
          rule('op: "message_emit", name: "user#1"') +
          block("@policy", 'deny: [{ op: "lens_call", name: "trim" }]'),
        "",
      ],
      [block("@policy", "alow: []", "deny: 1", "defaults: []"), "F452 2, F452 3, F452 4"],
      [rule('op: "tool_call"'), "F452 4"],
      [rule('name: "A.f"'), "F452 4"],
      [rule('op: "call", name: "A.f"'), "F452 4"],
      [rule('id: 1, op: "tool_call", name: "A.f", note: "a"'), "F452 4, F452 4"],
      ...["a.f", "A.g", "B.*", "A.f ", "*", "A*", "A.*.f"].map((name) => [
        rule(`op: "tool_call", name: "${name}"`),
        "F452 4",
      ]),
      [rule('op: "lens_call", name: "Trim"'), "F452 4"],
      [rule('op: "lens_call", name: "x.acme.ask"'), "F452? 4"],
      [rule('op: "message_emit", name: "user#1"'), "F452 4"],
      [rule('op: "tool_call", name: "A.f", effect: "raed"'), "F456? 4"],
      [rule('id: "a", op: "tool_call", name: "A.f"') + block("@policy", 'allow: [{ id: "a", when: false }]'), ""],
      [rule('op: "tool_call"') + block("@policy", "allow: []"), "F452 4"],
      [when("{ any: [$on, { not: $on }] }"), ""],
      [when("$n"), "F451 7"],
      [when('"yes"'), "F451 7"],
      [when("{ all: [$on, $none, $on.x] }"), "F401 7, F405 7"],
      [when("{ all: [false, $none] }"), "F401? 7"],
      ...["{ all: [] }", "{ some: [true] }", "{ not: true, all: [true] }", "$on |> default(true)"].map((bad) => [
        when(bad),
        "F452 7",
      ]),
    ],
  }),
)("section %s", (_, cases) => {
  test.each(cases)("%j gives %j", (text, expected) => expect(faults(text)).toBe(expected));
});

test("a host's lens is read by its dotted name", () => {
  const lenses = { "x.acme.size": { input: "string", output: "int" } };
  expect(validateFacet({ text: vars('a: "x" |> x.acme.size()'), lenses })).toMatchObject({
    problems: [],
    variables: { a: "int" },
  });
});

test("a run-time value for no input is told", () =>
  expect(
    validateFacet({ text: vars('size: @input(type="int", default=1)'), inputs: { szie: 2 } }).problems,
  ).toMatchObject([{ code: "unknown_input", severity: "warning", hint: "Did you mean size?" }]));

describe("section 7.1, imports", () => {
  const main = `@import "lib/a.facet"\n${vars("b: $a |> trim()")}`;

  test.each([
    [{ "lib/a.facet": vars('a: " x "') }, ""],
    [{ "./lib/a.facet": '@import "./b.facet"', "lib\\b.facet": Buffer.from('\ufeff@vars\r\n  a: "x"') }, ""],
    [{ "lib/a.facet": vars("a: 1") }, "F451 3"],
    [{ other: "\n\n\n\t", "lib/a.facet": vars("a: $none", "c: [") }, "F401 lib/a.facet:2, F003 lib/a.facet:4"],
    [{ "lib/a.facet": Buffer.from(`\ufeff${vars('a: "x"')}`, "utf16le") }, "F003 lib/a.facet:1"],
    [{}, "F601 1, F401? 3"],
    [{ "lib/a.facet": '@import "b.facet"\n', "b.facet": vars('a: "x"') }, "F401? 3, F601 lib/a.facet:1"],
    [
      { "lib/a.facet": `${vars('a: "x"')}@import "b.facet"\n`, "lib/b.facet": '@import "a.facet"\n' },
      "F602 lib/b.facet:1",
    ],
    [undefined, "unresolved_import? 1, F401? 3"],
  ])("with the files %j, the problems are %j", (files, expected) => expect(faults(main, { files })).toBe(expected));

  test.each(["../a", "a/../b", "/a", "C:\\\\a", "a\\\\..", "https://example.com/a"])(
    "%s is refused, with files or without",
    (path) => {
      for (const files of [undefined, { [JSON.parse(`"${path}"`)]: "" }])
        expect(faults(`@import "${path}"`, { files })).toBe("F601 1");
    },
  );

  test("an import is merged where it stands", () => {
    const typeOf = (text) => validateFacet({ text, files: JSON.parse('{"__proto__": "@vars\\n  a: 1"}') }).variables.a;
    const [imported, own] = ['@import "__proto__"\n', vars('a: "x"')];
    expect([typeOf(imported + own), typeOf(own + imported)]).toEqual(["string", "int"]);
  });

  test("a cycle through the document itself is one fault", () => {
    const text = `@import "a"\n${API}`;
    expect(faults(text, { files: { a: '@import "main"', main: text } })).toBe("F602 a:1");
  });

  test("a file that is imported twice declares its interface twice", () =>
    expect(validateFacet({ text: '@import "a"\n@import "a"', files: { a: API } }).problems).toMatchObject([
      { code: "F452", file: "a", hint: expect.stringContaining("imported twice") },
    ]));

  test("what an import that is not followed might supply is only a warning", () =>
    expect(
      faults(
        `@import "a"\n${block("@system", "tools: [$A]", 'content: "a"')}${block("@policy", 'deny: [{ id: "a" }]')}`,
      ),
    ).toBe("unresolved_import? 1, F452? 3, F452? 6"));

  test.each([{ a: 1 }, { a: "", "./a": "" }])("the files %j are a bad request", (files) =>
    expect(errorsOf(() => validateFacet({ text: "", files }))).toMatchObject([
      { type: "invalid", loc: ["body", "files", expect.any(String)] },
    ]),
  );
});
