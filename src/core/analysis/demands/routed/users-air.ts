/** The air that Wi-Fi users take from the hops of a mesh on their channel. */
import { sum } from '../../../numeric/distribution';
import type { Plan } from '../../../plan/schema';
import { intoGroups } from '../../users/groups';
import { spreadUsers } from '../../users/spread';
import { UserNetwork } from '../../users/user-network';
import { isOnAir, type Hop, type Hops } from '../hops';

/** Users who ask for more than this contend for it, and a hop with frames waiting wins about every other turn. */
const MAX_USERS_SHARE = 0.5;

/** The same paths, with each hop left the time in which no access point that its ends hear is busy with users. */
export function besideUsers(plan: Plan, all: Hops, paths: Hop[][]): Hop[][] {
  if (!plan.userAreas?.length || plan.hearing.model !== 'path-loss') return paths;
  const onAir = new Set(paths.flat().filter(isOnAir));
  if (!onAir.size) return paths;
  const { cells, network } = new UserNetwork(all.plan, spreadUsers(plan), intoGroups(1));
  const slowed = new Map<Hop, Hop>();
  for (const hop of onAir) {
    const { sender, receiver } = network.links[hop.index];
    const heard = new Set([sender, receiver, ...network.senses[sender], ...network.senses[receiver]]);
    const taken = sum(cells.map(({ link, airtime }) => (heard.has(network.links[link].sender) ? airtime : 0)));
    const freeShare = 1 - Math.min(taken, MAX_USERS_SHARE);
    if (taken) slowed.set(hop, { ...hop, freeShare, aloneMbps: freeShare * hop.aloneMbps });
  }
  return paths.map((path) => path.map((hop) => slowed.get(hop) ?? hop));
}
