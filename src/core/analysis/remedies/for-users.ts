/** Remedies for users who are not covered, or who lack air. */
import { unlessInputError } from '../../input/input-error';
import { addAccessPoint, presetLike, quietestChannels, radioLabel, withSignalLevels } from '../../plan/access-points';
import { activePlan } from '../../plan/active';
import { centroidOf, distanceBetween, type Point } from '../../plan/geography';
import type { PlanUserArea } from '../../plan/kinds/user-area';
import { placeName } from '../../plan/place-names';
import { setRadioSettings, tuneRadios } from '../../plan/radio-edits';
import { byId, getRecord } from '../../plan/records';
import type { Plan } from '../../plan/schema';
import { spreadUsers, type WifiCell } from '../users/spread';
import type { Candidate, Proposer } from './candidate';

/** Wider channels are faster. Narrower ones are more, for radios that share too few. */
const WIDTH_FACTORS = [1, 2, 0.5];

/** One like the plan's nearest, at whole metres. */
function anotherAccessPoint(plan: Plan, { x, y }: Point, area: PlanUserArea): Candidate {
  const place = { x: Math.round(x), y: Math.round(y), floor: area.floor };
  return {
    label: `Add an access point ${placeName(plan, place, area)}`,
    plan: addAccessPoint(plan, place, presetLike(plan, place)).plan,
  };
}

function retuned(plan: Plan, { radio: { id, radio, node, band, profile, antenna } }: WifiCell): Candidate[] {
  if (radio.channelLocked) return [];
  const name = radioLabel(plan, radio);
  return (band === '2.4' || !profile.modes[0].scheme ? [1] : WIDTH_FACTORS).flatMap((factor) => {
    const widthMhz = factor * profile.widthMhz;
    const [channel] = quietestChannels(
      plan,
      plan.nodes[node],
      { ...antenna, band, standard: profile.standard, widthMhz },
      id,
    );
    if (!channel) return [];
    const tuned = tuneRadios(plan, [[id, channel]]);
    if (factor === 1) return { label: `Move ${name} to channel ${channel}`, plan: tuned };
    const label = `${factor > 1 ? 'Widen' : 'Narrow'} ${name} to ${widthMhz} MHz, on channel ${channel}`;
    return unlessInputError(() => ({ label, plan: setRadioSettings(tuned, [id], 'widthMhz', widthMhz) })) ?? [];
  });
}

/** Another channel or width; or else an access point among the farther users on the side where most of them are. */
export const relieveRadio: Proposer = ({ plan }, [id]) => {
  const { cells, areas } = spreadUsers(activePlan(plan));
  const cell = cells.find(({ radio }) => radio.id === id);
  const members = cell?.populations
    .flatMap((population) => population.members)
    .sort((a, b) => a.signalDbm - b.signalDbm);
  if (!cell || !members?.length) return [];
  const [weakest] = members;
  const side = members.filter(
    (member) => distanceBetween(member, weakest) <= distanceBetween(cell.radio.antenna, weakest),
  );
  return [...retuned(plan, cell), anotherAccessPoint(plan, centroidOf(side), areas[weakest.area].area)];
};

export const coverUsers: Proposer = ({ plan, evaluation }, [id]) => {
  const gapAt = byId(evaluation.userAreas).get(id)?.gapAt;
  return gapAt ? [anotherAccessPoint(plan, gapAt, getRecord(plan, 'userArea', id))] : [];
};

export const serveUsers: Proposer = (evaluated, ids, finding, options) => {
  const worst = byId(evaluated.evaluation.userAreas).get(ids[0])?.radios.slice(0, 1) ?? [];
  return [...coverUsers(evaluated, ids, finding, options), ...relieveRadio(evaluated, worst, finding, options)];
};

export const usePathLoss: Proposer = ({ plan }) => [
  { label: 'Switch to indoor path loss', plan: withSignalLevels(plan) },
];
