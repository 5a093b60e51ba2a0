export interface HullPoint {
  readonly x: number;
  readonly call: number;
}

function slope(from: HullPoint, to: HullPoint): number {
  return (to.call - from.call) / (to.x - from.x);
}

/** The corners of the greatest convex function below `points`, which are in order of `x`. */
export function lowerHull<Point extends HullPoint>(points: readonly Point[]): Point[] {
  const hull: Point[] = [];
  for (const point of points) {
    while (
      hull.length > 1 &&
      slope(hull[hull.length - 2], hull[hull.length - 1]) >= slope(hull[hull.length - 1], point)
    ) {
      hull.pop();
    }
    hull.push(point);
  }
  return hull;
}

/** The straight line between two points, at `x`. */
export function chordAt(left: HullPoint, right: HullPoint, x: number): number {
  return left.call + slope(left, right) * (x - left.x);
}
