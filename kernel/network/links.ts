import { Drop } from "../../src/kernel/terms";
import { events, Lane } from "./event-queue";
import { Packet, Phase } from "./packet";
import { pit } from "./pit";
import { run } from "./run";
import { Face } from "./topology";

/** Carries packets over faces, with their delay, loss and queues. */
@unmanaged
class Links {
  @inline
  sendInterest(face: Face, packet: Packet): void {
    this.launch(face, packet, face.interestLane, run.now + face.delay);
  }

  /** `bytes` is 0 for an answer that has no body. */
  @inline
  sendData(face: Face, packet: Packet, bytes: f64): void {
    let lane = face.dataLane;
    let arrival = run.now + face.dataDelay;
    const transmitter = face.transmitter;
    if (transmitter !== null) {
      const offered = run.now + face.lead;
      const isUsual = transmitter.freeAt <= offered && bytes === transmitter.usualBytes;
      if (!transmitter.take(offered, bytes)) {
        pit.drop(packet, Drop.queue);
        return;
      }
      if (!isUsual) {
        lane = transmitter.lane;
        arrival = transmitter.freeAt + face.delay;
      }
    }
    if (packet.cohort.isMeasured && !face.isDown) face.carried += packet.journey.byteWeight * bytes;
    packet.phase = u8(Phase.data);
    if (this.survives(face, packet)) this.launch(face, packet, lane, arrival);
  }

  /** Drops the packet if the face is down or loses it. */
  @inline
  survives(face: Face, packet: Packet): bool {
    return face.isReliable || this.takeChance(face, packet);
  }

  /** Dooms the packets that are on faces which have just gone down. */
  cutFailedFaces(): void {
    for (let place = -1; place < events.others.length; place++) {
      const lane = place < 0 ? events.nextLane : events.others.items[place];
      for (let position = 0; position < lane.length; position++) {
        const packet = changetype<Packet>(lane.peek(position).subject);
        const isOnLink = packet.phase === Phase.interest || packet.phase === Phase.data;
        if (isOnLink && packet.face.isDown) packet.phase = u8(Phase.doomed);
      }
    }
  }

  @inline
  private launch(face: Face, packet: Packet, lane: Lane, arrival: f64): void {
    packet.face = face;
    events.push(lane, arrival, changetype<usize>(packet), changetype<usize>(face.to));
  }

  private takeChance(face: Face, packet: Packet): bool {
    if (!face.isDown && run.lossRandom.uniform() >= face.loss) return true;
    pit.drop(packet, face.isDown ? Drop.failure : Drop.loss);
    return false;
  }
}

export const links = changetype<Links>(0);
