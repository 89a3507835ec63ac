import { renderChartSvg } from "../report/chart/svg.js";
import { chartCsv } from "../report/csv.js";
import { type Page, renderHtml } from "../report/html.js";
import { formatQuantity } from "../report/quantity.js";
import type { Chart, Column, Paragraph, Report, Table } from "../report/report.js";
import type { Claim, Verdict } from "./claim.js";
import type { OwnFigure } from "./paper.js";
import type { ReproducedPaper, Reproduction } from "./reproduce.js";

const text = (key: string, label = key): Column => ({ key, label, quantity: "text" });
const count = (key: string, label: string): Column => ({ key, label, quantity: "count" });
const paragraph = (text: string): Paragraph => ({ kind: "paragraph", text });

/** How many claims hold, which do not or cannot be tested, and what our own figures find. */
export function reproductionReport({ papers, warnings }: Reproduction): Report {
  const claims = papers.flatMap(({ name, claims }) => claims.map((claim) => ({ paper: name, ...claim })));
  const listOf = (verdict: Verdict, title: string): Table => ({
    kind: "table",
    title,
    columns: [text("paper", "Paper"), text("source", "Where"), text("claim", "Claim")],
    rows: claims.filter((claim) => claim.verdict === verdict),
  });
  const lists = [
    listOf("does not hold", "Claims that do not hold"),
    listOf("cannot be tested", "Claims that cannot be tested"),
  ].filter(({ rows }) => rows.length > 0);
  const findings = papers.flatMap(({ name, ownFigures = [] }) =>
    ownFigures.map((own) => paragraph(`${stemOf(name, own)}: ${own.finding}`)),
  );
  const keys = ["paper", "source", "claim", "measure", "value", "quantity", "tolerance", "holds", "reason", "verdict"];
  return {
    title: "The papers, recomputed",
    sections: [tally(papers), ...lists, ...findings],
    data: { kind: "table", columns: keys.map((key) => text(key)), rows: claims },
    warnings,
  };
}

/** One page with every paper's choices, figures and claims. */
export function reproductionPage(reproduction: Reproduction): Promise<string> {
  const { title, warnings } = reproductionReport(reproduction);
  const introduction =
    "Every figure is computed by cachenet from the papers' equations and parameters. Each paper's claims are " +
    "judged by code. The tolerances are ours, since the papers mostly claim in words. A claim cannot be tested if it " +
    "turns on something that the paper leaves out. Figures marked as ours try what a paper proposes but does not do.";
  const sections = [paragraph(introduction), tally(reproduction.papers)];
  return renderHtml({ title, sections, warnings }, reproduction.papers.map(chapter));
}

/** Every chart, with the name of its files: `aggregation-04` for a paper's figure, `topology-ours-mcaa` for ours. */
export function namedCharts({ papers }: Reproduction): { stem: string; chart: Chart }[] {
  return papers.flatMap(({ name, figures, ownFigures = [] }) => [
    ...figures.map(({ number, chart }) => ({ stem: `${name}-${String(number).padStart(2, "0")}`, chart })),
    ...ownFigures.map((own) => ({ stem: stemOf(name, own), chart: own.chart })),
  ]);
}

function stemOf(paper: string, { name }: OwnFigure): string {
  return `${paper}-ours-${name}`;
}

/** An SVG and a CSV for each figure. */
export async function* figureFiles(reproduction: Reproduction): AsyncGenerator<{ name: string; content: string }> {
  for (const { stem, chart } of namedCharts(reproduction)) {
    yield { name: `${stem}.svg`, content: await renderChartSvg(chart) };
    yield { name: `${stem}.csv`, content: chartCsv(chart) };
  }
}

function tally(papers: readonly ReproducedPaper[]): Table {
  return {
    kind: "table",
    columns: [
      text("name", "Paper"),
      count("figures", "Its figures"),
      count("ours", "Ours"),
      count("claims", "Claims"),
      count("holds", "Hold"),
      count("does not hold", "Do not"),
      count("cannot be tested", "Cannot be tested"),
    ],
    rows: papers.map(({ name, figures, ownFigures = [], claims }) => {
      const verdicts: Record<Verdict, number> = { holds: 0, "does not hold": 0, "cannot be tested": 0 };
      for (const { verdict } of claims) verdicts[verdict]++;
      return { name, figures: figures.length, ours: ownFigures.length, claims: claims.length, ...verdicts };
    }),
  };
}

function chapter({ title, summary, choices, figures, ownFigures = [], tables = [], claims }: ReproducedPaper): Page {
  return {
    title,
    sections: [
      paragraph(summary),
      {
        kind: "table",
        columns: [text("choice", "What we chose where the paper is silent")],
        rows: choices.map((choice) => ({ choice })),
      },
      ...figures.map(({ chart }) => chart),
      ...tables,
      claimTable(claims),
      ...ownFigures.flatMap(({ idea, chart, finding }) => [paragraph(idea), chart, paragraph(finding)]),
    ],
    warnings: [],
  };
}

function claimTable(claims: readonly Claim[]): Table {
  return {
    kind: "table",
    title: "Claims",
    columns: [
      text("claim", "The paper claims"),
      text("measure", "We compute"),
      { key: "value", label: "Result", quantity: "number" },
      { key: "tolerance", label: "Agrees if", quantity: "number" },
      text("holds", "Holds"),
      text("reason", "Why"),
    ],
    rows: claims.map((claim) => ({
      ...claim,
      claim: `${claim.claim} (${claim.source})`,
      value: formatQuantity(claim.value, claim.quantity),
      holds: claim.verdict === "cannot be tested" ? claim.verdict : claim.holds,
      reason: claim.reason ?? (claim.holds ? "" : "We have not found the reason."),
    })),
  };
}
