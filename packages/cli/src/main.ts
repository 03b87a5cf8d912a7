import { run } from './run';

run(process.argv.slice(2)).then((status) => process.exit(status));
