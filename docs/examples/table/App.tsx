import { AisleTotals } from './AisleTotals';
import { DiffPanel } from './DiffPanel';
import { Header } from './Header';
import { SaveAlert } from './SaveAlert';
import { StockTable } from './StockTable';
import { useAppSelector } from './store';

export function App() {
  const isOpening = useAppSelector((state) => state.saving.status === 'opening');
  if (isOpening) return <p className="opening">Opening the stock…</p>;

  return (
    <main>
      <Header />
      <SaveAlert />
      <AisleTotals />
      <StockTable />
      <DiffPanel />
    </main>
  );
}
