#!/usr/bin/env node
import { existsSync, readFileSync } from 'node:fs';
import { cachePath, compile } from './code-cache';

// The `eos` executable. It starts the bundle of main.ts from the bytecode that the build made of it.
const bundle = `${__dirname}/eos.js`;
// Code from a cache cannot use `import()`, which loading a theory needs.
const loadsTheory = process.argv.some((arg) => arg.startsWith('--theory'));

if (loadsTheory || !existsSync(cachePath(bundle))) require(bundle);
else compile(bundle, readFileSync(cachePath(bundle))).runInThisContext()(require);
