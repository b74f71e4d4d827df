import type * as ThreeDMol from '3dmol';
import type { Scene } from '../src/scene.ts';

declare const $3Dmol: typeof ThreeDMol;

export interface Point {
  readonly x: number;
  readonly y: number;
  readonly z: number;
}

/** Draws a frame. `refit` makes it fill the stage. */
type Stage = (points: readonly Point[], refit: boolean) => void;

/** 3Dmol's camera suits lengths in Å, so every model is drawn with the bonds of a protein's trace. */
const BOND = 3.8;

/** The median length of a bond or, without bonds, a spacing that suits the size of the whole. */
function spacingOf(points: readonly Point[], { bonds }: Scene): number {
  const lengths = bonds.map(([a, b]) =>
    Math.hypot(points[a].x - points[b].x, points[a].y - points[b].y, points[a].z - points[b].z),
  );
  return lengths.sort((a, b) => a - b)[lengths.length >> 1] || reachOf(points) / Math.cbrt(points.length) / 2;
}

function reachOf(points: readonly Point[]): number {
  return points.reduce((most, { x, y, z }) => Math.max(most, Math.hypot(x, y, z)), 0) || 1;
}

function viewerIn(element: HTMLElement): ThreeDMol.GLViewer | undefined {
  const canvas = document.createElement('canvas');
  if (!(canvas.getContext('webgl2') ?? canvas.getContext('webgl'))) return undefined;
  try {
    return $3Dmol.createViewer(element, { backgroundColor: 'white', antialias: true });
  } catch {
    return undefined;
  }
}

/** Balls and sticks that can be turned, or undefined without WebGL. */
export function solidStage(
  element: HTMLElement,
  scene: Scene,
  onPick: (atom: number) => void,
): Stage | undefined {
  const viewer = viewerIn(element);
  if (!viewer) return undefined;
  const neighbours = scene.atoms.map((): number[] => []);
  for (const [a, b] of scene.bonds) {
    neighbours[a].push(b);
    neighbours[b].push(a);
  }
  let scale = 1;
  return (points, refit) => {
    if (refit) scale = BOND / spacingOf(points, scene);
    viewer.removeAllModels();
    const model = viewer.addModel();
    model.addAtoms(
      points.map(({ x, y, z }, index) => {
        const { colour: color, backbone } = scene.atoms[index];
        return {
          ...{ x: scale * x, y: scale * y, z: scale * z, index, serial: index, elem: 'C' },
          bonds: neighbours[index],
          bondOrder: neighbours[index].map(() => 1),
          style: {
            sphere: { radius: backbone ? 1.15 : 0.8, color },
            stick: { radius: backbone ? 0.5 : 0.35, color },
          },
        };
      }),
    );
    model.setClickable({}, true, ({ serial }: { serial: number }) => onPick(serial));
    if (refit) viewer.zoomTo();
    // The slab is fitted to one frame, and would cut off the others.
    viewer.setSlab(-1e4, 1e4);
    viewer.render();
  };
}

/** A projection on the plane of x and y. */
export function flatStage(element: HTMLElement, scene: Scene): Stage {
  const canvas = document.createElement('canvas');
  [canvas.width, canvas.height] = [2 * element.clientWidth, 2 * element.clientHeight];
  element.replaceChildren(canvas);
  const pen = canvas.getContext('2d') as CanvasRenderingContext2D;
  return (points) => {
    const spacing = spacingOf(points, scene);
    const scale = Math.min(canvas.width, canvas.height) / 2 / (reachOf(points) + spacing);
    const stroke = (from: number, to: number, width: number): void => {
      pen.strokeStyle = scene.atoms[from].colour;
      pen.lineWidth = Math.max(1 / scale, width * spacing);
      pen.beginPath();
      pen.moveTo(points[from].x, points[from].y);
      pen.lineTo(points[to].x + 1e-3 * spacing, points[to].y);
      pen.stroke();
    };
    pen.resetTransform();
    pen.clearRect(0, 0, canvas.width, canvas.height);
    pen.setTransform(scale, 0, 0, -scale, canvas.width / 2, canvas.height / 2);
    pen.lineCap = 'round';
    for (const [from, to] of scene.bonds) stroke(from, to, 0.2);
    for (const atom of [...points.keys()].sort((a, b) => points[a].z - points[b].z)) stroke(atom, atom, 0.55);
  };
}
