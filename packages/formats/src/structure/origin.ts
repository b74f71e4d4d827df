const COMPUTED = /theoretical|predict|comput|simulat|^model/i;

/** Whether the method that a file names is an experiment. */
export function isExperiment(method: string): boolean {
  return method !== '' && !COMPUTED.test(method);
}

/** Whether a line of a PDB file shows that the structure was measured. */
export function tellsOfExperiment(content: string): boolean {
  return (
    (content.startsWith('EXPDTA') && isExperiment(content)) ||
    /^REMARK +(?:2 RESOLUTION\. *\d|3 +REFINEMENT)/.test(content)
  );
}
