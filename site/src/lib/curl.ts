// A request as a command to copy.

export function curlFor(url: string, json: string): string {
  // Inside single quotes a shell reads nothing but the closing quote.
  return `curl -X POST ${url} \\\n  -d '${json.replaceAll("'", "'\\''")}'`;
}
