import { sum } from '../numeric/distribution';

/** 1 when all shares are equal, 1/n when one has everything. Null when nobody has anything. */
export function jainIndex(shares: number[]): number | null {
  const squares = sum(shares.map((share) => share ** 2));
  return squares > 0 ? Math.min(1, sum(shares) ** 2 / (shares.length * squares)) : null;
}
