import * as z from 'zod';

// The content policy forbids the code that zod would otherwise generate. Import this before any schema.
z.config({ jitless: true });
