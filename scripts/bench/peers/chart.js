const [WIDTH, LABELS, LONGEST, ROW, BAR] = [760, 250, 430, 26, 18];
const [OURS, OTHER] = ['#1f6feb', '#8c959f'];

const text = (x, y, words, more = '') => `<text x="${x}" y="${y}"${more}>${words}</text>`;

/** An SVG bar chart. `groups` maps a title to its bars, each `[name, rate]`, of which the first is the service's. */
export function drawChart(groups) {
  const rates = Object.values(groups).flatMap((bars) => bars.map(([, rate]) => rate));
  const parts = [
    text(16, 26, 'Requests a second, on two cores shared with PostgreSQL and the load'),
  ];
  let y = 34;
  for (const [title, bars] of Object.entries(groups)) {
    parts.push(text(16, (y += ROW), title, ' font-weight="bold"'));
    for (const [index, [name, rate]] of bars.entries()) {
      const length = Math.round((rate / Math.max(...rates)) * LONGEST);
      y += ROW;
      parts.push(
        text(LABELS - 10, y, name, ' text-anchor="end"'),
        `<rect x="${LABELS}" y="${y - 14}" width="${length}" height="${BAR}" fill="${index ? OTHER : OURS}"/>`,
        text(LABELS + length + 8, y, Math.round(rate).toLocaleString('en')),
      );
    }
    y += 8;
  }
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${y + 12}" width="${WIDTH}" font-family="sans-serif" font-size="14" fill="#1f2328">
<rect width="100%" height="100%" fill="#fff"/>
${parts.join('\n')}
</svg>
`;
}
