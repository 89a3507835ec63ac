import type { AdmissionHost } from "../../kernel/kernel.js";
import type { CacheContext } from "../eviction/policy.js";
import type { AdmissionDefinition, AdmissionPolicy, AdmissionRequest } from "./admission.js";

/** Lets a cache in the kernel use an admission that is written in TypeScript or JavaScript. */
export class HostedAdmission implements AdmissionHost {
  private policy: AdmissionPolicy | undefined;
  private readonly request = { object: 0, size: 1, bytes: 0, time: 0 };

  constructor(
    private readonly definition: AdmissionDefinition,
    private readonly context: CacheContext,
  ) {}

  start(): void {
    this.policy = this.definition.create?.(this.context);
  }

  observe(object: number, size: number, bytes: number, time: number): void {
    this.policy?.observe?.(this.requestFor(object, size, bytes, time));
  }

  admits(object: number, size: number, bytes: number, time: number): boolean {
    return this.policy?.admits(this.requestFor(object, size, bytes, time)) !== false;
  }

  private requestFor(object: number, size: number, bytes: number, time: number): AdmissionRequest {
    const { request } = this;
    request.object = object;
    request.size = size;
    request.bytes = bytes;
    request.time = time;
    return request;
  }
}
