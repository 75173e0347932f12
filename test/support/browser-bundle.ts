import { rolldown } from "rolldown";

/** What an editor's bundler would make of one import. */
export async function browserBundle(name, from) {
  const bundler = await rolldown({
    input: "editor",
    platform: "browser",
    plugins: [
      {
        name: "editor",
        resolveId: (id) => (id === "editor" ? id : null),
        load: (id) => (id === "editor" ? `export { ${name} } from ${JSON.stringify(from)};` : null),
      },
    ],
  });
  const [chunk] = (await bundler.generate({ minify: true, codeSplitting: false })).output;
  await bundler.close();
  return { code: chunk.code, sources: chunk.moduleIds };
}
