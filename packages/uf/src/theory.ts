export { EGraph } from './egraph/egraph';
