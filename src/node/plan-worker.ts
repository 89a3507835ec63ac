import type { Network } from "../network/network.js";
import { answer, type Finding, type Question } from "../studies/plan/questions.js";
import { type CodeConsent, loadOwnPolicies } from "./own-policies.js";
import { serveTasks, sharedData } from "./threads.js";

export interface PlanningJob {
  readonly network: Network;
  readonly allowCode: CodeConsent;
  readonly memoryLimit: number;
}

export default serveTasks(async (question: Question): Promise<Finding> => {
  const { network, allowCode, memoryLimit } = await sharedData<PlanningJob>();
  return answer(network, question, { policies: await loadOwnPolicies(network, allowCode), memoryLimit });
});
