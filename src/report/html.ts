import { renderChartSvg } from "./chart/svg.js";
import { HTML_STYLE } from "./html-style.js";
import { printableLines } from "./printable.js";
import { formatQuantity } from "./quantity.js";
import type { Cell, Chart, Column, Facts, Report, Section, Table } from "./report.js";

/** Tables with more rows than this scroll within the page. */
const LONG_TABLE = 25;

/** The page loads nothing and runs nothing, whatever text it was given. */
const CONTENT_POLICY = "default-src 'none'; style-src 'unsafe-inline'";

function escapeHtml(text: string): string {
  return printableLines(text).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** What a page shows of a report. */
export type Page = Omit<Report, "data">;

type ChartDrawer = (chart: Chart) => Promise<string>;

/**
 * A report, and any `chapters` that follow it, as one page that needs no network and no scripts. `drawChart` gives a
 * chart's SVG. The usual one needs `eval`, which a page's content security policy may forbid.
 */
export async function renderHtml(
  report: Page,
  chapters: readonly Page[] = [],
  drawChart: (chart: Chart) => Promise<string> = renderChartSvg,
): Promise<string> {
  const links = chapters.map(({ title }, index) => `<li><a href="#chapter-${index + 1}">${escapeHtml(title)}</a></li>`);
  const parts = [
    await bodyHtml(report, drawChart),
    links.length > 1 ? `<nav><ol>\n${links.join("\n")}\n</ol></nav>` : "",
  ];
  for (const [index, chapter] of chapters.entries()) {
    parts.push(`<h2 id="chapter-${index + 1}">${escapeHtml(chapter.title)}</h2>`, await bodyHtml(chapter, drawChart));
  }
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${CONTENT_POLICY}">
<title>${escapeHtml(report.title)}</title>
<style>${HTML_STYLE}</style>
</head>
<body>
<main>
<h1>${escapeHtml(report.title)}</h1>
${parts.join("\n")}
</main>
<footer>Made by cachenet.</footer>
</body>
</html>
`;
}

async function bodyHtml({ warnings, sections }: Page, drawChart: ChartDrawer): Promise<string> {
  const notes = warnings.map((warning) => `<p class="warning"><b>Warning:</b> ${escapeHtml(warning)}</p>`);
  const parts: string[] = [];
  for (const section of sections) parts.push(await sectionHtml(section, drawChart));
  const [first] = sections;
  parts.splice(first?.kind === "paragraph" && first.isLead ? 2 : 0, 0, ...notes);
  return parts.join("\n");
}

async function sectionHtml(section: Section, drawChart: ChartDrawer): Promise<string> {
  switch (section.kind) {
    case "table":
      return titleHtml(section.title) + tableHtml(section);
    case "facts":
      return titleHtml(section.title) + factsHtml(section);
    case "paragraph":
      return `<p${section.isLead ? ' class="lead"' : ""}>${escapeHtml(section.text)}</p>`;
    case "chart":
      return `<figure>${await drawChart(section)}</figure>`;
  }
}

function titleHtml(title: string | undefined): string {
  return title ? `<h3>${escapeHtml(title)}</h3>\n` : "";
}

function factsHtml({ facts }: Facts): string {
  const entries = facts.map(
    ({ label, value, quantity }) =>
      `<div><dt>${escapeHtml(label)}</dt><dd>${escapeHtml(formatQuantity(value, quantity))}</dd></div>`,
  );
  return `<dl>\n${entries.join("\n")}\n</dl>`;
}

function tableHtml({ columns, rows }: Table): string {
  const head = columns.map((column) => `<th scope="col"${classOf(column)}>${escapeHtml(column.label)}</th>`);
  const body = rows.map((row) => `<tr>${columns.map((column) => cellHtml(row[column.key], column)).join("")}</tr>`);
  return `<div class="scroll${rows.length > LONG_TABLE ? " long" : ""}"><table>
${columns.some(({ label }) => label !== "") ? `<thead><tr>${head.join("")}</tr></thead>` : ""}
<tbody>
${body.join("\n")}
</tbody>
</table></div>`;
}

function cellHtml(cell: Cell, column: Column): string {
  const text = escapeHtml(formatQuantity(cell, column.quantity));
  return `<td${typeof cell === "boolean" ? ` class="${text}"` : classOf(column)}>${text}</td>`;
}

function classOf({ quantity }: Column): string {
  return quantity === "text" ? "" : ' class="number"';
}
