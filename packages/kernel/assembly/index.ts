export { listStrained } from './bonded';
export { findCrossings, resumeCrossings, STEPS } from './crossings';
export { addLooseAtoms, finish, groupPieces, noteShift, turnAbout, turnAboutSites } from './edits';
export { prepare, reset } from './frames';
export {
  allocate,
  columnAddress,
  cutAddress,
  endAddress,
  groupAddress,
  pairAddress,
  siteAddress,
  spanAddress,
} from './layout';
export { MOTION } from './motion';
export { RANGE, resume, search } from './search';
export { setPeriod } from './space';
export { findStrays } from './watches';
