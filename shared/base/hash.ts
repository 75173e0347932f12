// Quick hashes, for sorting and for telling that two things differ. Equal hashes prove nothing.

export function hashOfText(text: string): number {
  let hash = text.length;
  for (let at = 0; at < text.length; at++) hash = mix(hash, text.charCodeAt(at));
  return hash;
}

/** Kept to 30 bits, so that JavaScript engines store it as a small integer. */
export function mix(hash: number, next: number): number {
  const product = Math.imul(Math.imul(hash, 31) ^ next, 0x2c1b3c6d);
  return (product ^ (product >>> 15)) & 0x3fffffff;
}
