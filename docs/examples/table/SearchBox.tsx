import { useEffect, useState } from 'react';
import { store } from './store';
import { searched } from './view';

/** A new text has every product tested, so the search waits for Enter or a pause in the typing. */
export function SearchBox() {
  const [text, setText] = useState('');

  useEffect(() => {
    const timer = setTimeout(() => store.dispatch(searched(text)), 200);
    return () => clearTimeout(timer);
  }, [text]);

  return (
    <label className="search">
      Search
      <input
        type="search"
        placeholder="SKU, name or bin"
        value={text}
        onChange={(event) => setText(event.target.value)}
        onKeyDown={(event) => event.key === 'Enter' && store.dispatch(searched(text))}
      />
    </label>
  );
}
