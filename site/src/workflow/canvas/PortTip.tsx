// The whole type of the port that has the focus, or is under the pointer.
import { type ReactElement, type RefObject, useEffect, useState } from "react";
import { isRecord } from "../../../../shared/internal.ts";
import { outline } from "../../scripts/type-outline.ts";
import type { Wiring } from "../actions/use-wiring.ts";
import { canBeMended } from "../checks/judge.ts";
import { nameOf } from "../model/ports.ts";
import { namesIn, typeText } from "../model/type-text.ts";
import type { Workbench } from "../use-workbench.ts";

export function portIdAt(target: EventTarget | null): string | undefined {
  return target instanceof Element ? target.closest<HTMLElement>("[data-port-id]")?.dataset.portId : undefined;
}

function laidOut(type: string): string {
  return outline(type)
    .map(({ text }) => text)
    .join("\n");
}

interface Props {
  readonly bench: Workbench;
  readonly lit: Wiring["lit"];
  readonly canvas: RefObject<HTMLElement | null>;
}

export function PortTip({ bench: { ports, definitions }, lit, canvas }: Props): ReactElement {
  const [shown, setShown] = useState<{ id: string | undefined; isByKeyboard?: boolean; corner?: string }>();
  useEffect(() => {
    const frame = canvas.current;
    if (!frame) return undefined;
    const show = (target: EventTarget | null): void => {
      const id = portIdAt(target);
      // It is shown on the side of the canvas away from the port.
      const { left, width } = frame.getBoundingClientRect();
      const isLeft = target instanceof Element && target.getBoundingClientRect().left < left + width / 2;
      setShown(
        id
          ? { id, isByKeyboard: id === portIdAt(frame.querySelector(":focus-visible")), corner: isLeft ? "right" : "" }
          : undefined,
      );
    };
    const listening = new AbortController();
    const isInTip = (target: EventTarget | null): boolean => target instanceof Element && !!target.closest("#port-tip");
    const hover = ({ target }: Event): void =>
      void (isInTip(target) || show(portIdAt(target) ? target : document.activeElement));
    frame.addEventListener("pointerover", hover, listening);
    frame.addEventListener("pointerleave", () => show(document.activeElement), listening);
    frame.addEventListener("focusin", ({ target }) => isInTip(target) || show(target), listening);
    frame.addEventListener("focusout", ({ relatedTarget }) => isInTip(relatedTarget) || show(null), listening);
    frame.addEventListener("keydown", ({ key }) => key === "Escape" && show(null), listening);
    return () => listening.abort();
  }, [canvas]);

  const port = ports.byId.get(shown?.id ?? "");
  if (!port) return <div id="port-tip" hidden />;
  const declared =
    port.dialect === "json-schema" ? [] : [...namesIn(port.text)].filter((name) => definitions.types.has(name));
  const declarations = declared.map((name) => {
    const declaration = definitions.types.get(name);
    return `\n\n${name} = ${laidOut(typeText(isRecord(declaration) ? (declaration.type ?? declaration) : declaration))}`;
  });
  const judgement = lit?.get(port.id);
  return (
    <div
      id="port-tip"
      role="tooltip"
      className={`port-tip ${lit ? "dragging" : shown?.corner} ${shown?.isByKeyboard && !lit ? "held" : ""}`}
    >
      <p>
        <b>{nameOf(port)}</b> {!port.required && <span className="muted">optional</span>}
      </p>
      {judgement && (
        <p>
          {judgement.reason} {canBeMended(judgement) && <b>Drop the wire here to mend it.</b>}
        </p>
      )}
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a long type scrolls */}
      <pre tabIndex={0}>{[laidOut(port.text), ...declarations].join("")}</pre>
      {port.declared && <p className="muted">Declared as {port.declared}.</p>}
      {port.description && <p className="muted">{port.description}</p>}
    </div>
  );
}
