import { readdirSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, relative, sep } from 'node:path';
import { generate } from './families';

export interface Problem {
  readonly path: string;
  /** The row of the table that it counts in: its first folder below the one given, or its family. */
  readonly group: string;
}

/** The SMT-LIB and DIMACS files at or below `path`. */
export function findProblems(path: string): Problem[] {
  if (!statSync(path).isDirectory()) return [{ path, group: basename(dirname(path)) }];
  return readdirSync(path, { recursive: true, encoding: 'utf8' })
    .filter((name) => /\.(smt2|cnf)$/.test(name))
    .sort()
    .map((name) => join(path, name))
    .map((file) => ({ path: file, group: relative(path, dirname(file)).split(sep)[0] || basename(path) }));
}

/** Writes the problems of a request such as `diamond:100,1000` into `folder`. */
export function generateProblems(request: string, folder: string): Problem[] {
  const [, family, sizes] = /^(\w+):([1-9]\d*(?:,[1-9]\d*)*)$/.exec(request) ?? [];
  if (family === undefined) throw new Error(`"${request}" is not of the form FAMILY:SIZE,SIZE,…`);
  return sizes.split(',').map((size) => {
    const group = `${family}-${size}`;
    const text = generate(family, Number(size));
    const path = join(folder, `${group}.smt2`);
    writeFileSync(path, text);
    return { path, group };
  });
}
