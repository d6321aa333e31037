// Reads as much of XML as descriptors use, in linear time. `DOMParser` would break a page with Trusted Types.

/** Names have no namespace prefix. */
export interface XmlElement {
  readonly name: string;
  readonly attributes: Readonly<Record<string, string>>;
  /** The text before its first child. */
  readonly text: string;
}

const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

function withoutEntities(text: string): string {
  return text.replace(/&(?:(amp|lt|gt|quot|apos)|#(\d{1,5}|x[\da-fA-F]{1,4}));/g, (_, name?: string, code?: string) =>
    name ? ENTITIES[name] : String.fromCharCode(Number(`0${code}`)),
  );
}

/** All elements, in the order in which they open. */
export function parseXml(xml: string): XmlElement[] {
  const opening = /<!--.*?(?:-->|$)|<!\[CDATA\[.*?(?:\]\]>|$)|<(?:[\w.-]+:)?([\w.-]+)/gs;
  const attribute = /\s+(?:[\w.-]+:)?([\w.-]+)\s*=\s*(?:"([^"]*)"|'([^']*)')/y;
  const content = /\s*>([^<]*)/y;
  const elements: XmlElement[] = [];
  for (let tag = opening.exec(xml); tag; tag = opening.exec(xml)) {
    if (!tag[1]) continue;
    const attributes = new Map<string, string>();
    attribute.lastIndex = opening.lastIndex;
    for (let match = attribute.exec(xml); match; match = attribute.exec(xml)) {
      attributes.set(match[1], withoutEntities(match[2] ?? match[3]));
      opening.lastIndex = attribute.lastIndex;
    }
    content.lastIndex = opening.lastIndex;
    const text = withoutEntities(content.exec(xml)?.[1] ?? '').trim();
    elements.push({ name: tag[1], attributes: Object.fromEntries(attributes), text });
  }
  return elements;
}

export function elementNamed(elements: readonly XmlElement[], name: string): XmlElement | undefined {
  return elements.find((element) => element.name === name);
}

export function elementsNamed(elements: readonly XmlElement[], name: string): XmlElement[] {
  return elements.filter((element) => element.name === name);
}
