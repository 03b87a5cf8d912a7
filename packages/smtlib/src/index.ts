export { ScriptError } from './errors';
export { Interpreter } from './interpreter/interpreter';
export type { CommandArguments, ScriptExtension, ScriptOptions } from './interpreter/options';
export type { ScriptResponse } from './interpreter/responses';
export { type ParsedScript, parseScript } from './parse';
export { printScript } from './printer/script';
export { runScript, runScriptAsync } from './run';
