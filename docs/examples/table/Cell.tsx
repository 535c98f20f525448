import { useEffect, useState } from 'react';
import { edit } from './commands';
import type { Field, Product } from './products';
import { store } from './store';
import { typing } from './view';

const titles = { name: 'Name', bin: 'Bin', quantity: 'Quantity' };

/** Keeps what is typed to itself until Enter or blur, so that one edit is one step to undo. */
export function Cell({ product, field }: { product: Product; field: Field }) {
  const [draft, setDraft] = useState<{ text: string; isRefused?: boolean }>();
  const isTyping = draft !== undefined && draft.text !== String(product[field]);

  useEffect(() => {
    if (!isTyping) return;
    store.dispatch(typing(true));
    return () => void store.dispatch(typing(false));
  }, [isTyping]);

  /** After Enter, a refused text stays to be corrected. */
  function commit(keepsRefused: boolean) {
    const isRefused = isTyping && !edit(product, field, draft.text);
    setDraft(isRefused && keepsRefused ? { ...draft, isRefused } : undefined);
  }

  return (
    <td>
      <input
        aria-label={`${titles[field]} of ${product.sku}`}
        aria-invalid={draft?.isRefused}
        inputMode={field === 'quantity' ? 'numeric' : 'text'}
        value={draft?.text ?? product[field]}
        onChange={(event) => setDraft({ text: event.target.value })}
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
