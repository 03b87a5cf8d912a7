// Preloaded into a timed program: reports the milliseconds that all its threads have used.
if (require('node:worker_threads').isMainThread) {
  process.on('exit', () => {
    const { user, system } = process.cpuUsage();
    require('node:fs').writeSync(2, `cpu ${Math.round((user + system) / 1000)}\n`);
  });
}
