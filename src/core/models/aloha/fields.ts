import { field, openProbability } from '../../input/fields';

export const retryProbability = field(openProbability, {
  label: 'Retry probability',
  unit: '%',
  help: 'The chance that a node whose packet collided sends it again in a given slot.',
});

export const ONE_SLOT_PACKETS = 'A packet fills one slot, and is lost exactly when another is sent in the same slot.';
