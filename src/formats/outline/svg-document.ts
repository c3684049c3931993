// An SVG file as elements, each with its line and the style that CSS's cascade gives it.
import { parseXml, XmlElement, XmlError, type XmlNode } from '@rgrove/parse-xml';
import { compile } from 'css-select';
import { parse as parseSelectors, type Selector } from 'css-what';
import { sum } from '../../numerics/sequences';
import { refuse, type Notes } from '../imported';

export const DEEPEST = 64;
/** Every rule is tried on every element. */
const MOST_MATCHES = 2e7;

export type Style = Record<string, string | undefined>;

export interface SvgDocument {
  root: XmlElement;
  lineOf(element: XmlElement): number;
  /** By `#id` or `url(#id)`. */
  find(reference?: string): XmlElement | undefined;
  /** Its attributes, under its style sheets and its `style`. Nothing is inherited yet. */
  styleOf(element: XmlElement): Style;
}

interface Rule {
  matches(element: XmlElement): boolean;
  specificity: number;
  declarations: [string, string][];
}

export const childrenOf = (element: XmlElement) => element.children.filter((child) => child instanceof XmlElement);
export const nameOf = (element: XmlElement) => element.name.replace(/^svg:/, '');

function parsed(text: string): XmlElement {
  try {
    // Entities that the file defines for itself are never expanded.
    return parseXml(text, { includeOffsets: true, ignoreUndefinedEntities: true }).root!;
  } catch (error) {
    if (error instanceof XmlError)
      refuse(error.line, `This is not valid XML: ${error.message.split(' (line')[0]}.`, 'Save it again as plain SVG.');
    refuse(undefined, 'Its elements are nested too deeply.', 'Ungroup the drawing.');
  }
}

function withoutComments(css: string): string {
  const [first, ...rest] = css.split('/*');
  return first + rest.map((piece) => (piece.includes('*/') ? piece.slice(piece.indexOf('*/') + 2) : '')).join('');
}

const declarationsIn = (text = '') =>
  withoutComments(text)
    .split(';')
    .filter((item) => item.includes(':'))
    .map((item): [string, string] => [
      item.slice(0, item.indexOf(':')).trim().toLowerCase(),
      item.slice(item.indexOf(':') + 1).trim(),
    ]);

const nodesIn = (node: XmlNode | null) => (node instanceof XmlElement ? childrenOf(node) : []);

const ADAPTER = {
  isTag: (node: XmlNode): node is XmlElement => node instanceof XmlElement,
  getAttributeValue: (element: XmlElement, name: string) => element.attributes[name],
  hasAttrib: (element: XmlElement, name: string) => name in element.attributes,
  getChildren: nodesIn,
  getName: nameOf,
  getParent: ({ parent }: XmlElement) => (parent instanceof XmlElement ? parent : null),
  getSiblings: (node: XmlNode) => (node.parent instanceof XmlElement ? nodesIn(node.parent) : [node]),
  getText: () => '',
  removeSubsets: (nodes: XmlNode[]) => nodes,
};

const specificityOf = (selector: Selector[]): number =>
  sum(
    selector.map((part) => {
      if (part.type === 'attribute') return part.name === 'id' && part.ignoreCase === 'quirks' ? 1e6 : 1e3;
      if (part.type !== 'pseudo') return Number(part.type === 'tag');
      return part.name === 'where' ? 0 : Array.isArray(part.data) ? Math.max(...part.data.map(specificityOf)) : 1e3;
    }),
  );

function rulesIn(css: string, ignore: () => void): Rule[] {
  const rules: Rule[] = [];
  let [head, body, depth] = ['', '', 0];
  for (const token of withoutComments(css).split(/([{}])/)) {
    if (token === '{') depth++;
    else if (token !== '}') [head, body] = depth === 0 ? [token.split(';').at(-1)!.trim(), ''] : [head, body + token];
    else if (depth > 0 && --depth === 0) {
      try {
        if (head.startsWith('@font-face')) continue;
        for (const selector of parseSelectors(head))
          rules.push({
            specificity: specificityOf(selector),
            matches: compile<XmlNode, XmlElement>([selector], { adapter: ADAPTER, xmlMode: true }),
            declarations: declarationsIn(body),
          });
      } catch {
        ignore();
      }
    }
  }
  return rules;
}

export function svgDocument(source: string, notes: Notes): SvgDocument {
  // Nothing may stand before an XML declaration; blank lines there still count.
  const text = source.replace(/\r\n?/g, '\n').replace(/^(\s*)<\?xml[^>]*>/, '$1');
  const root = parsed(text);
  const [lines, byId, styles] = [
    new Map<XmlElement, number>(),
    new Map<string, XmlElement>(),
    new Map<XmlElement, Style>(),
  ];
  const sheets: Rule[][] = [];
  let [line, offset] = [1, 0];
  function visit(element: XmlElement, depth: number): void {
    for (; offset < element.start; offset++) if (text[offset] === '\n') line++;
    if (depth > DEEPEST) refuse(line, `Elements are nested more than ${DEEPEST} deep.`, 'Ungroup the drawing.');
    lines.set(element, line);
    if (!byId.has(element.attributes.id)) byId.set(element.attributes.id, element);
    if (nameOf(element) === 'style')
      sheets.push(
        rulesIn(element.text, () => notes.add('At-rules and selectors that cannot be read are ignored.', line)),
      );
    childrenOf(element).forEach((child) => visit(child, depth + 1));
  }
  visit(root, 0);
  const rules = sheets.flat().sort((a, b) => a.specificity - b.specificity);
  if (rules.length * lines.size > MOST_MATCHES)
    refuse(undefined, `It has ${rules.length} style rules for ${lines.size} elements.`, 'Keep only the antenna in it.');

  function cascade(element: XmlElement): Style {
    const declared = [
      ...rules.flatMap((rule) => (rule.matches(element) ? rule.declarations : [])),
      ...declarationsIn(element.attributes.style),
    ];
    const important = declared.flatMap(([key, value]) =>
      /!\s*important$/i.test(value) ? [[key, value.slice(0, value.lastIndexOf('!')).trim()]] : [],
    );
    return { ...element.attributes, ...Object.fromEntries([...declared, ...important]) };
  }
  return {
    root,
    lineOf: (element) => lines.get(element)!,
    find(reference = '') {
      const [, id] = /^\s*(?:url\(\s*['"]?)?#([^'")\s]+)/.exec(reference) ?? [];
      return id === undefined ? undefined : byId.get(id);
    },
    styleOf: (element) => styles.get(element) ?? styles.set(element, cascade(element)).get(element)!,
  };
}
