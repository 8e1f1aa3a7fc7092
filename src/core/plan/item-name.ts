import * as z from 'zod';
import { field } from '../input/fields';

export const itemName = field(z.string().max(500), { label: 'Name' }).optional();
