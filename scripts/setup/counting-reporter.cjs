// Mocha's spec reporter, which also leaves the totals where scripts/test.mjs reads them.
const { writeFileSync } = require('node:fs');
const { reporters } = require('mocha');

module.exports = class extends reporters.Spec {
  constructor(runner, options) {
    super(runner, options);
    runner.once('end', () => writeFileSync(process.env.TEST_TOTALS_FILE, JSON.stringify(runner.stats)));
  }
};
