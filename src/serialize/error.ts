/** A value cannot be written, or a text cannot be read. Nothing partial is ever returned. */
export class SerializationError extends Error {
  override readonly name = 'SerializationError';
}

export function malformed(reason: string, cause?: unknown): never {
  throw new SerializationError(`The text is malformed: ${reason}.`, { cause });
}

/** Gives the failures of devalue, of the collections and of users' codecs one class. */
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
