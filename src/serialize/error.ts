/** A value cannot be written, or a text cannot be read. Nothing partial is ever returned. */
export class SerializationError extends Error {
  override readonly name = 'SerializationError';
  /** Whether the text is not damaged, but needs a later release of evermap. O(1). */
  readonly isNewerFormat?: boolean;
}

/** How deep values may nest. */
export const MAX_DEPTH = 500;

export function tooDeep(): never {
  throw new SerializationError(`Values are nested too deeply; the limit is ${MAX_DEPTH} levels.`);
}

export function containsItself(): never {
  throw new SerializationError('A map, set, history or registered object contains itself.');
}

export function tooNew(reason: string): never {
  throw Object.assign(new SerializationError(`${reason} Upgrade evermap.`), {
    isNewerFormat: true,
  });
}

export function lacking(className: string): never {
  throw new SerializationError(
    `The text holds a ${className}, which this JavaScript engine lacks.`,
  );
}

export function malformed(reason: string, cause?: unknown): never {
  throw new SerializationError(`The text is malformed: ${reason}.`, { cause });
}

/** Checks that a value of a text is an array without holes. */
export function denseList(list: unknown): unknown[] {
  if (!Array.isArray(list)) malformed('a record lacks one of its lists');
  for (let i = 0; i < list.length; i++) if (!(i in list)) malformed('a list has a hole');
  return list as unknown[];
}

/** Turns whatever the collections, devalue or a user's codec throw into a `SerializationError`. */
export function explained<T>(summary: string, attempt: () => T): T {
  try {
    return attempt();
  } catch (cause) {
    if (cause instanceof SerializationError) throw cause;
    const message = (cause as Partial<Error> | null | undefined)?.message;
    const reason = typeof message === 'string' ? `: ${message}` : '.';
    throw new SerializationError(summary + reason, { cause });
  }
}
