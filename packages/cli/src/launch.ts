#!/usr/bin/env node
import { runCached, writeCodeCache } from './code-cache';

// The `eos` executable. It starts the bundle of main.ts from the bytecode that the build made of it.
const bundle = `${__dirname}/eos.js`;

if (process.argv[2] === '--write-code-cache') writeCodeCache(bundle);
else if (process.argv.some((arg) => arg.startsWith('--theory'))) require(bundle);
else runCached(bundle);
