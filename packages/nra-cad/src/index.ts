export { Algebraic } from './algebra/algebraic';
export { nra } from './nra';
