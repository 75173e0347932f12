// The route table as Hono's typed client (`hc`) sees it.
import type { ErrorDetail } from "../shared/base/errors.ts";
import type { ROUTES } from "./routes.ts";

type Routes = typeof ROUTES;

type Query<Input> = { [Key in keyof Omit<Input, "name">]: string };

type InputOf<Method, Input> = Method extends "post"
  ? { json: Input }
  : Input extends { name: string }
    ? { param: { name: string }; query?: Query<Input> }
    : object extends Input
      ? { query?: Query<Input> }
      : { query: Query<Input> };

type Answer<Input, Output, Status> = { input: Input; output: Output; outputFormat: "json"; status: Status };

type Endpoint<Method, Operation> = Operation extends { run: (input: infer Input) => infer Result }
  ?
      | Answer<
          InputOf<Method, NonNullable<Input>>,
          Awaited<Result>,
          Operation extends { statusOf: (...all: never[]) => infer Status } ? Status : 200
        >
      | Answer<
          InputOf<Method, NonNullable<Input>>,
          { detail: readonly ErrorDetail[] },
          404 | 405 | 413 | 415 | 422 | 429 | 500
        >
  : never;

export type ApiSchema = {
  [Path in keyof Routes]: {
    [Method in keyof Routes[Path] & string as `$${Method}`]: Endpoint<Method, Routes[Path][Method]>;
  };
};
