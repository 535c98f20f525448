import { useEffect, useRef, useState } from 'react';
import { edit } from './commands';
import type { Field, Product } from './products';
import { selectShownProducts } from './selectors';
import { store } from './store';
import { startedTyping, stoppedTyping } from './view';

const titles = { name: 'Name', bin: 'Bin', quantity: 'Quantity' };

interface Draft {
  readonly text: string;
  /** The product as it was when the typing began, or at the last refusal. */
  readonly seen: Product;
  readonly isRefused?: boolean;
}

/** Keeps what is typed to itself until Enter or blur, so that one edit is one step to undo. */
export function Cell({ product, field }: { product: Product; field: Field }) {
  const [draft, setDraft] = useState<Draft>();
  const isTyping = draft !== undefined && draft.text !== String(product[field]);
  const { sku } = product;
  const input = useRef<HTMLInputElement>(null);

  useEffect(() => {
    if (!isTyping) return;
    const shown = selectShownProducts(store.getState());
    const index = shown.findIndex((each) => each.sku === sku);
    if (index >= 0) store.dispatch(startedTyping({ product: shown[index]!, index }));
    return () => void store.dispatch(stoppedTyping());
  }, [isTyping, sku]);

  // The reason for a refusal may make the footer taller.
  useEffect(() => {
    if (draft?.isRefused) input.current?.scrollIntoView({ block: 'nearest' });
  }, [draft]);

  /** After Enter, a refused text stays to be corrected, or to be entered again. */
  function commit(keepsRefused: boolean) {
    const isRefused = isTyping && !edit(draft.seen, field, draft.text);
    setDraft(
      isRefused && keepsRefused ? { text: draft.text, seen: product, isRefused } : undefined,
    );
  }

  return (
    <td className={field}>
      <input
        ref={input}
        aria-label={`${titles[field]} of ${sku}`}
        aria-invalid={draft?.isRefused}
        inputMode={field === 'quantity' ? 'numeric' : 'text'}
        value={draft?.text ?? product[field]}
        onChange={(event) => setDraft({ text: event.target.value, seen: draft?.seen ?? product })}
        onBlur={() => commit(false)}
        onKeyDown={({ key, nativeEvent }) => {
          if (nativeEvent.isComposing) return;
          if (key === 'Enter') commit(true);
          if (key === 'Escape') setDraft(undefined);
        }}
      />
    </td>
  );
}
