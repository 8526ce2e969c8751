# In your own project, write curbcut/mocha and curbcut/reporter. Inside the package, Mocha needs their paths.
require:
  - ./dist/src/mocha/index.js
  - ./examples/suite/setup.ts
reporter: ./dist/src/mocha/reporter.js
node-option:
  - import=tsx/esm
spec: examples/suite/*.test.ts
timeout: 60000
slow: 10000
