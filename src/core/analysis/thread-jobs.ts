import { createLinkCache } from './links/cache';
import { clusterJob } from './links/lookahead';
import { TILE_JOB } from './maps/coverage-map';
import { LAYERS_JOB } from './maps/layers';

/** A helper sees only some of the clusters, and there may be many helpers. */
const HELPER_SOLVER_BYTES = 50e6;

/** All that a helper thread can be asked to do. */
export const THREAD_JOBS = [clusterJob(createLinkCache(HELPER_SOLVER_BYTES)), TILE_JOB, LAYERS_JOB];
