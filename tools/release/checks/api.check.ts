import { join } from 'node:path';
import { Extractor, ExtractorConfig } from '@microsoft/api-extractor';
import { expect, test } from 'vitest';
import { emptyProject, PACKAGES } from './workspace';

const scratch = emptyProject();
const update = process.env.UPDATE_API !== undefined;
const entries = PACKAGES.flatMap(({ name, folder, entries }) => entries.map((entry) => ({ name, folder, entry })));

test.each(entries)('$name/$entry matches its API report (pnpm api rewrites it)', ({ name, folder, entry }) => {
  const declarations = join(folder, 'dist', `${entry}.d.ts`);
  const config = ExtractorConfig.prepare({
    configObjectFullPath: undefined,
    packageJsonFullPath: join(folder, 'package.json'),
    configObject: {
      projectFolder: folder,
      mainEntryPointFilePath: declarations,
      newlineKind: 'lf',
      compiler: {
        overrideTsconfig: {
          files: [declarations],
          compilerOptions: { lib: ['ES2023'], module: 'ESNext', moduleResolution: 'Bundler', types: [] },
        },
      },
      apiReport: {
        enabled: true,
        reportFileName: entry === 'index' ? name : `${name}-${entry}`,
        reportFolder: join(import.meta.dirname, '../api'),
        reportTempFolder: scratch,
      },
    },
  });
  const { apiReportChanged } = Extractor.invoke(config, {
    localBuild: update,
    messageCallback: (message) => {
      message.handled = true;
    },
  });
  expect(apiReportChanged && !update).toBe(false);
});
