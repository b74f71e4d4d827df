export { conclude, prepare, reset } from './frames';
export { allocate, columnAddress, groupAddress, pairAddress, spanAddress } from './layout';
export { MOTION, rotate } from './motion';
export { RANGE, resume, search } from './search';
export { findCrossings, resumeCrossings, STEPS } from './crossings';
export { setPeriod } from './space';
