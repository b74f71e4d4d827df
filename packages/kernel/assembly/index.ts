export { listChangedSites } from './bonded';
export { findPairsOutOfBounds } from './bounded-pairs';
export { findCrossings, findCrossingsAt, resumeCrossings } from './crossings';
export { addLooseAtoms, conclude, groupPieces, noteShift, settle, turnAbout, turnAboutSites } from './edits';
export { prepare, reset } from './frames';
export { resumeSum, sumCrossings } from './profiles';
export { resume, search, searchWarily } from './search';
export { fillSmoothCache, keepSmoothChange, sumSmoothChange } from './smooth';
export { setPeriod } from './space';
