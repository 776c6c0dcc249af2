import * as z from 'zod/mini';

export const FORMAT_VERSION = 1;

const textOr = (fallback: string): z.ZodMiniCatch<z.ZodMiniString> => z.catch(z.string(), fallback);
const flagOr = (fallback: boolean): z.ZodMiniCatch<z.ZodMiniBoolean> => z.catch(z.boolean(), fallback);

export const metaSchema = z.object({
  formatVersion: z.catch(z.number(), FORMAT_VERSION),
  title: textOr('Untitled circuit'),
  summary: textOr(''),
  author: textOr(''),
  revision: textOr(''),
  documentId: textOr(''),
  date: textOr(''),
  showTitleBlock: flagOr(false),
  showBorder: flagOr(false),
  /** Which simulator runs. `auto` goes by the parts. */
  mode: z.catch(z.enum(['auto', 'analog', 'logic']), 'auto'),
});

// Numbers are kept as they were typed. An empty one is chosen to suit the circuit.
const transient = z.object({ enabled: flagOr(true), stop: textOr(''), step: textOr('') });
const ac = z.object({ enabled: flagOr(false), start: textOr(''), stop: textOr('') });

export const analysesSchema = z.object({
  transient: z.catch(transient, transient.parse({})),
  ac: z.catch(ac, ac.parse({})),
});

export type Meta = z.infer<typeof metaSchema>;
export type Analyses = z.infer<typeof analysesSchema>;
