import { AisleTotals } from './AisleTotals';
import { Alert, RejectionAlert, SaveAlert } from './Alerts';
import { DiffPanel } from './DiffPanel';
import { Header } from './Header';
import { sampleSize } from './server';
import { StockTable } from './StockTable';
import { useAppSelector, useSaverStatus } from './store';

export function App() {
  const hasStock = useAppSelector((state) => state.shared.hasStock);
  if (!hasStock)
    return (
      <main className="opening">
        <Opening />
      </main>
    );

  return (
    <main>
      <Header />
      <SaveAlert />
      <AisleTotals />
      <StockTable />
      <DiffPanel />
      <RejectionAlert />
    </main>
  );
}

/** The sample is fetched only once it is certain that nothing is saved. */
function Opening() {
  const status = useSaverStatus();
  const size = sampleSize();
  if (status === 'opening') return <p>Opening the stock…</p>;
  if (status !== 'saved' && status !== 'saving') return <SaveAlert />;
  if (typeof size === 'number') return <p>Fetching the products…</p>;
  return <Alert title="The address has a bad ?rows= value." reason={size.message} />;
}
