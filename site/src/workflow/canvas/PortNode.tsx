// One node on the canvas, with a handle for each port and for each field of those that are unfolded.
import { Handle, type NodeProps, Position, useUpdateNodeInternals } from "@xyflow/react";
import { createContext, memo, type ReactElement, useContext, useEffect, useRef } from "react";
import { FITS } from "../../lib/fits.ts";
import { inBrief } from "../../scripts/type-outline.ts";
import type { Wiring } from "../actions/use-wiring.ts";
import { canBeMended, type Judgement } from "../checks/judge.ts";
import { type CanvasPort, labelOf, nameOf } from "../model/ports.ts";
import type { CanvasNode } from "./drawing.ts";

export const LitPorts = createContext<Wiring["lit"]>(undefined);

/** How a port is lit, with the sign that it shows. */
export const LIGHTS = { ...FITS, mendable: { sign: "+" }, unknown: { sign: "?" } } as const;

export function lightOf(judgement: Judgement): keyof typeof LIGHTS {
  if (judgement.allowed) return judgement.fit ?? "unknown";
  return canBeMended(judgement) ? "mendable" : "incompatible";
}

/** The style sheet indents a field by up to this many levels. */
const DEEPEST_INDENT = 3;

/** A node's width, less its padding, in characters. */
function roomIn(width: number): number {
  return Math.floor((width - 36) / 7.9);
}

export const PortNode = memo(NodeBody, (a, b) => a.data === b.data && a.width === b.width);

function NodeBody({ id, data, width = 0 }: NodeProps<CanvasNode>): ReactElement {
  const lit = useContext(LitPorts);
  const measureAgain = useUpdateNodeInternals();
  const portIds = data.ports.map((port) => port.id).join();
  const measured = useRef(portIds);
  // React Flow measures a node's handles when it is first drawn or its size changes, and not when they are renamed.
  useEffect(() => {
    if (measured.current !== portIds) measureAgain(id);
    measured.current = portIds;
  }, [id, portIds, measureAgain]);
  return (
    <div className={data.faulty ? "node faulty" : "node"}>
      <div className="node-title" title={`${data.key}\n${data.subtitle}`}>
        <b>{data.faulty ? `× ${data.key}` : data.key}</b> <span className="muted">{data.subtitle}</span>
      </div>
      {data.ports.map((port) => (
        <PortRow
          key={port.id}
          port={port}
          judgement={lit?.get(port.id)}
          room={roomIn(width)}
          showsValue={data.typed.includes(port.id)}
        />
      ))}
    </div>
  );
}

const PortRow = memo(PortBody);

interface RowProps {
  readonly port: CanvasPort;
  readonly judgement: Judgement | undefined;
  readonly room: number;
  readonly showsValue: boolean;
}

/** The canvas listens for focus, keys and clicks on all ports at once. */
function PortBody({ port, judgement, room, showsValue }: RowProps): ReactElement {
  const light = judgement && lightOf(judgement);
  const [label, isInput, canUnfold] = [labelOf(port), port.side === "inputs", Boolean(port.holds?.parts.length)];
  const depth = Math.min(port.path.length, DEEPEST_INDENT);
  return (
    <div className={`port-row ${port.side} depth-${depth} ${canUnfold ? "unfolds" : ""}`}>
      {/* biome-ignore lint/a11y/useSemanticElements: React Flow's handle is a div, which a button may not hold */}
      <div
        role="button"
        tabIndex={0}
        aria-haspopup="dialog"
        aria-describedby="port-tip"
        className={`port ${port.side} ${light ?? ""}`}
        data-port={nameOf(port)}
        data-port-id={port.id}
        data-fit={light}
      >
        <Handle
          id={port.id}
          type={isInput ? "target" : "source"}
          position={isInput ? Position.Left : Position.Right}
          data-sign={light && LIGHTS[light].sign}
        />
        <span>{label}</span>{" "}
        {showsValue ? (
          <code className="typed">= {[JSON.stringify(port.value), port.holds?.unit].join(" ")}</code>
        ) : (
          <code>{inBrief(port.text, room - label.length - 2 * (depth + Number(canUnfold)))}</code>
        )}
      </div>
      {canUnfold && (
        <button
          type="button"
          className="unfold nodrag nokey"
          aria-label={`${port.isUnfolded ? "Fold" : "Unfold"} ${isInput ? "input" : "output"} ${nameOf(port)}`}
          aria-expanded={port.isUnfolded}
          data-unfolds={port.id}
        />
      )}
    </div>
  );
}
