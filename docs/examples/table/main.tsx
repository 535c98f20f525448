import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { Provider } from 'react-redux';
import { App } from './App';
import { saver, store } from './store';
import { keepInSync } from './sync';

void keepInSync();

addEventListener('beforeunload', (event) => {
  const { shared, view } = store.getState();
  if (view.typing || (shared.hasStock && saver.status !== 'saved')) event.preventDefault();
});

createRoot(document.getElementById('root')!).render(
  <StrictMode>
    <Provider store={store}>
      <App />
    </Provider>
  </StrictMode>,
);
