// Keys and fixed words are read in any letter case. The user's own names are left as they are.
import * as z from 'zod';
import { designSchema } from './schema';

const lower = (text: string) => text.toLowerCase();

function respelled(schema: z.ZodType, value: unknown): unknown {
  if (schema instanceof z.ZodOptional) return respelled(schema.unwrap() as z.ZodType, value);
  if (typeof value === 'string')
    return schema instanceof z.ZodEnum || schema instanceof z.ZodLiteral
      ? (schema.safeParse(lower(value)).data ?? value)
      : value;
  if (Array.isArray(value))
    return schema instanceof z.ZodArray ? value.map((item) => respelled(schema.element as z.ZodType, item)) : value;
  if (typeof value !== 'object' || value === null) return value;
  const entries = Object.entries(value);
  const type = lower(String(entries.find(([key, item]) => lower(key) === 'type' && typeof item === 'string')?.[1]));
  const chosen =
    schema instanceof z.ZodDiscriminatedUnion
      ? (schema.options as z.ZodObject[]).find(({ shape }) => shape.type.safeParse(type).success)
      : schema;
  if (!(chosen instanceof z.ZodObject)) return value;
  const given = entries.map(([key]) => lower(key));
  return Object.fromEntries(
    entries.map(([key, item]) => {
      // Two spellings of one key stay apart, so that one is reported.
      const isOnly = given.indexOf(lower(key)) === given.lastIndexOf(lower(key));
      const known = isOnly && Object.keys(chosen.shape).find((each) => lower(each) === lower(key));
      return known ? [known, respelled(chosen.shape[known], item)] : [key, item];
    }),
  );
}

export const inProperCase = (document: unknown) => respelled(designSchema, document);
