/** The release of Pomace. `tools/version.js` keeps it equal to the packages' version. */
export const VERSION: string = '0.3.0';
