// Prints the milliseconds spent in tests and in their closing checks. Hooks, and so the browser's start, are left out.
module.exports = function TestTimeReporter(runner) {
  let start = 0;
  let total = 0;
  for (const event of ['test', 'hook end']) runner.on(event, () => (start = performance.now()));
  runner.on('pass', () => (total += performance.now() - start));
  runner.on('fail', (test, error) => console.error(`${test.fullTitle()}: ${error.message}`));
  runner.once('end', () => console.log(`test time: ${Math.round(total)}`));
};
