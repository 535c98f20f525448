import { AisleTotals } from './AisleTotals';
import { Alert, Notice, RejectionAlert, SaveAlert } from './Alerts';
import { DiffPanel } from './DiffPanel';
import { Header } from './Header';
import { sampleSize } from './sample';
import { StockTable } from './StockTable';
import { useAppSelector, useSaverStatus } from './store';

export function App() {
  const hasStock = useAppSelector((state) => state.shared.hasStock);
  if (!hasStock)
    return (
      <main className="opening">
        <Opening />
        <Notice />
      </main>
    );

  return (
    <>
      <main>
        <Header />
        <AisleTotals />
        <StockTable />
        <DiffPanel />
      </main>
      <footer>
        <Notice />
        <SaveAlert />
        <RejectionAlert />
      </footer>
    </>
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
