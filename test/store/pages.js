import { join } from 'node:path';
import { diffPlans } from '../../src/core/plan/diff';
import { runExchange } from '../../src/host/exchange';
import { folderAccess } from '../../src/host/file-access';
import { createHost } from '../../src/host/host';

export const hostIn = (folder) =>
  createHost({ access: folderAccess(folder), dataFolder: join(folder, '.data'), exchange: runExchange });

/** Calls a host as a page does: with its latest stamp, and its edits as diffs. A refusal rejects. */
export function pageOf(host) {
  const page = {
    state: {},
    async call(method, args) {
      const reply = await host.call(method, { stamp: page.state.stamp, ...args });
      if (!reply.ok) throw new Error(`${reply.fault}: ${reply.message}`);
      const state = method === 'status' ? reply.value.project : reply.value;
      if (state?.stamp) page.state = { ...page.state, ...state };
      return reply.value;
    },
    async edit(plan) {
      await page.call('applyDiff', { diff: diffPlans(page.state.plan, plan) });
      page.state.plan = plan;
    },
    saveVersion: (name) => page.call('saveVersion', { name, note: '' }),
    trouble: async () => (await page.call('checkProject')).trouble,
  };
  return page;
}
