import * as z from 'zod';
import { field } from '../input/fields';

export const itemName = field(z.string().max(500), { label: 'Name' }).optional();

/** False switches the item off: it stays in the plan, and takes no part in any result. */
export const enabled = field(z.boolean(), { label: 'Switched on' }).optional();

export const coordinate = z.number().min(-1e9).max(1e9);

/** The fields whose values an import made up. Entering a value clears its mark. */
export const assumed = field(z.array(z.string().max(100)).max(50), { label: 'Assumed values' }).optional();
