// All that types an adapter or searches for one. A workflow is given this, so the worker can load it only when needed.
export { Shapes } from "./shapes.ts";
export { shorthandOf } from "./shorthand.ts";
export { adaptersFor } from "./suggest/suggest.ts";
export { adapt } from "./type-steps.ts";
