const clock = () => new Date(performance.now()).toISOString().slice(14, 19);

/** Measures each cell in turn, saying where it is, and returns all the rows. */
export async function measureEach(title, cells, measure) {
  const rows = [];
  for (const [index, cell] of cells.entries()) {
    const line = `${clock()} ${title} ${index + 1}/${cells.length}: ${Object.values(cell).join(' ')}`;
    process.stderr.write(process.stderr.isTTY ? `${line}\x1b[K\r` : `${line}\n`);
    rows.push(...(await measure(cell)));
  }
  if (process.stderr.isTTY) process.stderr.write('\x1b[K');
  return rows;
}
