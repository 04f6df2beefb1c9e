// Prints a document that the server has written, from a frame that is out of sight.
// The frame inherits the page's content security policy, which forbids a <style> element. A style
// sheet that a script constructs is allowed, so the document's style is moved into one.
import { el } from '../dom.js';

const STYLE = /<style[^>]*>([^]*?)<\/style>/;

/** @param {string} html */
export async function printDocument(html) {
  // No event tells in every browser that printing has ended, so a frame stays until the next.
  document.querySelector('.print-frame')?.remove();
  const frame = el('iframe', {
    class: 'print-frame',
    title: 'The document to print',
    sandbox: 'allow-same-origin allow-modals',
    srcdoc: html.replace(STYLE, ''),
  });
  const loaded = new Promise((resolve) => frame.addEventListener('load', resolve, { once: true }));
  document.body.append(frame);
  await loaded;
  const view = frame.contentDocument?.defaultView;
  if (!view) throw new Error('this browser cannot print from the page; download the HTML instead');
  const sheet = new view.CSSStyleSheet();
  sheet.replaceSync(STYLE.exec(html)?.[1] ?? '');
  view.document.adoptedStyleSheets = [sheet];
  view.print();
}
