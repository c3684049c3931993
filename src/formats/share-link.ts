// A design in a URL fragment: #design=1.<checksum>.<deflated JSON in base64url>.
import { deflateSync, inflateSync, strFromU8, strToU8 } from 'fflate';
import { parseDesign } from '../design/parse';
import { InputError } from '../design/problem';
import type { Design } from '../design/schema';

const PREFIX = '#design=';
const LINK_VERSION = '1';
/** Mail and chat programs cut longer links. */
const LONGEST_LINK = 32_000;
const LARGEST_DESIGN_BYTES = 2_000_000;

/** FNV-1a, 32 bits. */
const checksum = (text: string) =>
  (
    [...text].reduce((hash, character) => Math.imul(hash ^ character.charCodeAt(0), 0x01000193), 0x811c9dc5) >>> 0
  ).toString(36);

const refuse = (cause: string, remedy: string) => new InputError({ place: 'The link', cause, remedy });

export const isShareFragment = (fragment: string) => fragment.startsWith(PREFIX);

export function shareFragment(design: Design): string {
  const json = strToU8(JSON.stringify(design));
  const payload = btoa(strFromU8(deflateSync(json, { level: 9 }), true))
    .replaceAll('+', '-')
    .replaceAll('/', '_')
    .replaceAll('=', '');
  if (payload.length > LONGEST_LINK || json.length >= LARGEST_DESIGN_BYTES) {
    throw refuse(
      `The design is too large for a link: it needs ${payload.length} characters, and the limit is ${LONGEST_LINK}.`,
      'Save it and send the file.',
    );
  }
  return `${PREFIX}${LINK_VERSION}.${checksum(payload)}.${payload}`;
}

export function readShareFragment(fragment: string): Design {
  const [version, sum, payload = ''] = fragment.slice(PREFIX.length).split('.');
  const oversized = () => refuse('It is too large to be a Modescope link.', 'Ask for the design file instead.');
  const damaged = () =>
    refuse('It is damaged, probably cut short on its way.', 'Copy the whole link again, or ask for the design file.');
  if (payload.length > LONGEST_LINK) throw oversized();
  if (/^\d+$/.test(version) && Number(version) > Number(LINK_VERSION))
    throw refuse('It was made by a newer Modescope.', 'Reload the page to update, then open it again.');
  if (version !== LINK_VERSION || sum !== checksum(payload)) throw damaged();
  let json: Uint8Array;
  try {
    json = inflateSync(strToU8(atob(payload.replaceAll('-', '+').replaceAll('_', '/')), true), {
      out: new Uint8Array(LARGEST_DESIGN_BYTES),
    });
  } catch {
    throw damaged();
  }
  if (json.length >= LARGEST_DESIGN_BYTES) throw oversized();
  return parseDesign(strFromU8(json));
}
