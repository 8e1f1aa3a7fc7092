import * as z from 'zod';

export const rate = z.number().gt(0).min(1e-200).max(1e200);

export const PRODUCT_FORM = { label: 'Product form' };
export const STATES = { label: 'States' };
export const LAZAR_ROBERTAZZI = 'Lazar and Robertazzi, The Geometry of Lattices for Markovian Queueing Networks (1985)';
