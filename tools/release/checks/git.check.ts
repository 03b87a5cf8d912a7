import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { emptyProject, install, node, ROOT, run } from './workspace';

const project = emptyProject();

test('npm installs the last commit from git, with the command and the library', () => {
  install(project, [`git+${pathToFileURL(ROOT)}#${run(ROOT, 'git', ['rev-parse', 'HEAD']).trim()}`]);
  expect(run(project, 'node_modules/.bin/eos', [join(ROOT, 'examples/meeting.smt2')])).toMatch(/^sat\n/);
  const use = "const s = createSolver(); s.assert(int('x').mul(2).eq(7)); console.log(s.check().status);";
  expect(node(project, 'module', `import { createSolver, int } from 'eos'; ${use}`)).toBe('unsat');
  expect(node(project, 'commonjs', `const { createSolver, int } = require('eos'); ${use}`)).toBe('unsat');
});
