// Users may name anything "__proto__", and no such name may reach the prototype that all objects share.
import { afterEach, expect } from 'vitest';

afterEach(() => {
  const added = Object.keys(Object.prototype);
  for (const key of added) Reflect.deleteProperty(Object.prototype, key);
  expect(added, 'added to Object.prototype').toEqual([]);
});
