import { sum } from "../../math/statistics.js";
import { expires } from "../../network/features.js";
import { dataChannel, type Network } from "../../network/network.js";
import { gathered } from "../../network/routing.js";
import { emptyFlow, type Flow, type Flows, withExpiries } from "../../result/flows.js";
import type { HomeFate } from "./home.js";
import { behind, type Paths } from "./paths.js";

/** The requests for the objects that have one home and one origin. */
export interface Journey {
  readonly home: number;
  readonly toHome: Paths;
  readonly toOrigin: Paths;
  readonly outcome: HomeFate;
}

/** Adds up what journeys do to the routers and links that they cross. Only the consumers' figures count losses there. */
export class Journeys {
  private readonly routers: Flow[];
  private readonly expired: Float64Array;
  private readonly pitEntries: Float64Array;
  private readonly packets: Float64Array;
  private originRate = 0;

  constructor(
    private readonly network: Network,
    private readonly objectBits: number,
  ) {
    this.routers = network.routers.map(emptyFlow);
    this.expired = new Float64Array(network.routers.length);
    this.pitEntries = new Float64Array(network.routers.length);
    this.packets = new Float64Array(2 * network.links.length);
  }

  add(journey: Journey): void {
    const { network } = this;
    const { home, toHome, toOrigin, outcome } = journey;
    const rates = network.routers.map(({ rate }) => rate * outcome.share);
    // Multicast Data passes the home anyway if that lies on the consumer's way to the origin.
    const retraces = network.forwarding?.return === "multicast" ? behind(toOrigin.route, home) : undefined;
    const direct = rates.map((rate, router) => (retraces?.[router] === 0 ? rate : 0));
    const arriving = sum(rates.map((rate, router) => rate * toHome.survives[router]));

    const flow = this.routers[home];
    flow.requests += arriving;
    flow.hits += arriving * outcome.hits;
    flow.aggregated += arriving * outcome.aggregated;
    this.expired[home] += arriving * outcome.expired;
    this.originRate += arriving * outcome.forwarded * toOrigin.survives[home];
    this.addConsumers(journey, rates, direct);
    this.addWayHome(journey, rates, direct);
    this.addWayOn(journey, arriving, direct);
  }

  flows(): Flows {
    const { network, objectBits, expired } = this;
    const aged = (flow: Flow, router: number): Flow =>
      withExpiries(flow, objectBits / 8, expired[router], expired[router]);
    return {
      routers: expires(network) ? this.routers.map(aged) : this.routers,
      pitEntries: this.pitEntries,
      originRate: this.originRate,
      channelLoads: this.packets.map((packets) => packets * objectBits),
      objects: [],
    };
  }

  /** The Interest that starts a download gets its Data from the origin without a detour, if it is among the `direct`. */
  private addConsumers({ home, toHome, toOrigin, outcome }: Journey, rates: number[], direct: number[]): void {
    const fetched = outcome.forwarded * toOrigin.survives[home] ** 2;
    rates.forEach((rate, router) => {
      const { there, back, survives } = toHome;
      let answered = survives[router] ** 2 * outcome.answered;
      let waited = survives[router] ** 2 * (outcome.waited + outcome.answered * (there[router] + back[router]));
      if (direct[router] > 0) {
        const detour = survives[router] ** 2 * fetched;
        const straight = survives[router] * outcome.forwarded * toOrigin.survives[home] * toOrigin.survives[router];
        const up = there[router] + toOrigin.there[home];
        answered += straight - detour;
        waited += straight * (up + toOrigin.back[router]) - detour * (up + toOrigin.back[home] + back[router]);
        this.pitEntries[router] += rate * (waited + this.held(answered));
      }
      const flow = this.routers[router];
      flow.asked += rate;
      flow.answered += rate * answered;
      flow.waited += rate * waited;
      flow.delivered += rate * answered * this.objectBits;
    });
  }

  private addWayHome({ home, toHome, outcome }: Journey, rates: number[], direct: number[]): void {
    const { route, there, back, survives } = toHome;
    const [all, straight] = [gathered(route, rates), gathered(route, direct)];
    for (const router of route.order) {
      if (router === home) continue;
      this.routers[router].requests += all[router];
      this.routers[router].forwarded += all[router];
      const returns = survives[router] ** 2;
      const waited = returns * (outcome.waited + outcome.answered * (there[router] + back[router]));
      this.pitEntries[router] += (all[router] - straight[router]) * (waited + this.held(returns * outcome.answered));
      const data = all[router] * outcome.answered - straight[router] * outcome.forwarded;
      this.packets[dataChannel(this.network, route, router)] += Math.max(data, 0);
    }
  }

  /** From the home to the origin. Multicast Data and its branch are one packet for as long as their ways agree. */
  private addWayOn({ home, toOrigin, outcome }: Journey, arriving: number, direct: number[]): void {
    const { route, there, back, survives } = toOrigin;
    const straight = gathered(route, direct).map((rate) => rate * outcome.forwarded);
    const misses = arriving * outcome.forwarded;
    const retracing = Math.max(misses - sum(direct) * outcome.forwarded, 0);
    for (let router = home; router < this.routers.length; router = route.nextHop[router]) {
      if (router !== home) this.routers[router].requests += misses;
      this.routers[router].forwarded += misses;
      const returns = survives[router] ** 2;
      const waited = returns * (there[router] + back[router]) + this.held(returns);
      this.pitEntries[router] += (router === home ? misses : retracing) * waited;
      straight[router] = misses;
    }
    straight.forEach((packets, router) => {
      this.packets[dataChannel(this.network, route, router)] += packets;
    });
  }

  /** The mean time for which an entry is held in vain, if it is answered with that chance. */
  private held(answered: number): number {
    return answered < 1 - 1e-9 ? (1 - answered) * this.network.pit.lifetime : 0;
  }
}
