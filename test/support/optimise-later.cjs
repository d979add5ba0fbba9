// As in src/cli/main.ts: Node 20 spends much of its time optimising code that is about to finish. Jest
// loads the code afresh for each file, and so pays that each time. Later versions lack the flag.
if (process.versions.node.startsWith('20.'))
  require('node:v8').setFlagsFromString('--interrupt-budget=700000');
