/** About 100 random bits. `crypto.randomUUID` is missing on React Native and on insecure pages. */
export function randomPrefix(): string {
  return [0, 1].map(() => Math.random().toString(36).slice(2, 12)).join('');
}

let prefix: string | undefined;
let count = 0;

/**
 * An id that no other edit has, in any tab or launch. It does not come from the document, so that a
 * store that is reset to an earlier one does not send an idempotency key twice.
 */
export function newEditId(): string {
  return `${(prefix ??= randomPrefix())}-${++count}`;
}
