// The loops over data that grow with the square of the atoms. They are a module of their own, with no memory map: each
// takes the addresses of its operands.
export { listClosePairs } from './dense-close-pairs';
export { addOuterProducts, applySingle, factorise, solveUpper, timesUpper } from './dense-columns';
export { addPairGradients } from './dense-pair-forces';
export { multiplyDouble, multiplySingle } from './dense-products';
