#!/usr/bin/env node
// CommonJS, by the package.json beside it: Node's loader of ES modules would add to every start.
require('../dist/cli.cjs');
