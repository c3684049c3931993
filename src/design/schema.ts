// The design file, version 1. Defaults are applied by `resolve`, so a parsed file saves back as it was.
import * as z from 'zod';

export const FORMAT_VERSION = 1;
export const LENGTH_UNITS = ['mm', 'cm', 'm', 'in', 'ft'] as const;
export const MATERIALS = ['perfect', 'copper', 'aluminium', 'brass', 'steel'] as const;
export const DENSITIES = ['coarse', 'normal', 'fine'] as const;

// Zod's compiled validators need `new Function`.
z.config({ jitless: true });

const value = z.union([z.number(), z.string()]);
const pair = z.tuple([value, value]);
const triple = z.tuple([value, value, value]);
const id = z.string().min(1);
const index = z.int().min(0);
const flag = z.boolean().optional();
const frame = { origin: triple.optional(), u: triple.optional(), v: triple.optional() };

const shape = z.discriminatedUnion('type', [
  z.strictObject({ type: z.literal('rectangle'), from: pair, to: pair, cut: flag }),
  z.strictObject({ type: z.literal('ellipse'), center: pair, radii: pair, cut: flag }),
  z.strictObject({ type: z.literal('polygon'), points: z.array(pair).min(3), cut: flag }),
]);

const common = {
  id,
  hidden: flag,
  disabled: flag,
  material: z.enum(MATERIALS).optional(),
  siemensPerMetre: value.optional(),
};

const part = z.discriminatedUnion('type', [
  z.strictObject({ ...common, type: z.literal('plate'), ...frame, shapes: z.array(shape).min(1) }),
  z.strictObject({ ...common, type: z.literal('strip'), from: triple, to: triple, width: value, across: triple }),
  z.strictObject({
    ...common,
    type: z.literal('wire'),
    points: z.array(triple).min(2),
    wireRadius: value,
    closed: flag,
  }),
  z.strictObject({ ...common, type: z.literal('loop'), ...frame, radii: pair, wireRadius: value }),
  z.strictObject({
    ...common,
    type: z.literal('helix'),
    ...frame,
    radius: value,
    pitch: value,
    turns: value,
    wireRadius: value,
    leftHanded: flag,
  }),
  z.strictObject({
    ...common,
    type: z.literal('mesh'),
    vertices: z.array(triple).min(3),
    triangles: z.array(z.tuple([index, index, index])).min(1),
  }),
]);

const gap = { id, part: id, at: triple, direction: triple };
const port = z.strictObject({
  ...gap,
  volts: value.optional(),
  phaseDeg: value.optional(),
  referenceOhms: value.optional(),
});
const load = z.strictObject({
  ...gap,
  ohms: value.optional(),
  henries: value.optional(),
  farads: value.optional(),
  reactanceOhms: value.optional(),
  parallel: flag,
});
const lineEnd = z.strictObject({ port: id.optional(), load: id.optional(), shuntSiemens: pair.optional() });
const line = z.strictObject({
  id,
  from: lineEnd,
  to: lineEnd,
  ohms: value,
  length: value,
  velocityFactor: value.optional(),
  crossed: flag,
});

export const designSchema = z.strictObject({
  $schema: z.string().optional(),
  format: z.literal('modescope'),
  version: z.literal(FORMAT_VERSION),
  name: z.string().optional(),
  unit: z.enum(LENGTH_UNITS),
  ground: z.enum(['none', 'infinite']).optional(),
  parameters: z.record(z.string(), value).optional(),
  parameterRanges: z.record(z.string(), z.tuple([z.number(), z.number()])).optional(),
  parts: z.array(part),
  ports: z.array(port).optional(),
  loads: z.array(load).optional(),
  lines: z.array(line).optional(),
  planeWave: z
    .strictObject({
      thetaDeg: value,
      phiDeg: value,
      polarisationDeg: value.optional(),
      ellipticityDeg: value.optional(),
    })
    .optional(),
  aperture: z.strictObject({ at: pair, length: value, angleDeg: value.optional(), volts: value.optional() }).optional(),
  sweep: z.strictObject({
    startHz: value,
    stopHz: value,
    points: z.int().min(1).max(20001).optional(),
    modes: z.int().min(1).max(200).optional(),
  }),
  mesh: z.strictObject({ maxEdge: value.optional(), density: z.enum(DENSITIES).optional() }).optional(),
});

/** A number, or an expression over the design's parameters. */
export type Value = z.infer<typeof value>;
export type Pair = z.infer<typeof pair>;
export type Triple = z.infer<typeof triple>;
export type Shape = z.infer<typeof shape>;
export type Part = z.infer<typeof part>;
export type PartOf<T extends Part['type']> = Extract<Part, { type: T }>;
export type Port = z.infer<typeof port>;
export type Load = z.infer<typeof load>;
export type Line = z.infer<typeof line>;
export type Design = z.infer<typeof designSchema>;
export type LengthUnit = Design['unit'];
export type Density = (typeof DENSITIES)[number];

export type Material = (typeof MATERIALS)[number];
