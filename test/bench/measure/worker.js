// The process of one library. It starts a workload, then runs its methods when the parent asks.

function cpuClock() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

let methods = {
  async start({ workload, name, cpuTime, ...settings }) {
    const { start, ownsLibraries } = await import(`../workloads/${workload}.js`);
    // Stores and caches are not maps, and have no adapters.
    const library = ownsLibraries ? undefined : await import(`../libraries/${name}.js`);
    methods = await start({ ...settings, name, library, clock: cpuTime ? cpuClock : undefined });
  },
};

process.on('message', async ({ method, argument }) => {
  try {
    process.send({ result: await methods[method](argument) });
  } catch (error) {
    process.send({ error: error.stack });
  }
});
