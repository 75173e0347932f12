// Keeps the worker's answer up to date with a question about the open workflow.
import { useEffect, useState } from "react";
import { type Answer, post } from "../../scripts/api.ts";

export interface Asked<About> {
  /** JSON text. */
  readonly request: string;
  /** What is needed to read the answer. It must be the same for the same request. */
  readonly about: About;
}

export interface Answered<Body, About> extends Asked<About> {
  readonly answer: Answer<Body>;
}

const TYPING_PAUSE_MS = 80;

/**
 * The latest answer about `subject`, which may be to an earlier request. One that comes after a newer request was made
 * is dropped. A new `attempt` asks again.
 */
export function useAnswer<Body, About>(
  path: string,
  { request, about }: Asked<About>,
  subject: object,
  attempt: object,
): Answered<Body, About> | undefined {
  const [latest, setLatest] = useState<Answered<Body, About> & { readonly subject: object }>();
  useEffect(() => {
    let isWanted = true;
    const timer = setTimeout(async () => {
      const answer = await post<Body>(path, request);
      if (isWanted) setLatest({ subject, request, about, answer });
    }, TYPING_PAUSE_MS);
    return () => {
      isWanted = false;
      clearTimeout(timer);
    };
  }, [path, subject, request, attempt]);
  return latest?.subject === subject ? latest : undefined;
}
