import type { Gene, Position } from "./network";

const CLEARANCE = 120;
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

/** The first place on a spiral from the genes' middle that is clear of them all. */
export function freeSpot(genes: Gene[]): Position {
  const taken = genes.flatMap((gene) => (gene.position ? [gene.position] : []));
  const middle = (axis: 0 | 1) => taken.reduce((sum, spot) => sum + spot[axis] / taken.length, 0);
  const [middleX, middleY] = [middle(0), middle(1)];
  for (let step = 0; ; step++) {
    const [radius, angle] = [30 * Math.sqrt(step), step * GOLDEN_ANGLE];
    const x = Math.round(middleX + radius * Math.cos(angle));
    const y = Math.round(middleY + radius * Math.sin(angle));
    if (taken.every((spot) => Math.hypot(spot[0] - x, spot[1] - y) >= CLEARANCE)) return [x, y];
  }
}
