// @vitest-environment happy-dom
import { TreeMap } from 'evermap';
import { act, createElement, useSyncExternalStore } from 'react';
import { createRoot } from 'react-dom/client';
import { expect, test } from 'vitest';

globalThis.IS_REACT_ACT_ENVIRONMENT = true;

test('snapshot() serves as getSnapshot, and renders only on a change', async () => {
  const map = new TreeMap({ a: 1 });
  const listeners = new Set();
  const subscribe = (listener) => (listeners.add(listener), () => listeners.delete(listener));
  const put = (key, value) =>
    act(() => (map.put(key, value), listeners.forEach((listener) => listener())));
  let renders = 0;
  function View() {
    renders++;
    return String(useSyncExternalStore(subscribe, () => map.snapshot()));
  }

  const container = document.createElement('div');
  await act(() => createRoot(container).render(createElement(View)));
  await put('a', 1);
  expect([container.textContent, renders]).toEqual(['{a=1}', 1]);
  await put('a', 2);
  await put('a', 3);
  expect([container.textContent, renders]).toEqual(['{a=3}', 3]);
});
