// `pomace/run`: running simulations and fits, and the built-in plugins. What is exported here is promised.
export {
  type Agreement,
  type Averages,
  beadChains,
  type BeadLists,
  beadSystem,
  chainsOf,
  type CombinedAverages,
  type Composition,
  type Configured,
  Conformation,
  type ConformationData,
  type Diagnostic,
  type EnergyReport,
  type Evaluator,
  type FitOptions,
  type FitResult,
  type FitRound,
  type FitSettings,
  type FitSummary,
  type FitTargets,
  type Frame,
  InputError,
  type Genome,
  type Job,
  type JobSettings,
  type LaneResult,
  type LaneStatus,
  type Mean,
  type MeanTable,
  type Model,
  type MoveSummary,
  type Notice,
  type OutputSettings,
  type ParameterEstimate,
  type Place,
  type Plugin,
  type PluginEntry,
  PluginError,
  type Precision,
  type Progress,
  replaceService,
  type ResolvedJob,
  type RunResult,
  type RunSummary,
  type Sample,
  type Score,
  type SetScore,
  type ServiceReplacement,
  type ScoreOptions,
  type ScoreSettings,
  type Series,
  type SimulationEvents,
  type SimulationResult,
  type StopSignal,
  System,
  type SystemSpec,
  type TargetResult,
  type TunedWidths,
  type Units,
  type Until,
  VERSION,
} from '@pomace/core';
export { type ModelPaths, RunError } from '@pomace/runner';
export { createEvaluator } from '../built-model.ts';
export { describeJobFile, describePlugins, type ModuleChoice, type PluginDescription } from '../describe.ts';
export { evaluateInput, type InputEnergy } from '../energy.ts';
export { loadJob, loadModel, type LoadOptions, loadPolymer } from '../load.ts';
export {
  type JobFile,
  resume,
  type ResumeOptions,
  runJob,
  type RunOptions,
  type ScanOptions,
  simulate,
  type SimulateOptions,
} from '../simulate.ts';

export { ashbaughHatch } from '@pomace/energy-ashbaugh-hatch';
export { cubicBox, periodicBox, sphericalBox } from '@pomace/energy-box';
export { debyeHuckel } from '@pomace/energy-debye-huckel';
export { gaussianNetwork } from '@pomace/energy-gaussian-network';
export { softRepulsion } from '@pomace/energy-soft-repulsion';
export { sphericalWall } from '@pomace/energy-spherical-wall';
export { hybridMonteCarlo } from '@pomace/move-hybrid-monte-carlo';
export { networkSolver } from '@pomace/optimizer-network';
export { distanceBias } from '@pomace/energy-distance-bias';
export { elasticNetwork } from '@pomace/energy-elastic-network';
export { feneBond } from '@pomace/energy-fene-bond';
export { harmonicAngle } from '@pomace/energy-harmonic-angle';
export { harmonicBond } from '@pomace/energy-harmonic-bond';
export { hydrogenBond } from '@pomace/energy-hydrogen-bond';
export { lennardJones } from '@pomace/energy-lennard-jones';
export { pairTable } from '@pomace/energy-pair-table';
export { periodicDihedral } from '@pomace/energy-periodic-dihedral';
export { ramachandran } from '@pomace/energy-ramachandran';
export { restraint } from '@pomace/energy-restraint';
export { squareWell } from '@pomace/energy-square-well';
export { wangFrenkel } from '@pomace/energy-wang-frenkel';
export { angleWindow, bondWindow, dihedralWindow } from '@pomace/energy-windows';
export { adaptiveTempering } from '@pomace/ensemble-adaptive-tempering';
export { canonical } from '@pomace/ensemble-canonical';
export { hamiltonianExchange } from '@pomace/ensemble-hamiltonian-exchange';
export { parallelTempering } from '@pomace/ensemble-parallel-tempering';
export { simulatedTempering } from '@pomace/ensemble-simulated-tempering';
export { wangLandau } from '@pomace/ensemble-wang-landau';
export { aggregationVolumeBias } from '@pomace/move-aggregation-volume-bias';
export { biasedGaussian } from '@pomace/move-biased-gaussian';
export { biasedPivot } from '@pomace/move-biased-pivot';
export { bondStretch } from '@pomace/move-bond-stretch';
export { centreOfMass } from '@pomace/move-centre-of-mass';
export { chainRotation } from '@pomace/move-chain-rotation';
export { clusterRotation, clusterTranslation } from '@pomace/move-cluster';
export { concertedRotation } from '@pomace/move-concerted-rotation';
export { crankshaft } from '@pomace/move-crankshaft';
export { displacement } from '@pomace/move-displacement';
export { flip } from '@pomace/move-flip';
export { freePivot } from '@pomace/move-free-pivot';
export { loosePivot } from '@pomace/move-loose-pivot';
export { multipleFlip } from '@pomace/move-multiple-flip';
export { multiplePivot } from '@pomace/move-multiple-pivot';
export { pivot } from '@pomace/move-pivot';
export { regrowth } from '@pomace/move-regrowth';
export { reptation } from '@pomace/move-reptation';
export { sideChain } from '@pomace/move-side-chain';
export { segmentContact, siteContact } from '@pomace/observable-contact';
export { contactMap } from '@pomace/observable-contact-map';
export { distance, inverseSixthDistance } from '@pomace/observable-distance';
export { endToEndDistance } from '@pomace/observable-end-to-end';
export { largestCluster } from '@pomace/observable-largest-cluster';
export { nativeContacts } from '@pomace/observable-native-contacts';
export { radiusOfGyration } from '@pomace/observable-radius-of-gyration';
export { rmsd } from '@pomace/observable-rmsd';
export { asphericity } from '@pomace/observable-asphericity';
export { distanceMap } from '@pomace/observable-distance-map';
export { hydrodynamicRadius } from '@pomace/observable-hydrodynamic-radius';
export { scalingExponent } from '@pomace/observable-scaling-exponent';
export { saxs } from '@pomace/observable-saxs';
export { fret } from '@pomace/observable-fret';
export { pre } from '@pomace/observable-pre';
export { gaussNewton } from '@pomace/optimizer-gauss-newton';
export { randomSearch } from '@pomace/optimizer-random-search';
export { ridge } from '@pomace/optimizer-ridge';
export { type BatchOptions, type BatchRow, resumeBatch, runBatch } from '../batch/run-batch.ts';
export {
  resumeTraining,
  runTraining,
  type TrainingEvents,
  type TrainingOutcome,
} from '../training/run-training.ts';
