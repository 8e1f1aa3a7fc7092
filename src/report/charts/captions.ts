import type { CellResult, GroupResult, LinkResult } from '../../core/analysis/results';
import { formatNumber, formatPercent, formatQuantity } from '../../core/text/format';

/** The short result written beside an item, on the canvas and in the report's drawing. */
export function linkCaption({ airtime, throughputMbps }: LinkResult): string {
  return `${formatPercent(airtime, 2)} · ${throughputMbps < 0.01 ? '0' : formatNumber(throughputMbps, throughputMbps < 10 ? 2 : 3)} Mbit/s`;
}

export function cellCaption({ blocking, targetBlocking }: CellResult): string {
  const negligible = targetBlocking / 10;
  return `${blocking > 0 && blocking < negligible && negligible >= 1e-5 ? `<${formatPercent(negligible)}` : formatPercent(blocking, 2)} blocked`;
}

export function groupCaption({ throughputMbps }: GroupResult): string {
  return throughputMbps === null ? 'No result' : formatQuantity(throughputMbps, 'Mbit/s');
}
