// A server made with the MCP SDK, on standard input and output. Its argument is its version.
import { McpServer } from "@modelcontextprotocol/server";
import { StdioServerTransport } from "@modelcontextprotocol/server/stdio";
import * as z from "zod";

const isNext = process.argv[2] === "2";
const server = new McpServer({ name: "gauges", version: process.argv[2] });
const reply = (structuredContent) => ({ content: [], structuredContent });

server.registerTool(
  "measure",
  {
    inputSchema: z.object({ part: z.string().min(1), repeats: z.int().min(1).default(1) }),
    outputSchema: z.object({ gap: z.number().meta({ "x-unit": "mm" }), grade: z.enum(["a", "b", "c"]) }),
  },
  () => reply({ gap: 0.2, grade: "a" }),
);
server.registerTool(
  "record",
  { inputSchema: z.object({ grade: z.enum(isNext ? ["a", "b"] : ["a", "b", "c"]), note: z.string().nullish() }) },
  () => reply(),
);
server.registerTool("ping", {}, () => reply());
await server.connect(new StdioServerTransport());
