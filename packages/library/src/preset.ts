import type { Plugin } from '@pomace/core';
import { cubicBox, periodicBox, sphericalBox } from '@pomace/energy-box';
import { harmonicAngle } from '@pomace/energy-harmonic-angle';
import { hydrogenBond } from '@pomace/energy-hydrogen-bond';
import { periodicDihedral } from '@pomace/energy-periodic-dihedral';
import { ramachandran } from '@pomace/energy-ramachandran';
import { restraint } from '@pomace/energy-restraint';
import { squareWell } from '@pomace/energy-square-well';
import { bondWindow, angleWindow, dihedralWindow } from '@pomace/energy-windows';
import { ashbaughHatch } from '@pomace/energy-ashbaugh-hatch';
import { debyeHuckel } from '@pomace/energy-debye-huckel';
import { distanceBias } from '@pomace/energy-distance-bias';
import { elasticNetwork } from '@pomace/energy-elastic-network';
import { gaussianNetwork } from '@pomace/energy-gaussian-network';
import { softRepulsion } from '@pomace/energy-soft-repulsion';
import { sphericalWall } from '@pomace/energy-spherical-wall';
import { hybridMonteCarlo } from '@pomace/move-hybrid-monte-carlo';
import { networkSolver } from '@pomace/optimizer-network';
import { feneBond } from '@pomace/energy-fene-bond';
import { harmonicBond } from '@pomace/energy-harmonic-bond';
import { lennardJones } from '@pomace/energy-lennard-jones';
import { pairTable } from '@pomace/energy-pair-table';
import { wangFrenkel } from '@pomace/energy-wang-frenkel';
import { adaptiveTempering } from '@pomace/ensemble-adaptive-tempering';
import { canonical } from '@pomace/ensemble-canonical';
import { hamiltonianExchange } from '@pomace/ensemble-hamiltonian-exchange';
import { parallelTempering } from '@pomace/ensemble-parallel-tempering';
import { simulatedTempering } from '@pomace/ensemble-simulated-tempering';
import { aggregationVolumeBias } from '@pomace/move-aggregation-volume-bias';
import { biasedGaussian } from '@pomace/move-biased-gaussian';
import { biasedPivot } from '@pomace/move-biased-pivot';
import { wangLandau } from '@pomace/ensemble-wang-landau';
import { centreOfMass } from '@pomace/move-centre-of-mass';
import { chainRotation } from '@pomace/move-chain-rotation';
import { clusterRotation, clusterTranslation } from '@pomace/move-cluster';
import { flip } from '@pomace/move-flip';
import { bondStretch } from '@pomace/move-bond-stretch';
import { concertedRotation } from '@pomace/move-concerted-rotation';
import { crankshaft } from '@pomace/move-crankshaft';
import { displacement } from '@pomace/move-displacement';
import { freePivot } from '@pomace/move-free-pivot';
import { loosePivot } from '@pomace/move-loose-pivot';
import { multipleFlip } from '@pomace/move-multiple-flip';
import { multiplePivot } from '@pomace/move-multiple-pivot';
import { pivot } from '@pomace/move-pivot';
import { regrowth } from '@pomace/move-regrowth';
import { reptation } from '@pomace/move-reptation';
import { sideChain } from '@pomace/move-side-chain';
import { segmentContact, siteContact } from '@pomace/observable-contact';
import { contactMap } from '@pomace/observable-contact-map';
import { distance, inverseSixthDistance } from '@pomace/observable-distance';
import { endToEndDistance } from '@pomace/observable-end-to-end';
import { largestCluster } from '@pomace/observable-largest-cluster';
import { nativeContacts } from '@pomace/observable-native-contacts';
import { radiusOfGyration } from '@pomace/observable-radius-of-gyration';
import { rmsd } from '@pomace/observable-rmsd';
import { asphericity } from '@pomace/observable-asphericity';
import { distanceMap } from '@pomace/observable-distance-map';
import { hydrodynamicRadius } from '@pomace/observable-hydrodynamic-radius';
import { scalingExponent } from '@pomace/observable-scaling-exponent';
import { saxs } from '@pomace/observable-saxs';
import { fret } from '@pomace/observable-fret';
import { pre } from '@pomace/observable-pre';
import { gaussNewton } from '@pomace/optimizer-gauss-newton';
import { randomSearch } from '@pomace/optimizer-random-search';
import { ridge } from '@pomace/optimizer-ridge';

type BuiltIn = Pick<Plugin, 'definition'> & { readonly yields?: boolean };

/** Every plugin that is added after release 0.1.0 gives way to a user's own of its name, which may be older. */
const yielding = (...plugins: BuiltIn[]): BuiltIn[] =>
  plugins.map(({ definition }) => ({ definition, yields: true }));

/** The built-in plugins, which every job may name and every worker knows. */
export const preset: readonly BuiltIn[] = [
  biasedGaussian,
  centreOfMass,
  chainRotation,
  clusterRotation,
  clusterTranslation,
  flip,
  loosePivot,
  multipleFlip,
  multiplePivot,
  pivot,
  regrowth,
  sideChain,
  ...yielding(bondStretch, crankshaft, displacement, freePivot, hybridMonteCarlo),
  ...yielding(aggregationVolumeBias, biasedPivot, concertedRotation, reptation),
  cubicBox,
  periodicBox,
  sphericalBox,
  harmonicAngle,
  hydrogenBond,
  periodicDihedral,
  ramachandran,
  squareWell,
  ...yielding(
    ashbaughHatch,
    debyeHuckel,
    elasticNetwork,
    distanceBias,
    feneBond,
    gaussianNetwork,
    softRepulsion,
    sphericalWall,
    harmonicBond,
    lennardJones,
    pairTable,
    wangFrenkel,
  ),
  bondWindow,
  angleWindow,
  dihedralWindow,
  restraint,
  adaptiveTempering,
  canonical,
  parallelTempering,
  simulatedTempering,
  wangLandau,
  ...yielding(hamiltonianExchange),
  siteContact,
  segmentContact,
  distance,
  inverseSixthDistance,
  radiusOfGyration,
  endToEndDistance,
  rmsd,
  nativeContacts,
  largestCluster,
  contactMap,
  ...yielding(asphericity, distanceMap, hydrodynamicRadius, scalingExponent, saxs, fret, pre),
  // The first optimizer is the default.
  gaussNewton,
  randomSearch,
  ...yielding(ridge, networkSolver),
];
