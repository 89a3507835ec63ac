import type { EngineSurroundings } from "../engines/engine.js";
import { findEngine } from "../engines/registry.js";
import { isInputError } from "../errors/input-error.js";
import { sum } from "../math/statistics.js";
import { checkCompiled, type Network } from "../network/network.js";
import type { PlanOptions } from "../studies/plan/options.js";
import { type Plan, planning } from "../studies/plan/plan.js";
import { answer, type Finding, keyOf, type Question, type Round, resized } from "../studies/plan/questions.js";
import { type CodeConsent, loadOwnPolicies } from "./own-policies.js";
import type { PlanningJob } from "./plan-worker.js";
import { machineMemory, startThreads, type Threads, threadCount } from "./threads.js";

export interface ThreadedPlanOptions extends Omit<PlanOptions, "policies"> {
  /** Allocations judged at once. Default: one for each core, as far as memory allows. The plan does not depend on it. */
  readonly threads?: number;
  /** Consent to load and run the modules that the scenario names. */
  readonly allowCode?: CodeConsent;
}

/** No round has more questions than this. */
const MOST_AT_ONCE = 24;
/** Threads take a while to start and to warm up, so a plan gets this many milliseconds to finish without them. */
const PATIENCE = 1000;
/** A question that is answered in fewer milliseconds than this is not worth sending to a thread. */
const WORTH_SENDING = 5;

/** `plan`, with its allocations judged on several threads, and with the modules that the network names loaded. */
export async function planInThreads(network: Network, options: ThreadedPlanOptions = {}): Promise<Plan> {
  checkCompiled(network);
  const { allowCode = false, memoryLimit = machineMemory(), onProgress } = options;
  const surroundings = { policies: await loadOwnPolicies(network, allowCode), memoryLimit, onProgress };
  // Each thread has its own copy of a log. Those may take half of the memory.
  const copies = Math.floor(memoryLimit / 2 / logBytes(network)) - 1;
  const count = threadCount(Math.min(MOST_AT_ONCE, copies), options.threads);
  const startPanel = async (): Promise<Panel> => {
    const job: PlanningJob = { network, allowCode, memoryLimit };
    const threads = await startThreads<Question, Finding>(new URL("./plan-worker.js", import.meta.url), count, job);
    const shared = memoryLimit - (count + 1) * logBytes(network);
    return new Panel(network, threads, count, { ...surroundings, memoryLimit: shared });
  };

  let panel: Panel | undefined;
  let [busy, answered] = [0, 0];
  const isWorthThreads = ({ stage }: Question): boolean =>
    count > 1 && (stage !== undefined || busy > Math.max(PATIENCE, WORTH_SENDING * answered));
  const answerRound = async ({ questions, likely }: Round): Promise<Finding[]> => {
    const findings: Finding[] = [];
    for (const question of questions) {
      if (panel === undefined && isWorthThreads(question)) panel = await startPanel();
      if (panel) return [...findings, ...(await panel.answer({ questions: questions.slice(findings.length), likely }))];
      const start = performance.now();
      findings.push(answer(network, question, surroundings));
      busy += performance.now() - start;
      answered++;
    }
    return findings;
  };

  try {
    const work = planning(network, { ...options, ...surroundings });
    let step = work.next();
    while (!step.done) step = work.next(await answerRound(step.value));
    return step.value;
  } finally {
    await panel?.close();
  }
}

function logBytes({ demand }: Network): number {
  const columns = demand.kind === "trace" ? [...Object.values(demand.trace), ...Object.values(demand.trace.names)] : [];
  return sum(columns.map((column) => (ArrayBuffer.isView(column) ? column.byteLength : 0)));
}

/** Threads that answer a search's questions, and while it waits, those that it is likely to ask next. */
class Panel {
  private readonly findings = new Map<string, Promise<Finding>>();
  /** For each question under way: its end, and the memory that it takes. */
  private readonly running = new Map<Promise<unknown>, number>();

  constructor(
    private readonly network: Network,
    private readonly threads: Threads<Question, Finding>,
    private readonly count: number,
    private readonly surroundings: EngineSurroundings & { readonly memoryLimit: number },
  ) {}

  async answer({ questions, likely }: Round): Promise<Finding[]> {
    for (const question of questions) {
      while (!this.start(question)) {
        await Promise.race(this.running.keys());
        this.showProgress(questions);
      }
    }
    if (this.running.size < this.count) for (const question of likely?.() ?? []) if (!this.start(question)) break;
    // In their order, so that a failure is the one that a single thread would meet.
    const findings: Finding[] = [];
    for (const question of questions) {
      this.showProgress(questions);
      findings.push(await (this.findings.get(keyOf(question)) as Promise<Finding>));
    }
    return findings;
  }

  close(): Promise<void> {
    return this.threads.close();
  }

  /** The search counts its own trials. This is for the long simulations that have a stage. */
  private showProgress(questions: readonly Question[]): void {
    if (questions[0].stage === undefined) return;
    const started = questions.filter((question) => this.findings.has(keyOf(question))).length;
    const done = Math.max(0, started - this.running.size);
    this.surroundings.onProgress?.({ stage: "verifying", done, total: questions.length });
  }

  /** False if there is no thread or no memory for it yet. */
  private start(question: Question): boolean {
    const key = keyOf(question);
    if (this.findings.has(key)) return true;
    if (this.running.size >= this.count) return false;
    const memory = this.memoryFor(question);
    if (this.running.size > 0 && sum(this.running.values()) + memory > this.surroundings.memoryLimit) return false;
    const finding = this.threads.run(question);
    const forget = (): boolean => this.running.delete(end);
    const end: Promise<unknown> = finding.then(forget, forget);
    this.running.set(end, memory);
    this.findings.set(key, finding);
    return true;
  }

  /** One that its engine refuses runs alone, and its thread says why. */
  private memoryFor(question: Question): number {
    try {
      const options = { ...this.surroundings, ...question.settings };
      return findEngine(question.engine).check(resized(this.network, question), options).memory;
    } catch (error) {
      if (isInputError(error)) return Infinity;
      throw error;
    }
  }
}
