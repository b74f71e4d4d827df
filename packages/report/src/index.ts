export { identityOf, renderReport } from './page.ts';
export type {
  Axis,
  Block,
  Cell,
  Chart,
  Finding,
  HeatMap,
  List,
  Listing,
  MapAxis,
  Movie,
  Note,
  Report,
  Section,
  Series,
  Table,
  Viewer,
} from './report.ts';
