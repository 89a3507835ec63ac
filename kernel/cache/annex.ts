import { CacheVerb } from "../../src/kernel/terms";
import { create } from "../support/memory";
import { hashedIndex } from "../support/object-index";
import { Cache, Found } from "./cache";
import { Request } from "./request";

/** Copies the request to the instance that has the host's cache `id`, runs `perform` there, and copies it back. */
declare function forward(id: i32, verb: CacheVerb, request: usize): usize;

const question = create<Request>();

/** Stands for a cache in another instance, an annex. That is how a run can be larger than one instance's 4 GiB. */
class AnnexedCache extends Cache {
  constructor(
    private readonly id: i32,
    capacity: f64,
  ) {
    super(hashedIndex(0), capacity);
  }

  lookUp(request: Request): Found {
    return i32(forward(this.id, CacheVerb.lookUp, changetype<usize>(request)));
  }

  fill(request: Request): bool {
    return forward(this.id, CacheVerb.fill, changetype<usize>(request)) !== 0;
  }

  markPending(object: i32, mark: usize): void {
    this.ask(CacheVerb.markPending, object, mark, 0);
  }

  unmarkPending(object: i32, mark: usize): void {
    this.ask(CacheVerb.unmarkPending, object, mark, 0);
  }

  pendingFor(object: i32): usize {
    return this.ask(CacheVerb.pendingFor, object, 0, 0);
  }

  holds(object: i32, time: f64): bool {
    return this.ask(CacheVerb.holds, object, 0, time) !== 0;
  }

  private ask(verb: CacheVerb, object: i32, mark: usize, time: f64): usize {
    question.object = object;
    question.pending = mark;
    question.time = time;
    return forward(this.id, verb, changetype<usize>(question));
  }
}

export function annexedCache(id: i32, capacity: f64): usize {
  return changetype<usize>(new AnnexedCache(id, capacity));
}

/** Where an annex takes the request for `perform`, and how long that is. */
export function annexRequest(): usize {
  return changetype<usize>(question);
}

export function requestBytes(): i32 {
  return i32(offsetof<Request>());
}

/** In an annex: does what an `AnnexedCache` was asked. */
export function perform(address: usize, verb: CacheVerb): usize {
  const cache = changetype<Cache>(address);
  if (verb === CacheVerb.lookUp) return cache.lookUp(question);
  if (verb === CacheVerb.fill) return usize(cache.fill(question));
  if (verb === CacheVerb.pendingFor) return cache.pendingFor(question.object);
  if (verb === CacheVerb.holds) return usize(cache.holds(question.object, question.time));
  if (verb === CacheVerb.markPending) cache.markPending(question.object, question.pending);
  else cache.unmarkPending(question.object, question.pending);
  return 0;
}
