import { useState } from 'react';

interface CellProps {
  label: string;
  value: string | number;
  onCommit: (text: string) => void;
}

/** Keeps what is typed to itself until Enter or blur, so that one edit is one step to undo. */
export function Cell({ label, value, onCommit }: CellProps) {
  const [draft, setDraft] = useState<string>();

  function commit(input: HTMLInputElement) {
    if (input.validity.valid && input.value !== String(value)) onCommit(input.value);
    setDraft(undefined);
  }

  return (
    <td>
      <input
        aria-label={label}
        required
        {...(typeof value === 'number' && { type: 'number', min: 0, max: 1_000_000 })}
        value={draft ?? value}
        onChange={(event) => setDraft(event.target.value)}
        onBlur={(event) => commit(event.target)}
        onKeyDown={(event) => {
          if (event.key === 'Enter') commit(event.currentTarget);
          if (event.key === 'Escape') setDraft(undefined);
        }}
      />
    </td>
  );
}
