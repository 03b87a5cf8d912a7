export { nra } from './nra';
