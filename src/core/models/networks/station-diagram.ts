import type { Transition } from '../../numeric/gth';
import { formatNumber, formatPercent } from '../../text/format';
import { drawDiagram } from '../diagrams';
import type { Diagram } from '../figures';

export interface StationLoad {
  id: string;
  utilization: number | null;
  meanCustomers: number | null;
}

export interface StationDrawing {
  stations: StationLoad[];
  /** Further nodes, numbered after the stations. */
  others: string[];
  routes: Transition[];
  routeLabel(route: Transition): string;
  marked: number[];
  caption: string;
}

function noteOf({ utilization, meanCustomers }: StationLoad): string {
  const load = utilization === null ? 'delay' : formatPercent(utilization, 2);
  return meanCustomers === null ? load : `${load} · ${formatNumber(meanCustomers, 2)}`;
}

export function stationDiagram({ stations, others, routes, routeLabel, marked, caption }: StationDrawing): Diagram {
  return drawDiagram({
    title: 'The network',
    caption: `Stations show their utilization and mean customers. ${caption}`,
    noun: 'node',
    weights: [...stations.map(({ utilization }) => utilization ?? 0), ...others.map(() => 0)],
    marked: new Set(marked),
    node: (index) =>
      index < stations.length
        ? { label: stations[index].id, note: noteOf(stations[index]) }
        : { label: others[index - stations.length] },
    edges: routes,
    edge: (route) => ({ label: routeLabel(route) }),
  });
}
