/// <reference lib="dom" />
// What `indexedDbLog` needs from the page around it. A worker or a test may lack each of these APIs.
import { randomName } from './write-ids.js';

const TAB_KEY = 'evermap:tab';

/** A name that this tab keeps through a reload. A duplicated tab gets a copy of it. */
export function tabName(): string | undefined {
  try {
    const name = sessionStorage.getItem(TAB_KEY) ?? randomName();
    sessionStorage.setItem(TAB_KEY, name);
    return name;
  } catch {
    // There is no `sessionStorage`, or it is full or forbidden.
    return undefined;
  }
}

const EVENTS = ['pagehide', 'pageshow', 'storage'];

/**
 * Calls `listener` when this page is closed or comes back, and when another tab writes to the database
 * `name` or to a key of `localStorage` that starts with `prefix`.
 */
export class Page {
  /** From `pagehide` on. The app's own listeners for that may run before or after this one. */
  isLeaving = false;
  private readonly otherTabs: (BroadcastChannel & { unref?(): void }) | undefined;

  constructor(
    name: string,
    private readonly prefix: string,
    private readonly listener: () => void,
  ) {
    for (const type of EVENTS) globalThis.addEventListener?.(type, this.onEvent);
    if (typeof BroadcastChannel === 'undefined') return;
    this.otherTabs = new BroadcastChannel(`evermap:${name}`);
    this.otherTabs.onmessage = listener;
    // In Node, under a polyfill of IndexedDB, an open channel would keep the process alive.
    this.otherTabs.unref?.();
  }

  tellOthers(): void {
    this.otherTabs?.postMessage('written');
  }

  close(): void {
    for (const type of EVENTS) globalThis.removeEventListener?.(type, this.onEvent);
    this.otherTabs?.close();
  }

  private readonly onEvent = ({ type, key }: Event & { key?: string | null }): void => {
    if (type !== 'storage') this.isLeaving = type === 'pagehide';
    if (type !== 'storage' || key?.startsWith(this.prefix)) this.listener();
  };
}
