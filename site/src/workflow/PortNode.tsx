// One node on the canvas, with a handle for each port.
import { Handle, type Node, type NodeProps, Position, useUpdateNodeInternals } from "@xyflow/react";
import { createContext, type ReactElement, useContext, useEffect } from "react";
import { FITS } from "../lib/fits.ts";
import { type Port, typeText } from "./ports.ts";
import type { Wiring } from "./use-wiring.ts";

export type CanvasNode = Node<{ key: string; subtitle: string; ports: readonly Port[]; faulty: boolean }, "ports">;

export const LitPorts = createContext<Wiring["lit"]>(undefined);

export function PortNode({ id, data }: NodeProps<CanvasNode>): ReactElement {
  const lit = useContext(LitPorts);
  const measureAgain = useUpdateNodeInternals();
  const portIds = data.ports.map((port) => port.id).join();
  useEffect(() => void (portIds && measureAgain(id)), [id, portIds, measureAgain]);
  return (
    <div className={data.faulty ? "node faulty" : "node"}>
      <div className="node-title">
        <b>{data.faulty ? `× ${data.key}` : data.key}</b> <span className="muted">{data.subtitle}</span>
      </div>
      {data.ports.map((port) => {
        const judgement = lit?.get(port.id);
        const fit = judgement && (judgement.allowed ? judgement.fit : "incompatible");
        const isInput = port.side === "inputs";
        return (
          <div
            key={port.id}
            className={`port ${port.side} ${fit ?? ""}`}
            data-port={`${port.node}.${port.name}`}
            data-fit={fit}
            title={judgement?.reason ?? typeText(port.type)}
          >
            <Handle
              id={port.id}
              type={isInput ? "target" : "source"}
              position={isInput ? Position.Left : Position.Right}
            >
              {fit && FITS[fit].sign}
            </Handle>
            <span>{port.name}</span> <code>{typeText(port.type)}</code>
          </div>
        );
      })}
    </div>
  );
}
