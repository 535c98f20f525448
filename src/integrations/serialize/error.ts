/** A value cannot be written, or a text cannot be read. Nothing partial is ever returned. */
export class SerializationError extends Error {
  override readonly name = 'SerializationError';
}

export function malformed(reason: string, cause?: unknown): never {
  throw new SerializationError(`The text is malformed: ${reason}.`, { cause });
}
