export const median = (values) => percentile(values, 50);

export const percentile = (values, rank) =>
  [...values].sort((a, b) => a - b)[Math.min(values.length - 1, Math.floor((values.length * rank) / 100))];

/** Runs each contestant once a round, so that a slow spell of the machine falls on all alike. */
export async function interleaved(rounds, contestants) {
  const results = Object.fromEntries(Object.keys(contestants).map((name) => [name, []]));
  for (let round = -1; round < rounds; round++) {
    for (const [name, run] of Object.entries(contestants)) {
      const result = await run();
      if (round >= 0) results[name].push(result);
    }
  }
  return results;
}

export function microsecondsEach(inputs, run) {
  const start = performance.now();
  for (const input of inputs) run(input);
  return ((performance.now() - start) * 1000) / inputs.length;
}

export function line(label, figure, target, met) {
  console.log(`  ${label.padEnd(52)} ${figure}${target ? `   [target ${target}: ${met ? "met" : "MISSED"}]` : ""}`);
}
