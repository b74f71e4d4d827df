export { bend } from './bend.js';
export { screenedElectrostatics } from './screened-electrostatics.js';
