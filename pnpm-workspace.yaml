packages:
  - packages/*
  - tools/*
  - examples/*
verifyDepsBeforeRun: install
onlyBuiltDependencies:
  - esbuild
