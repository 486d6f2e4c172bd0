import { once } from "node:events";
import { connect, createServer, type AddressInfo, type Socket } from "node:net";

/** More than any ping, acknowledgement or cancellation of HTTP/2. */
const LEAST_REQUEST_BYTES = 200;

/** A TCP link on loopback that can be partitioned. Its address outlasts its target's. */
export class Relay {
  /** Requests that followed an answer, which makes each a round trip. */
  requests = 0;
  /** Called before such a request is passed on. */
  onRequest: (() => void) | undefined;
  /** While partitioned: all that has happened, in order. */
  private held: (() => void)[] | undefined;
  private readonly sockets = new Set<Socket>();
  private readonly server = createServer({ noDelay: true, allowHalfOpen: true }, (near) =>
    this.accept(near),
  );

  private constructor(private readonly target: () => string) {}

  /** `target` gives `HOST:PORT`, for each connection. */
  static async open(target: () => string): Promise<Relay> {
    const relay = new Relay(target);
    await once(relay.server.listen(0, "127.0.0.1"), "listening");
    return relay;
  }

  get address(): string {
    return `127.0.0.1:${(this.server.address() as AddressInfo).port}`;
  }

  /** Nothing is delivered or refused: no bytes, no new connection, and no end of one. */
  partition(): void {
    this.held ??= [];
  }

  /** What was sent meanwhile arrives late, as TCP would have it. */
  heal(): void {
    const held = this.held ?? [];
    this.held = undefined;
    for (const action of held) action();
  }

  close(): void {
    this.server.close();
    for (const socket of this.sockets) socket.destroy();
  }

  private pass(action: () => void): void {
    if (this.held) this.held.push(action);
    else action();
  }

  private accept(near: Socket): void {
    let far: Socket | undefined;
    let wasAnswered = false;
    near.on("data", ({ length }: Buffer) => {
      if (!wasAnswered || length < LEAST_REQUEST_BYTES) return;
      wasAnswered = false;
      this.requests++;
      this.onRequest?.();
    });
    this.forward(near, () => far);
    this.pass(() => {
      const [host, port] = this.target().split(":");
      if (!port) return void near.destroy();
      far = connect({ host, port: Number(port), noDelay: true, allowHalfOpen: true });
      far.on("data", () => (wasAnswered = true));
      this.forward(far, () => near);
    });
  }

  private forward(from: Socket, to: () => Socket | undefined): void {
    this.sockets.add(from);
    from.on("data", (bytes: Buffer) => this.pass(() => to()?.write(bytes)));
    from.on("end", () => this.pass(() => to()?.end()));
    from.on("error", () => this.pass(() => to()?.destroy()));
    from.on("close", () => this.sockets.delete(from));
  }
}
