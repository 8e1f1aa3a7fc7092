import { InputError } from '../../input/input-error';
import { placeOf } from '../../input/validate';
import type { Plan } from '../schema';
import type { RadioSettings } from './settings';
import { frameTiming } from './timing';

/** Refuses radio settings that are each valid but do not fit together, such as 54 Mbit/s on 802.11b. */
export function checkRadios(plan: Plan): void {
  const check = (radio: RadioSettings, path: (string | number)[]): void => {
    try {
      frameTiming(radio);
    } catch (error) {
      throw error instanceof InputError ? new InputError(placeOf(plan, [...path, error.place]), error.reason) : error;
    }
  };
  check(plan.radio ?? {}, ['radio']);
  plan.links.forEach((link, index) => {
    if (link.radio) check({ ...plan.radio, ...link.radio }, ['links', index, 'radio']);
  });
}
