import { formatNumber } from '../../text/format';
import type { Table } from '../../text/table';
import type { ModelCheck } from '../model-check';
import { valueText } from './model-sheet';

export function modelCheckTable({ rows }: ModelCheck): Table {
  return {
    title: 'Model and simulation',
    columns: [
      { label: 'Result' },
      { label: 'Predicted', numeric: true },
      { label: 'Simulated, 95% interval', numeric: true },
      { label: 'Model' },
    ],
    rows: rows.map((row) => {
      const { label, unit, predicted, simulated, error } = row;
      const spread = error === null ? '' : ` ± ${unit === '%' ? valueText(error, row, 2) : formatNumber(error, 2)}`;
      const gap = predicted === null || simulated === null || error === null ? null : predicted - simulated;
      const verdict =
        gap === null ? '' : Math.abs(gap) <= Number(error) + 1e-12 ? 'Agrees' : gap > 0 ? 'Higher' : 'Lower';
      const scale = unit === '%' ? row : {};
      return {
        subject: row,
        values: [
          unit && unit !== '%' ? `${label} (${unit})` : label,
          valueText(predicted, scale, 4),
          valueText(simulated, scale, 4) + spread,
          verdict,
        ],
      };
    }),
  };
}
