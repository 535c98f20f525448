// A Temporal value is saved as the name of its class, and then the arguments of its constructor or
// its ISO 8601 text.
import { temporalTagOf } from '../keys/kinds.js';
import { lacking, malformed } from './error.js';

interface TemporalClass {
  new (...parts: unknown[]): unknown;
  from(text: unknown): unknown;
}

/** The fields to save of each class. Those with none are saved as text. */
// prettier-ignore
const FIELDS = /*#__PURE__*/ new Map<unknown, string[]>([
  ['Instant', []], ['PlainDate', []], ['PlainDateTime', []],
  ['PlainMonthDay', []], ['PlainTime', []], ['PlainYearMonth', []],
  // Its text has the zone's offset, and is refused once the rules of that zone have changed.
  ['ZonedDateTime', ['epochNanoseconds', 'timeZoneId', 'calendarId']],
  // Its text turns 1,500 milliseconds into a second and 500.
  ['Duration', [
    'years', 'months', 'weeks', 'days', 'hours', 'minutes',
    'seconds', 'milliseconds', 'microseconds', 'nanoseconds',
  ]],
]);

/** Gives `undefined` for other values, a subclass, and a polyfill that a reader could not find. */
export function cellsOfTemporal(value: object): unknown[] | undefined {
  const type = temporalTagOf(value)?.slice('Temporal.'.length);
  const fields = FIELDS.get(type);
  const isSubclass = !Object.hasOwn(Object.getPrototypeOf(value) as object, Symbol.toStringTag);
  if (!fields || isSubclass || !temporalClass(type!)) return undefined;
  if (fields.length === 0) return [type, (value as { toJSON(): string }).toJSON()];
  return [type, ...fields.map((name): unknown => Reflect.get(value, name))];
}

export function readTemporal([type, ...parts]: unknown[]): unknown {
  const fields = FIELDS.get(type);
  if (!fields || parts.length !== (fields.length || 1)) malformed('a Temporal value is broken');
  const Class = temporalClass(type as string) ?? lacking(`Temporal.${type as string}`);
  return fields.length === 0 ? Class.from(parts[0]) : new Class(...parts);
}

function temporalClass(type: string): TemporalClass | undefined {
  return (globalThis as { Temporal?: Record<string, TemporalClass> }).Temporal?.[type];
}
