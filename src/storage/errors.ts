// The reasons why a saver stops writing. Users tell them apart by `saver.status` and `error.name`.

/** An entry cannot be read. */
export class DamagedLogError extends Error {
  override readonly name: string = 'DamagedLogError';
}

/** The log that this saver loaded is gone, as after a logout in another tab. */
export class DeletedLogError extends DamagedLogError {
  override readonly name = 'DeletedLogError';
}

/** A newer version of the app or of evermap has written the log. */
export class OutdatedError extends Error {
  override readonly name = 'OutdatedError';
}

/** This kind of log cannot work in this environment, so there is no use in trying again. */
export class UnavailableError extends Error {
  override readonly name = 'UnavailableError';
}

export function toError(cause: unknown): Error {
  const isError = typeof (cause as Partial<Error> | null | undefined)?.message === 'string';
  return isError ? (cause as Error) : new Error(String(cause), { cause });
}
