/** HTML that is already safe. Every plain string is escaped on its way into one. */
export class Markup {
  constructor(readonly text: string) {}
}

export type Content = Markup | string | number | false | undefined | Content[];
export type Attributes = Record<string, string | number | false | undefined>;

/** What would not show, or would reorder the text around it. */
const UNPRINTABLE = /[\p{Cc}\p{Bidi_Control}]/gu;

/** An element. `selector` is a tag with its classes, as in `td.number`. */
export function h(selector: string, content?: Content): Markup;
export function h(selector: string, attributes: Attributes, content?: Content): Markup;
export function h(selector: string, first?: Attributes | Content, second?: Content) {
  const [attributes, content] = isAttributes(first) ? [first, second] : [{}, first];
  const [tag, ...classes] = selector.split(".");
  const all: Attributes = { class: classes.join(" ") || undefined, ...attributes };
  const written = Object.entries(all)
    .filter(([, value]) => value !== undefined && value !== false)
    .map(([name, value]) => ` ${name}="${escape(String(value))}"`);
  const start = `<${tag}${written.join("")}>`;
  return new Markup(tag === "meta" ? start : `${start}${write(content)}</${tag}>`);
}

function isAttributes(value: Attributes | Content): value is Attributes {
  return typeof value === "object" && !(value instanceof Markup) && !Array.isArray(value);
}

function write(content: Content): string {
  if (content instanceof Markup) return content.text;
  if (Array.isArray(content)) return content.map(write).join("");
  return content === undefined || content === false ? "" : escape(String(content));
}

function escape(text: string): string {
  return text
    .replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`)
    .replace(
      UNPRINTABLE,
      (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
    );
}
