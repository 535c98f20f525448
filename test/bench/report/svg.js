const WIDTH = 900;
const COLUMNS = 3;
const MARGIN = 24;
const HEADER = 72;
const GUTTER = 24;
const PANEL_TITLE = 24;
const PANEL_GAP = 18;
const ROW = 20;
const BAR = 13;
const CHARACTER = 6.6;
const VALUE_WIDTH = 58;

// The chart paints its own background, so it stays legible when the page's theme and the
// system's disagree.
const STYLE = `
  text { font: 12px system-ui, -apple-system, 'Segoe UI', Helvetica, Arial, sans-serif; fill: #57606a }
  .card { fill: #ffffff; stroke: #d0d7de }
  .title { font-size: 17px }
  .panel { font-size: 13px }
  .title, .panel, text.ours { font-weight: 600; fill: #1f2328 }
  rect.ours { fill: #1a7f64 }
  rect.peer { fill: #9aa5b1 }
  @media (prefers-color-scheme: dark) {
    text { fill: #9da7b3 }
    .card { fill: #0d1117; stroke: #30363d }
    .title, .panel, text.ours { fill: #e6edf3 }
    rect.ours { fill: #3fcf9f }
    rect.peer { fill: #59636e }
  }`;

const escape = (text) => text.replace(/[<>&"]/g, (character) => `&#${character.charCodeAt(0)};`);

function element(name, attributes, content = '') {
  const show = (value) => (typeof value === 'number' ? +value.toFixed(1) : escape(value));
  const list = Object.entries(attributes).map(([key, value]) => ` ${key}="${show(value)}"`);
  return `<${name}${list.join('')}>${content}</${name}>`;
}

const text = (content, attributes) => element('text', attributes, escape(content));

function drawPanel({ title, bars }, { left, top, width }) {
  const labelWidth = CHARACTER * Math.max(...bars.map((bar) => bar.label.length)) + 8;
  const scale = (width - labelWidth - VALUE_WIDTH) / Math.max(...bars.map((bar) => bar.value));
  const x = left + labelWidth;
  return [
    text(title, { class: 'panel', x: left, y: top + 12 }),
    ...bars.flatMap(({ label, value, caption, role }, index) => {
      const y = top + PANEL_TITLE + index * ROW;
      const length = Math.max(1.5, value * scale);
      return [
        text(label, { class: role, x: left, y: y + 11 }),
        element('rect', { class: role, x, y, width: length, height: BAR, rx: 2 }),
        text(caption, { class: role, x: x + length + 6, y: y + 11 }),
      ];
    }),
  ];
}

/**
 * Draws a grid of bar charts. Each panel has its own linear scale from zero. The `role` of a bar
 * is `ours` or `peer`.
 */
export function drawChart({ title, subtitle, panels }) {
  const width = (WIDTH - 2 * MARGIN - (COLUMNS - 1) * GUTTER) / COLUMNS;
  const pitch = PANEL_TITLE + ROW * Math.max(...panels.map(({ bars }) => bars.length)) + PANEL_GAP;
  const height = HEADER + Math.ceil(panels.length / COLUMNS) * pitch;
  const parts = [
    element('title', {}, escape(`${title}. ${subtitle}`)),
    element('style', {}, STYLE),
    element('rect', { class: 'card', x: 0.5, y: 0.5, width: WIDTH - 1, height: height - 1, rx: 8 }),
    text(title, { class: 'title', x: MARGIN, y: 33 }),
    text(subtitle, { x: MARGIN, y: 53 }),
    ...panels.flatMap((panel, index) =>
      drawPanel(panel, {
        left: MARGIN + (index % COLUMNS) * (width + GUTTER),
        top: HEADER + Math.floor(index / COLUMNS) * pitch,
        width,
      }),
    ),
  ];
  const attributes = {
    xmlns: 'http://www.w3.org/2000/svg',
    role: 'img',
    width: WIDTH,
    height,
    viewBox: `0 0 ${WIDTH} ${height}`,
  };
  return `${element('svg', attributes, `\n${parts.join('\n')}\n`)}\n`;
}
