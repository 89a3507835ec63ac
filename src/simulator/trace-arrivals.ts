import { InputError } from "../errors/input-error.js";
import type { Kernel } from "../kernel/kernel.js";
import { Column } from "../kernel/terms.js";
import { AliasTable } from "../math/alias-table.js";
import type { Random } from "../math/random.js";
import { sum } from "../math/statistics.js";
import { type Demand, type Network, originOfRank } from "../network/network.js";
import { withoutNames, writeWeights } from "../profile/serving.js";
import { unpackName } from "../workload/trace.js";
import { Arrivals, BLOCK_REQUESTS } from "./arrivals.js";

/** The requests of a log, in order of time. What it leaves out, its times or its clients, is drawn. */
export class TraceArrivals extends Arrivals {
  rate: number;
  private position = 0;
  private readonly consumers: Int32Array;
  private readonly consumerTable: AliasTable;
  private readonly usualRate: number;

  constructor(
    kernel: Kernel,
    network: Network,
    private readonly demand: Demand & { kind: "trace" },
    private readonly random: Random,
  ) {
    super(kernel, network);
    const { routers } = network;
    this.consumers = Int32Array.from(routers.keys()).filter((router) => routers[router].rate > 0);
    const rates = Array.from(this.consumers, (router) => routers[router].rate);
    this.consumerTable = new AliasTable(rates);
    this.usualRate = sum(rates);
    this.rate = this.usualRate;
    kernel.exports.setDemandClass(0, 0, 1, 0, true);
  }

  next(): number {
    const { block, position } = this;
    const { requests, object, time, size, sent, ttl, sampling } = this.demand.trace;
    const length = this.rate === 0 ? 0 : Math.min(BLOCK_REQUESTS, requests - position);
    const end = position + length;
    block.set(Column.object, object.subarray(position, end));
    if (time === undefined) this.drawTimes(length);
    else block.set(Column.time, time.subarray(position, end));
    if (size) block.set(Column.bytes, size.subarray(position, end));
    if (sent) block.set(Column.sent, sent.subarray(position, end));
    this.writeRouters(length);
    writeWeights(block, this.demand.trace, position, end);
    const { origins } = this.network;
    if (origins.length > 1) {
      const origin = block.column(Column.origin, Int32Array);
      for (let at = 0; at < length; at++) {
        const number = object[position + at];
        origin[at] = originOfRank(origins, (sampling ? sampling.numbers[number] : number) + 1);
      }
    }
    this.writeLifetimes(length, ttl?.subarray(position, end));
    this.position = end;
    return length;
  }

  changeRates(time: number, load: number): void {
    this.clock = time;
    this.rate = load * this.usualRate;
  }

  takeBack(requests: number): void {
    this.position -= requests;
  }

  nameOf(object: number): string {
    const { anonymous, names } = this.demand.trace;
    if (anonymous) throw new InputError(withoutNames("a module of the scenario"));
    return unpackName(names, object);
  }

  private drawTimes(length: number): void {
    const time = this.block.column(Column.time, Float64Array);
    const { position: inLog } = this.demand.trace;
    for (let at = 0; at < length; at++) {
      // The requests that a sample leaves out take their mean time.
      const own = this.position + at;
      const leftOut = inLog === undefined ? 0 : inLog[own] - (own === 0 ? 0 : inLog[own - 1] + 1);
      this.clock += (leftOut + this.random.exponential()) / this.rate;
      time[at] = this.clock;
    }
  }

  private writeRouters(length: number): void {
    const { position, consumers } = this;
    const { trace, siteRouters } = this.demand;
    const { site, client } = trace;
    const router = this.block.column(Column.router, Int32Array);
    if (site && siteRouters) for (let at = 0; at < length; at++) router[at] = siteRouters[site[position + at]];
    else if (client)
      for (let at = 0; at < length; at++) router[at] = consumers[client[position + at] % consumers.length];
    else for (let at = 0; at < length; at++) router[at] = consumers[this.consumerTable.draw(this.random)];
  }
}
