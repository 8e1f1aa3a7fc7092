import { createLinkCache } from './links/cache';
import { clusterJob } from './links/lookahead';

/** A helper sees only some of the clusters, and there may be many helpers. */
const HELPER_SOLVER_BYTES = 50e6;

/** All that a helper thread can be asked to do. */
export const THREAD_JOBS = [clusterJob(createLinkCache(HELPER_SOLVER_BYTES))];
