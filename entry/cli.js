#!/usr/bin/env node
import { existsSync } from 'node:fs';
import module from 'node:module';
import { locate } from './layout.js';

const main = locate('cli/main');

function refuse(message) {
  console.error(`error ${message}`);
  process.exitCode = 3;
}

if (Number.parseInt(process.versions.node, 10) < 20) {
  refuse(`Edgefold needs Node 22.19 or later (\`init\` runs on 20), and this is Node ${process.versions.node}`);
} else if (!existsSync(main)) {
  refuse('Edgefold is not compiled. Install it without --ignore-scripts, or in a checkout use `npm run edgefold`.');
} else {
  // Not there on Node 20.
  module.enableCompileCache?.();
  import(main.href);
}
